/** One session on the server, whose settings never change once it is open. */
import { setTimeout as sleep } from 'node:timers/promises';
import { SparkError } from '../runtime/errors.js';
import type { Field } from '../runtime/types.js';
import { type Channel, CONNECTION_FAILED, cancelled } from './channel.js';
import { type ExecuteResponse, fieldsOf, type TypeMessage } from './protocol.js';

const CHUNK_BYTES = 1 << 20;
const RELEASE_TIMEOUT_MS = 5_000;
/** The waits between attempts to get a broken stream back. */
const RETRY_DELAYS_MS = [50, 200, 500, 1_000, 2_000, 4_000, 8_000, 15_000];

export class RemoteSession {
  private constructor(
    private readonly channel: Channel,
    /** With the server's own id, a restarted server refuses us, where it would start afresh with other settings. */
    private readonly ids: { readonly sessionId: string; readonly serverSessionId: string },
  ) {}

  static async open(channel: Channel, settings: Record<string, string>, signal: AbortSignal): Promise<RemoteSession> {
    const sessionId = crypto.randomUUID();
    const pairs = Object.entries(settings).map(([key, value]) => ({ key, value }));
    const request = { sessionId, operation: { set: { pairs } } };
    const { serverSessionId } = await channel.call<{ serverSessionId: string }>('Config', request, { signal });
    return new RemoteSession(channel, { sessionId, serverSessionId });
  }

  async schemaOf(plan: object, signal: AbortSignal): Promise<Field[]> {
    const request = { ...this.ids, schema: { plan } };
    const { schema } = await this.channel.call<{ schema: { type: TypeMessage } }>('AnalyzePlan', request, { signal });
    return fieldsOf(schema.type);
  }

  /** Runs a plan, and gives each batch of its result as a whole Arrow stream. Leaving early stops the query. */
  async *execute(plan: object, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    const operationId = crypto.randomUUID();
    let chunks: Uint8Array[] = [];
    try {
      for await (const { arrow, responseId } of this.responses(plan, operationId, signal)) {
        if (!arrow) continue;
        void this.release('ReleaseExecute', { operationId, until: { responseId } });
        chunks.push(arrow.data);
        if (arrow.chunk + 1 < arrow.chunks) continue;
        // Arrow needs its buffers aligned, which a slice of a network message is not.
        const batch = new Uint8Array(Buffer.concat(chunks));
        chunks = [];
        yield batch;
      }
    } finally {
      await this.release('ReleaseExecute', { operationId, all: {} });
    }
  }

  /** Each response exactly once, however often the stream ends early: the server goes on from the last that we name. */
  private async *responses(plan: object, operationId: string, signal: AbortSignal): AsyncGenerator<ExecuteResponse> {
    const options = [{ reattach: { allowed: true } }, { chunking: { allowed: true, size: CHUNK_BYTES } }];
    let method = 'ExecutePlan';
    let lastResponseId: string | undefined;
    let failures = 0;
    for (;;) {
      const request = { ...this.ids, operationId, plan, options, lastResponseId };
      const stream = this.channel.stream(method, request, signal);
      method = 'ReattachExecute';
      try {
        for await (const response of stream) {
          if (signal.aborted) throw cancelled();
          if (response.complete) return;
          lastResponseId = response.responseId;
          failures = 0;
          yield response;
        }
      } catch (error) {
        const condition = error instanceof SparkError && error.condition;
        const neverArrived = condition === 'INVALID_HANDLE.OPERATION_NOT_FOUND' && lastResponseId === undefined;
        const isBroken = condition === CONNECTION_FAILED || condition === 'INVALID_CURSOR.DISCONNECTED';
        if (!(neverArrived || isBroken) || failures === RETRY_DELAYS_MS.length) throw error;
        if (neverArrived) method = 'ExecutePlan';
        await sleep(RETRY_DELAYS_MS[failures++], undefined, { signal }).catch(() => Promise.reject(cancelled()));
      }
    }
  }

  close(): Promise<void> {
    return this.release('ReleaseSession', {});
  }

  /** A failure here changes no answer, and the server frees in time what it is not told to. */
  private async release(method: string, request: object): Promise<void> {
    try {
      await this.channel.call(method, { ...this.ids, ...request }, { timeoutMs: RELEASE_TIMEOUT_MS });
    } catch {}
  }
}
