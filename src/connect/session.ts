/** One session on the server, from its opening until the server forgets it. */
import { fail, SparkError } from '../runtime/errors.js';
import type { Field } from '../runtime/types.js';
import type { Channel } from './channel.js';
import { type ExecuteResponse, fieldsOf, type TypeMessage } from './protocol.js';
import { backOff, CONNECTION_FAILED, cancelled, conditionOf, MINUTE_MS, PassingError, retrying } from './retry.js';
import type { Statement } from './statement.js';

const CHUNK_BYTES = 1 << 20;
const RELEASE_TIMEOUT_MS = 5_000;
const TIMEOUTS_MS = { Config: 10 * MINUTE_MS, AnalyzePlan: 60 * MINUTE_MS };

/** The session timed out, or the server was restarted. */
export const isSessionLost = (error: unknown): boolean => conditionOf(error).startsWith('INVALID_HANDLE.SESSION_');

export class RemoteSession {
  /** Whether it has run a command, which may have left a view, a variable or a setting in it. */
  hasState = false;
  /** With the server's own id, a restarted server refuses us, where it would start afresh with other settings. */
  private readonly ids: { readonly sessionId: string; serverSessionId?: string } = { sessionId: crypto.randomUUID() };
  private readonly settled = new Set<string>();

  constructor(private readonly channel: Channel) {}

  /** Opens the session if need be, and sets what the statement depends on and no earlier one has set. */
  async prepare({ settings, needs }: Statement, signal: AbortSignal): Promise<void> {
    this.ids.serverSessionId ??= (await this.configure({ set: {} }, signal)).serverSessionId;
    for (const [key, why] of needs) {
      if (this.settled.has(key)) continue;
      await this.set(key, settings[key], why, signal);
      this.settled.add(key);
    }
  }

  private async set(key: string, value: string, why: string | undefined, signal: AbortSignal): Promise<void> {
    try {
      await this.configure({ set: { pairs: [{ key, value }] } }, signal);
    } catch (error) {
      const isRefusal = error instanceof SparkError && !isSessionLost(error) && error.condition !== CONNECTION_FAILED;
      if (!isRefusal || signal.aborted) throw error;
      if (why === undefined) return;
      const present = await this.configure({ get: { keys: [key] } }, signal).catch(() => undefined);
      if (present?.pairs[0]?.value.replace(/^Etc\/UTC$/, 'UTC') === value) return;
      const reason = `The server refuses to set ${key}, and this query depends on it: ${why}.`;
      fail('CANNOT_MODIFY_CONFIG', `${reason} It said: ${error.reason}`);
    }
  }

  private configure(
    operation: object,
    signal: AbortSignal,
  ): Promise<{ serverSessionId: string; pairs: { value: string }[] }> {
    return this.call('Config', { operation }, signal);
  }

  /**
   * The relation that holds a statement's rows. Spark runs a command whenever it analyses one, so what may be a command
   * is handed over once, and Spark answers with its rows. A query comes back as it went.
   */
  async relationOf({ text, args, mayBeCommand }: Statement, signal: AbortSignal): Promise<Uint8Array> {
    const input = { sql: { query: text, ...args } };
    const query = this.channel.encode('Relation', input);
    if (!mayBeCommand) return query;
    const relation = (await this.run({ sql: { input, beforeSpark4: text } }, signal)) ?? query;
    const isQuery = Buffer.from(relation).includes(text);
    this.hasState ||= !isQuery;
    return relation;
  }

  async schemaOf(root: Uint8Array, signal: AbortSignal): Promise<Field[]> {
    const request = { schema: { plan: { root } } };
    return fieldsOf((await this.call<{ schema: { type: TypeMessage } }>('AnalyzePlan', request, signal)).schema.type);
  }

  async run(command: object, signal: AbortSignal): Promise<Uint8Array | undefined> {
    let relation: Uint8Array | undefined;
    for await (const { sql } of this.execute({ command }, signal)) relation ??= sql?.relation;
    return relation;
  }

  /** Each batch of a relation, as a whole Arrow stream. Leaving early stops the query. */
  async *batchesOf(root: Uint8Array, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    let chunks: Uint8Array[] = [];
    for await (const { arrow } of this.execute({ root }, signal)) {
      if (!arrow) continue;
      chunks.push(arrow.data);
      if (arrow.chunk + 1 < arrow.chunks) continue;
      // Arrow needs its buffers aligned, which a slice of a network message is not.
      const batch = new Uint8Array(Buffer.concat(chunks));
      chunks = [];
      yield batch;
    }
  }

  /** Each response exactly once, however often the stream ends early: the server goes on from the last that we name. */
  private async *execute(plan: object, signal: AbortSignal): AsyncGenerator<ExecuteResponse> {
    const operationId = crypto.randomUUID();
    const options = [{ reattach: { allowed: true } }, { chunking: { allowed: true, size: CHUNK_BYTES } }];
    let lastResponseId: string | undefined;
    let isSent = false;
    let retries = 0;
    try {
      for (;;) {
        const request = { ...this.ids, operationId, plan, options, lastResponseId };
        const isResumed = isSent;
        isSent = true;
        try {
          for await (const response of this.channel.stream(
            isResumed ? 'ReattachExecute' : 'ExecutePlan',
            request,
            signal,
          )) {
            if (signal.aborted) throw cancelled();
            if (response.complete) return;
            lastResponseId = response.responseId;
            retries = 0;
            if (response.arrow)
              void this.release('ReleaseExecute', { operationId, until: { responseId: lastResponseId } });
            yield response;
          }
        } catch (error) {
          if (isSessionLost(error) && (isResumed || lastResponseId)) lostMidway(error as SparkError);
          // Sending it again is safe, since the server runs no two operations of one id.
          if (conditionOf(error) === 'INVALID_HANDLE.OPERATION_NOT_FOUND' && !lastResponseId) isSent = false;
          else if (!(error instanceof PassingError) && conditionOf(error) !== 'INVALID_HANDLE.OPERATION_ALREADY_EXISTS')
            throw error;
          await backOff(error, retries++, signal);
        }
      }
    } finally {
      await this.release('ReleaseExecute', { operationId, all: {} });
    }
  }

  close(): Promise<void> {
    return this.release('ReleaseSession', {});
  }

  private call<Response>(method: keyof typeof TIMEOUTS_MS, request: object, signal: AbortSignal): Promise<Response> {
    return retrying(() => this.channel.call(method, { ...this.ids, ...request }, TIMEOUTS_MS[method], signal), signal);
  }

  /** A failure here changes no answer, and the server frees in time what it is not told to. */
  private async release(method: string, request: object): Promise<void> {
    try {
      await this.channel.call(method, { ...this.ids, ...request }, RELEASE_TIMEOUT_MS);
    } catch {}
  }
}

/** It is not started again: it may have taken effect, or given some rows already. */
const lostMidway = ({ reason }: SparkError): never =>
  fail(
    CONNECTION_FAILED,
    `The server lost the session while the statement ran, so it may or may not have finished. ${reason}`,
  );
