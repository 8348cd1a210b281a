/**
 * One session on the server.
 *
 * Spark's settings belong to the session, but each statement has its own (its time zone, say). So they are set before the
 * statement runs, and put back when a later statement does not share them. Statements whose settings conflict take turns.
 */
import { once } from 'node:events';
import { fail, SparkError } from '../runtime/errors.js';
import {
  backOff,
  type Channel,
  CONNECTION_FAILED,
  cancelled,
  conditionOf,
  MINUTE_MS,
  retrying,
  TransientError,
} from './channel.js';
import type { ExecuteResponse, TypeMessage } from './protocol.js';
import { ANSI, TIME_ZONE } from './settings.js';
import type { Statement } from './statement.js';

const CHUNK_BYTES = 1 << 20;
const RELEASE_TIMEOUT_MS = 5_000;
const TIMEOUTS_MS = { Config: 10 * MINUTE_MS, AnalyzePlan: 60 * MINUTE_MS };

/** The session timed out, or the server was restarted. */
export const isSessionLost = (error: unknown): boolean => conditionOf(error).startsWith('INVALID_HANDLE.SESSION_');

const isRefusal = (error: unknown): error is SparkError =>
  error instanceof SparkError &&
  !isSessionLost(error) &&
  ![CONNECTION_FAILED, 'OPERATION_CANCELED', 'AUTHENTICATION_FAILED'].includes(error.condition);

/** It errs on the safe side: `UPDATE t SET …` only costs a turn and one more call. */
const mayChangeSettings = ({ text, mayBeCommand }: Statement): boolean =>
  !!mayBeCommand && /\b(SET|RESET|EXECUTE|CALL)\b/i.test(text);

/** The key that a plain SET assigns. Comparing values would miss it if the value was already in force. */
const assignedKey = (text: string): string | undefined =>
  /^\s*SET\s+TIME\s+ZONE\b/i.test(text) ? TIME_ZONE : /^\s*SET\s+`?([\w.]+)`?\s*=/i.exec(text)?.[1];

function conflict(a: Statement, b: Statement): boolean {
  const matters = (key: string): boolean => [a, b].every(({ settings, needs }) => needs.has(key) || !(key in settings));
  return [...a.needs.keys(), ...b.needs.keys()].some((key) => matters(key) && a.settings[key] !== b.settings[key]);
}

interface ConfigResponse {
  readonly serverSessionId: string;
  readonly pairs: readonly { readonly key: string; readonly value: string }[];
}

interface Turn {
  readonly statement: Statement;
  readonly isExclusive: boolean;
  readonly done: Promise<unknown>;
}

export class RemoteSession {
  /** Whether it has run a command, which may have left a view, a variable or a setting in it. */
  hasState = false;
  /** The settings that the user's SET commands have assigned. */
  readonly assigned = new Map<string, string>();
  /** The settings that the server gave the session, to which RESET returns. */
  private initial: ReadonlyMap<string, string> | undefined;
  /** The settings that we changed for a statement. A value is `null` while the change is unconfirmed. */
  private readonly overrides = new Map<string, string | null>();
  private readonly turns = new Set<Turn>();
  /** Sending the server's own id makes a restarted server reject us, instead of silently opening an empty session. */
  private readonly ids: { readonly sessionId: string; serverSessionId?: string } = { sessionId: crypto.randomUUID() };

  constructor(private readonly channel: Channel) {}

  /** Runs `work` under the statement's settings, once every earlier statement that conflicts with it has had its turn. */
  withSettings<Result>(statement: Statement, signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    const isExclusive = mayChangeSettings(statement);
    const earlier = [...this.turns].filter(
      (turn) => isExclusive || turn.isExclusive || conflict(turn.statement, statement),
    );
    const done = waitFor(earlier, signal)
      .then(() => this.apply(statement, signal))
      .then(work);
    const turn = { statement, isExclusive, done };
    this.turns.add(turn);
    return done.finally(() => this.turns.delete(turn));
  }

  private async apply({ settings, needs }: Statement, signal: AbortSignal): Promise<void> {
    this.initial ??= await this.readSettings(signal);
    for (const key of [...this.overrides.keys()].filter((each) => !(each in settings))) {
      const value = this.ownValue(key);
      this.overrides.set(key, null);
      await this.configure(
        value === undefined ? { unset: { keys: [key] } } : { set: { pairs: [{ key, value }] } },
        signal,
      );
      this.overrides.delete(key);
    }
    for (const [key, why] of needs) {
      if (this.currentValue(key) !== settings[key]) await this.override(key, settings[key], why, signal);
    }
  }

  private ownValue(key: string): string | undefined {
    return this.assigned.get(key) ?? this.initial?.get(key);
  }

  private currentValue(key: string): string | null | undefined {
    return this.overrides.has(key) ? this.overrides.get(key) : this.ownValue(key);
  }

  private async override(key: string, value: string, why: string | undefined, signal: AbortSignal): Promise<void> {
    const wasOverridden = this.overrides.has(key);
    this.overrides.set(key, null);
    try {
      await this.configure({ set: { pairs: [{ key, value }] } }, signal);
      this.overrides.set(key, value);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (!wasOverridden) this.overrides.delete(key);
      if (why === undefined || (await this.readSetting(key, signal))?.replace(/^Etc\/UTC$/, 'UTC') === value) return;
      const reason = `The server refuses to set ${key}, and this query depends on it: ${why}.`;
      fail('CANNOT_MODIFY_CONFIG', `${reason} It said: ${error.reason}`);
    }
  }

