/** Spark's connection string: `sc://host:port/;name=value;…`. It may hold a token, so no message ever repeats it. */
import { fail } from '../runtime/errors.js';

export interface Address {
  /** `host:port`. */
  readonly authority: string;
  readonly isLoopback: boolean;
  readonly useTls: boolean;
  readonly token: string | undefined;
  readonly userId: string;
  readonly userAgent: string;
  /** Pings detect a connection that a gateway dropped silently. */
  readonly keepAlive: { readonly everyMs: number; readonly timeoutMs: number; readonly whenIdle: boolean } | undefined;
  /** Any other parameter is a header for a gateway in front of Spark. */
  readonly headers: readonly (readonly [name: string, value: string])[];
}

export const TOKEN_VARIABLE = 'SPARK_CONNECT_AUTHENTICATE_TOKEN';

const SHAPE = /^sc:\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?\/?(?:;(.*))?$/i;
const LOOPBACK = /^(localhost|127(\.(25[0-5]|2[0-4]\d|1?\d?\d)){3}|\[::1\])$/i;
const DEFAULT_PORT = '15002';

const invalid = (reason: string): never => fail('INVALID_CONNECT_URL', reason);

/** `defaultToken` is used if the string has no token. */
export function parseAddress(url: string, defaultToken?: string): Address {
  const [, host, port = DEFAULT_PORT, tail = ''] =
    SHAPE.exec(url) ?? invalid('Write the address as sc://host:port, or sc://host:port/;token=…;user_id=….');
  if (Number(port) < 1 || Number(port) > 65535) invalid('The port must be between 1 and 65535.');
  const parameters = new Map(tail.split(';').filter(Boolean).map(parseParameter));
  const take = (name: string, shape = /./, expected = ''): string | undefined => {
    const value = parameters.get(name);
    parameters.delete(name);
    return value === undefined || shape.test(value) ? value : invalid(`${name} must be ${expected}.`);
  };
  const flag = (name: string, otherwise: boolean): boolean =>
    /true/i.test(take(name, /^(true|false)$/i, 'true or false') ?? `${otherwise}`);
  const milliseconds = (name: string, otherwise: number): number =>
    Number(take(name, /^[1-9]\d{0,8}$/, 'a positive whole number') ?? otherwise);

  if (take('session_id'))
    invalid("Leave out session_id: a connection opens its own session, because it manages that session's settings.");
  if (take('authorization'))
    invalid('Give credentials as ;token=…, which is never printed or sent to another machine without TLS.');
  const token = take('token') ?? (defaultToken || undefined);
  if (token && /[^ -~]/.test(token)) invalid('A token can hold only printable ASCII.');
  const isLoopback = LOOPBACK.test(host);
  const needsTls = token !== undefined && !isLoopback;
  const useTls = flag('use_ssl', needsTls);
  if (needsTls && !useTls) {
    invalid(
      `A token, given here or in ${TOKEN_VARIABLE}, is never sent to another machine without TLS. Leave out use_ssl=false.`,
    );
  }
  const pings = {
    everyMs: milliseconds('grpc_keepalive_time_ms', 60_000),
    timeoutMs: milliseconds('grpc_keepalive_timeout_ms', 20_000),
    whenIdle: flag('grpc_keepalive_without_calls', true),
  };
  return {
    authority: `${host}:${port}`,
    isLoopback,
    useTls,
    token,
    userId: take('user_id') ?? 'mini-tungsten',
    userAgent: take('user_agent') ?? 'mini-tungsten',
    keepAlive: flag('grpc_keepalive_enabled', true) ? pings : undefined,
    headers: [...parameters],
  };
}

function parseParameter(text: string): [name: string, value: string] {
  const [, name, encoded] = /^([\w.-]+)=(.+)$/.exec(text) ?? invalid('Write each parameter as ;name=value.');
  if (name.endsWith('-bin')) invalid('Binary headers cannot be sent.');
  if (/%(?![2-7][\da-f])|%7f|[^ -~]/i.test(encoded))
    invalid('Parameters can hold only printable ASCII, with % as %25.');
  return [name.toLowerCase(), decodeURIComponent(encoded)];
}
