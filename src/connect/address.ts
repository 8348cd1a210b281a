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
  /** Any other parameter is a header for a gateway in front of Spark. */
  readonly headers: readonly (readonly [name: string, value: string])[];
}

const SHAPE = /^sc:\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?\/?(?:;(.*))?$/i;
const LOOPBACK = /^(localhost|127(\.(25[0-5]|2[0-4]\d|1?\d?\d)){3}|\[::1\])$/i;
const DEFAULT_PORT = '15002';

const invalid = (reason: string): never => fail('INVALID_CONNECT_URL', reason);

export function parseAddress(url: string): Address {
  const [, host, port = DEFAULT_PORT, tail = ''] =
    SHAPE.exec(url) ?? invalid('Write the address as sc://host:port, or sc://host:port/;token=…;user_id=….');
  if (Number(port) < 1 || Number(port) > 65535) invalid('The port must be between 1 and 65535.');
  const parameters = Object.fromEntries(tail.split(';').filter(Boolean).map(parseParameter));
  const { token, use_ssl, user_id = 'mini-tungsten', user_agent = 'mini-tungsten', session_id, ...others } = parameters;

  if (session_id) invalid('Leave out session_id: each connection opens sessions of its own, to pin their settings.');
  if (use_ssl !== undefined && !/^(true|false)$/i.test(use_ssl)) invalid('use_ssl must be true or false.');
  if (others.authorization)
    invalid('Give credentials as ;token=…, which is kept from being shown or sent in the clear.');
  const isLoopback = LOOPBACK.test(host);
  const needsTls = token !== undefined && !isLoopback;
  const useTls = use_ssl === undefined ? needsTls : use_ssl.toLowerCase() === 'true';
  if (needsTls && !useTls) invalid('A token never goes to another machine in the clear. Leave out use_ssl=false.');

  const headers = Object.entries(others);
  return { authority: `${host}:${port}`, isLoopback, useTls, token, userId: user_id, userAgent: user_agent, headers };
}

function parseParameter(text: string): [name: string, value: string] {
  const [, name, encoded] = /^([\w.-]+)=(.+)$/.exec(text) ?? invalid('Write each parameter as ;name=value.');
  if (name.endsWith('-bin')) invalid('Binary headers cannot be sent.');
  if (/%(?![2-7][\da-f])|%7f|[^ -~]/i.test(encoded))
    invalid('Parameters can hold only printable ASCII, with % as %25.');
  return [name.toLowerCase(), decodeURIComponent(encoded)];
}
