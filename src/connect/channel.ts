/** gRPC calls to one server, with plain objects in and out, and every failure a `SparkError`. */
import type * as Grpc from '@grpc/grpc-js';
import type { Root } from 'protobufjs';
import { fail, SparkError } from '../runtime/errors.js';
import type { Address } from './address.js';
import { type ExecuteResponse, PROTOCOL } from './protocol.js';

/** The condition of a failure that lies in the network, and so may pass. */
export const CONNECTION_FAILED = 'CONNECTION_FAILED';

const SERVICE = '/spark.connect.SparkConnectService/';
const CONNECT_TIMEOUT_MS = 5_000;
/** Servers hang up on clients that ping more often. */
const KEEPALIVE_MS = 330_000;

export const cancelled = (): SparkError => new SparkError('OPERATION_CANCELED', 'The remote query was cancelled.');

async function loadLibraries(): Promise<[grpc: typeof Grpc, messages: Root]> {
  const [grpc, protobuf] = await Promise.all([import('@grpc/grpc-js'), import('protobufjs')]).catch((cause) => {
    const reason = 'Spark Connect needs two more packages: npm install @grpc/grpc-js protobufjs';
    throw new SparkError('MISSING_DEPENDENCY', reason, undefined, { cause });
  });
  return [grpc, protobuf.default.parse(PROTOCOL, { keepCase: true }).root];
}

export class Channel {
  // Private to the language, so that logging a connection never shows the token.
  readonly #address: Address;
  readonly #grpc: typeof Grpc;
  readonly #messages: Root;
  readonly #client: Grpc.Client;

  static async open(address: Address): Promise<Channel> {
    const channel = new Channel(address, ...(await loadLibraries()));
    await channel.#settle();
    return channel;
  }

  private constructor(address: Address, grpc: typeof Grpc, messages: Root) {
    this.#address = address;
    this.#grpc = grpc;
    this.#messages = messages;
    const credentials = address.useTls ? grpc.credentials.createSsl() : grpc.credentials.createInsecure();
    this.#client = new grpc.Client(`dns:${address.authority}`, credentials, {
      'grpc.max_receive_message_length': -1,
      'grpc.keepalive_time_ms': KEEPALIVE_MS,
      'grpc.initial_reconnect_backoff_ms': 100,
      'grpc.max_reconnect_backoff_ms': 2_000,
      'grpc.use_local_subchannel_pool': 1,
      // What is meant for this machine may carry a token in the clear, so it must not go through a proxy.
      'grpc.enable_http_proxy': address.isLoopback ? 0 : 1,
    });
  }

  /** Waits for the first attempt to connect. If it failed, the first call says why; one that hangs fails here. */
  async #settle(): Promise<void> {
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
  }

  call<Response>(
    method: string,
    request: object,
    limits: { signal?: AbortSignal; timeoutMs?: number },
  ): Promise<Response> {
    const { signal, timeoutMs = Infinity } = limits;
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
          if (error) reject(signal?.aborted ? cancelled() : this.#translate(error));
          else resolve(response as Response);
        },
      );
      signal?.addEventListener('abort', cancel);
    });
  }

  /** The server is held back while the reader is busy. */
  async *stream(method: string, request: object, signal: AbortSignal): AsyncGenerator<ExecuteResponse> {
    if (signal.aborted) throw cancelled();
    const decode = (bytes: Uint8Array): ExecuteResponse => this.#decode('ExecutePlanResponse', bytes);
    const call = this.#client.makeServerStreamRequest(
      SERVICE + method,
      this.#encoder(method),
      decode,
      request,
      this.#headers(),
    );
    const cancel = (): void => call.cancel();
    // Cancelling raises an error of its own, after the loop below has stopped listening.
    call.on('error', () => {});
    signal.addEventListener('abort', cancel);
    try {
      for await (const response of call) yield response;
    } catch (error) {
      throw signal.aborted ? cancelled() : this.#translate(error as Grpc.ServiceError);
    } finally {
      signal.removeEventListener('abort', cancel);
      cancel();
    }
  }

  close(): void {
    this.#client.close();
  }

  #encoder(method: string): (request: object) => Buffer {
    const type = this.#messages.lookupType(`${method}Request`);
    const { userId, userAgent } = this.#address;
    return (request) => type.encode({ user: { id: userId }, client: userAgent, ...request }).finish() as Buffer;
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

  #translate({ code, details, message, metadata }: Grpc.ServiceError): SparkError {
    const { authority, token } = this.#address;
    const text = token ? (details ?? message).replaceAll(token, '<token>') : (details ?? message);
    const [prefix = '', bracketed] = /^\[([A-Z][\w.]+)\] /.exec(text) ?? [];
    const condition = this.#conditionIn(metadata) ?? bracketed;
    if (condition) return new SparkError(condition, text.slice(prefix.length));

    const { status } = this.#grpc;
    const isCut = code === status.CANCELLED || (code === status.INTERNAL && text.includes('RST_STREAM'));
    if (isCut || code === status.UNAVAILABLE || code === status.DEADLINE_EXCEEDED) {
      return new SparkError(CONNECTION_FAILED, `Cannot reach Spark Connect at ${authority}: ${text}`);
    }
    if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED) {
      return new SparkError('AUTHENTICATION_FAILED', `${authority} refused us. Check the token. It said: ${text}`);
    }
    return new SparkError('REMOTE_ERROR', `${authority} answered: ${text}`);
  }

  #conditionIn(metadata: Grpc.Metadata | undefined): string | undefined {
    const [bytes] = metadata?.get('grpc-status-details-bin') ?? [];
    if (!(bytes instanceof Uint8Array)) return undefined;
    const { details } = this.#decode<{ details: { type: string; value: Uint8Array }[] }>('Status', bytes);
    const info = details.find(({ type }) => type.endsWith('.ErrorInfo'));
    const pairs =
      info && this.#decode<{ metadata: { key: string; value: string }[] }>('ErrorInfo', info.value).metadata;
    return pairs?.find(({ key }) => key === 'errorClass')?.value;
  }
}
