/** gRPC calls to one server, and their retries. Messages are plain objects, and every failure is a `SparkError`. */
import { setTimeout as sleep } from 'node:timers/promises';
import type * as Grpc from '@grpc/grpc-js';
import type { Root } from 'protobufjs';
import { fail, SparkError } from '../runtime/errors.js';
import type { Address } from './address.js';
import { type ExecuteResponse, PROTOCOL } from './protocol.js';

export const MINUTE_MS = 60_000;
export const CONNECTION_FAILED = 'CONNECTION_FAILED';

const SERVICE = '/spark.connect.SparkConnectService/';
const CONNECT_TIMEOUT_MS = 5_000;
/** A streaming call ends after this long and the session reattaches, so a hung call cannot block forever. */
const STREAM_TIMEOUT_MS = 10 * MINUTE_MS;

async function loadLibraries(): Promise<[grpc: typeof Grpc, messages: Root]> {
  const [grpc, protobuf] = await Promise.all([import('@grpc/grpc-js'), import('protobufjs')]).catch((cause) => {
    const reason = 'Spark Connect needs two more packages: npm install @grpc/grpc-js protobufjs';
    throw new SparkError('MISSING_DEPENDENCY', reason, undefined, { cause });
  });
  return [grpc, protobuf.default.parse(PROTOCOL, { keepCase: true }).root];
}

export class Channel {
  // These are `#private` so that logging a connection never shows the token.
  readonly #address: Address;
  readonly #grpc: typeof Grpc;
  readonly #messages: Root;
  readonly #client: Grpc.Client;
  /** Calls are not retried until the server has answered once, since the address is probably wrong. */
  #wasReached = false;

  static async open(address: Address): Promise<Channel> {
    const channel = new Channel(address, ...(await loadLibraries()));
    await channel.#awaitConnection();
    return channel;
  }