  /** Finds out what a command did to the settings by reading them back, which sees into scripts too. */
  private async noteChanges(text: string, signal: AbortSignal): Promise<void> {
    const now = await this.readSettings(signal);
    for (const key of new Set([...now.keys(), ...this.assigned.keys(), ...this.overrides.keys()])) {
      const value = now.get(key);
      if (value === this.currentValue(key) && key !== assignedKey(text)) continue;
      this.overrides.delete(key);
      const isReset = value === undefined || (value === this.initial?.get(key) && /\bRESET\b/i.test(text));
      if (isReset) this.assigned.delete(key);
      else this.assigned.set(key, value);
    }
  }

  /** A managed server may refuse to list its settings. Then we ask for the ones that we could overwrite. */
  private async readSettings(signal: AbortSignal): Promise<Map<string, string>> {
    const all = await this.configure({ getAll: {} }, signal).catch(unlessRefused);
    const found = new Map(all?.pairs.map(({ key, value }) => [key, value]));
    for (const key of all ? [] : [ANSI, TIME_ZONE, ...this.overrides.keys()]) {
      const value = await this.readSetting(key, signal);
      if (value) found.set(key, value);
    }
    return found;
  }

  private async readSetting(key: string, signal: AbortSignal): Promise<string | undefined> {
    return (await this.configure({ get: { keys: [key] } }, signal).catch(unlessRefused))?.pairs[0]?.value;
  }

  private async configure(operation: object, signal: AbortSignal): Promise<ConfigResponse> {
    const response = await this.call<ConfigResponse>('Config', { operation }, signal);
    if (response.serverSessionId) this.ids.serverSessionId ??= response.serverSessionId;
    return response;
  }

  /**
   * The relation that holds a statement's result. Spark runs a command every time it analyses one, so anything that may be a
   * command is sent exactly once, and Spark answers with its rows. A query comes back unchanged.
   */
  async relationOf(statement: Statement, signal: AbortSignal): Promise<Uint8Array> {
    const { text, args, mayBeCommand } = statement;
    const input = { sql: { query: text, ...args } };
    const query = this.channel.encode('Relation', input);
    if (!mayBeCommand) return query;
    let isAnswered = true;
    try {
      const relation = (await this.run({ sql: { input, beforeSpark4: text } }, signal)) ?? query;
      const isQuery = Buffer.from(relation).includes(text);
      this.hasState ||= !isQuery;
      return relation;
    } catch (error) {
      // A script that fails may have changed settings first.
      isAnswered = isRefusal(error);
      throw error;
    } finally {
      if (isAnswered && mayChangeSettings(statement)) await this.noteChanges(text, signal);
    }
  }

  async schemaOf(root: Uint8Array, signal: AbortSignal): Promise<TypeMessage> {
    const request = { schema: { plan: { root } } };
    return (await this.call<{ schema: { type: TypeMessage } }>('AnalyzePlan', request, signal)).schema.type;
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

  /** Yields each response exactly once. When the stream breaks, it reattaches after the last response received. */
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
          // Sending it again is safe, since the server never runs the same operation id twice.
          if (conditionOf(error) === 'INVALID_HANDLE.OPERATION_NOT_FOUND' && !lastResponseId) isSent = false;
          else if (
            !(error instanceof TransientError) &&
            conditionOf(error) !== 'INVALID_HANDLE.OPERATION_ALREADY_EXISTS'
          )
            throw error;
          await backOff(error, retries++, signal);
        }
      }
    } finally {
      await this.release('ReleaseExecute', { operationId, all: {} });
    }
  }

  async close(): Promise<void> {
    if (this.initial) await this.release('ReleaseSession', {});
  }

  private call<Response>(method: keyof typeof TIMEOUTS_MS, request: object, signal: AbortSignal): Promise<Response> {
    return retrying(() => this.channel.call(method, { ...this.ids, ...request }, TIMEOUTS_MS[method], signal), signal);
  }

  /** Failures are ignored: the server eventually frees whatever we fail to release. */
  private async release(method: string, request: object): Promise<void> {
    try {
      await this.channel.call(method, { ...this.ids, ...request }, RELEASE_TIMEOUT_MS);
    } catch {}
  }
}

/** The statement is not retried, since it may have taken effect or returned some rows already. */
const lostMidway = ({ reason }: SparkError): never =>
  fail(
    CONNECTION_FAILED,
    `The server lost the session while the statement ran, so it may or may not have finished. ${reason}`,
  );

const unlessRefused = (error: unknown): undefined | Promise<never> =>
  isRefusal(error) ? undefined : Promise.reject(error);

async function waitFor(turns: readonly Turn[], signal: AbortSignal): Promise<void> {
  if (turns.length > 0 && !signal.aborted) {
    const finished = new AbortController();
    await Promise.race([
      Promise.allSettled(turns.map(({ done }) => done)),
      once(signal, 'abort', { signal: finished.signal }),
    ]);
    finished.abort();
  }
  if (signal.aborted) throw cancelled();
}