  private constructor(address: Address, grpc: typeof Grpc, messages: Root) {
    this.#address = address;
    this.#grpc = grpc;
    this.#messages = messages;
    const credentials = address.useTls ? grpc.credentials.createSsl() : grpc.credentials.createInsecure();
    this.#client = new grpc.Client(`dns:${address.authority}`, credentials, {
      'grpc.max_receive_message_length': -1,
      ...(address.keepAlive && {
        'grpc.keepalive_time_ms': address.keepAlive.everyMs,
        'grpc.keepalive_timeout_ms': address.keepAlive.timeoutMs,
        'grpc.keepalive_permit_without_calls': Number(address.keepAlive.whenIdle),
      }),
      'grpc.initial_reconnect_backoff_ms': 100,
      'grpc.max_reconnect_backoff_ms': 2_000,
      'grpc.use_local_subchannel_pool': 1,
      // Loopback traffic may carry a token without TLS, so it must not go through a proxy.
      'grpc.enable_http_proxy': address.isLoopback ? 0 : 1,
    });
  }

  /** Waits for the first connection attempt. A timeout fails here; any other failure is reported by the first call. */
  async #awaitConnection(): Promise<void> {
    const channel = this.#client.getChannel();
    const { IDLE, CONNECTING } = this.#grpc.connectivityState;
    const deadline = Date.now() + CONNECT_TIMEOUT_MS;
    for (let state = channel.getConnectivityState(true); state === IDLE || state === CONNECTING; ) {
      if (await new Promise((resolve) => channel.watchConnectivityState(state, deadline, resolve))) {
        this.close();
        fail(
          CONNECTION_FAILED,
          `No answer came from ${this.#address.authority} in ${CONNECT_TIMEOUT_MS / 1000} seconds.`,
        );
      }
      state = channel.getConnectivityState(true);
    }
    this.#noteIfReached();
  }

  #noteIfReached(): void {
    this.#wasReached ||= this.#client.getChannel().getConnectivityState(false) === this.#grpc.connectivityState.READY;
  }

  encode(name: string, message: object): Uint8Array {
    return this.#messages.lookupType(name).encode(message).finish();
  }

  call<Response>(method: string, request: object, timeoutMs: number, signal?: AbortSignal): Promise<Response> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw cancelled();
      const cancel = (): void => call.cancel();
      const call = this.#client.makeUnaryRequest(
        SERVICE + method,
        this.#encoder(method),
        (bytes) => this.#decode<Response>(method.startsWith('Release') ? 'Empty' : `${method}Response`, bytes),
        request,
        this.#headers(),
        { deadline: Date.now() + timeoutMs },
        (error, response) => {
          signal?.removeEventListener('abort', cancel);
          if (!signal?.aborted) this.#noteIfReached();
          if (error) reject(signal?.aborted ? cancelled() : this.#translate(error));
          else resolve(response as Response);
        },
      );
      signal?.addEventListener('abort', cancel);
    });
  }

  /** Applies backpressure. The stream may end before the result is complete, and the caller must then reattach. */
  async *stream(method: string, request: object, signal: AbortSignal): AsyncGenerator<ExecuteResponse> {
    if (signal.aborted) throw cancelled();
    const decode = (bytes: Uint8Array): ExecuteResponse => this.#decode('ExecutePlanResponse', bytes);
    const call = this.#client.makeServerStreamRequest(
      SERVICE + method,
      this.#encoder(method),
      decode,
      request,
      this.#headers(),
      { deadline: Date.now() + STREAM_TIMEOUT_MS },
    );
    const cancel = (): void => call.cancel();
    // Cancelling raises an error of its own, after the loop below has stopped listening.
    call.on('error', () => {});
    signal.addEventListener('abort', cancel);
    try {
      for await (const response of call) yield response;
    } catch (error) {
      if (signal.aborted) throw cancelled();
      const failure = error as Grpc.ServiceError;
      if (failure.code !== this.#grpc.status.DEADLINE_EXCEEDED) throw this.#translate(failure);
    } finally {
      signal.removeEventListener('abort', cancel);
      cancel();
    }
  }

  close(): void {
    this.#client.close();
  }

  #encoder(method: string): (request: object) => Buffer {
    const { userId, userAgent } = this.#address;
    return (request) =>
      this.encode(`${method}Request`, { user: { id: userId }, client: userAgent, ...request }) as Buffer;
  }

  #decode<Message>(name: string, bytes: Uint8Array): Message {
    return this.#messages.lookupType(name).decode(bytes) as Message;
  }

  #headers(): Grpc.Metadata {
    const { token, headers } = this.#address;
    const metadata = new this.#grpc.Metadata();
    for (const [name, value] of headers) metadata.set(name, value);
    if (token) metadata.set('authorization', `Bearer ${token}`);
    return metadata;
  }

  #translate(failure: Grpc.ServiceError): SparkError {
    const { condition, reason, isTransient } = this.#diagnose(failure);
    const asked = this.#detail<{ delay?: { seconds: number; nanos: number } | null }>('RetryInfo', failure);
    if (!asked && !isTransient) return new SparkError(condition, reason);
    const { seconds = 0, nanos = 0 } = asked?.delay ?? {};
    return new TransientError(condition, reason, seconds * 1e3 + nanos / 1e6);
  }

  #diagnose(failure: Grpc.ServiceError): { condition: string; reason: string; isTransient?: boolean } {
    const { authority, token } = this.#address;
    const { code, message, details = message } = failure;
    const { status } = this.#grpc;
    const text = token ? details.replaceAll(token, '<token>') : details;
    const [prefix = '', bracketed] = /^\[([A-Z][\w.]+)\] /.exec(text) ?? [];
    const info = this.#detail<{ metadata: { key: string; value: string }[] }>('ErrorInfo', failure);
    const condition = info?.metadata.find(({ key }) => key === 'errorClass')?.value ?? bracketed;
    if (condition) {
      const isTransient = condition === 'INVALID_CURSOR.DISCONNECTED' || code === status.UNAVAILABLE;
      return { condition, reason: text.slice(prefix.length), isTransient };
    }
    const isCut = code === status.CANCELLED || (code === status.INTERNAL && text.includes('RST_STREAM'));
    if (isCut || code === status.UNAVAILABLE || code === status.DEADLINE_EXCEEDED) {
      const isTransient = this.#wasReached && code !== status.DEADLINE_EXCEEDED;
      return {
        condition: CONNECTION_FAILED,
        reason: `Cannot reach Spark Connect at ${authority}: ${text}`,
        isTransient,
      };
    }
    if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED) {
      return {
        condition: 'AUTHENTICATION_FAILED',
        reason: `${authority} refused the request. Check the token. It said: ${text}`,
      };
    }
    return { condition: 'REMOTE_ERROR', reason: `${authority} answered: ${text}` };
  }

  /** One of the messages that gRPC lets a server attach to a failure. */
  #detail<Message>(name: string, { metadata }: Grpc.ServiceError): Message | undefined {
    const [bytes] = metadata?.get('grpc-status-details-bin') ?? [];
    if (!(bytes instanceof Uint8Array)) return undefined;
    const { details } = this.#decode<{ details: { type: string; value: Uint8Array }[] }>('Status', bytes);
    const detail = details.find(({ type }) => type.endsWith(`.${name}`));
    return detail && this.#decode<Message>(name, detail.value);
  }
}

// The retry policy is PySpark's, and gives up after a little over ten minutes.
const RETRIES = 15;
const FIRST_WAIT_MS = 50;
const GROWTH = 4;
const LONGEST_ASKED_WAIT_MS = 10 * MINUTE_MS;
/** Jitter keeps the clients of a restarted server from all calling at once. */
const JITTER = { fromMs: 2_000, upToMs: 500 };

export const cancelled = (): SparkError => new SparkError('OPERATION_CANCELED', 'The remote query was cancelled.');

export const conditionOf = (error: unknown): string => (error instanceof SparkError ? error.condition : '');

/** A failure worth retrying. The server may have said how long to wait first. */
export class TransientError extends SparkError {
  constructor(
    condition: string,
    reason: string,
    readonly askedWaitMs: number,
  ) {
    super(condition, reason);
  }
}

/** Waits before the next attempt, or throws `error` if the retries are used up. */
export async function backOff(error: unknown, retries: number, signal: AbortSignal): Promise<void> {
  if (retries >= RETRIES) throw error;
  const asked = error instanceof TransientError ? Math.min(error.askedWaitMs, LONGEST_ASKED_WAIT_MS) : 0;
  const wait = Math.max(asked, Math.min(FIRST_WAIT_MS * GROWTH ** retries, MINUTE_MS));
  const jitter = wait < JITTER.fromMs ? 0 : Math.random() * JITTER.upToMs;
  await sleep(wait + jitter, undefined, { signal }).catch(() => Promise.reject(cancelled()));
}

export async function retrying<Result>(attempt: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
  for (let retries = 0; ; retries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof TransientError)) throw error;
      await backOff(error, retries, signal);
    }
  }
}
