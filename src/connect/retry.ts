/** When to try again. The counts and waits are those of PySpark's client, and add up to a little over ten minutes. */
import { setTimeout as sleep } from 'node:timers/promises';
import { SparkError } from '../runtime/errors.js';

export const MINUTE_MS = 60_000;
export const CONNECTION_FAILED = 'CONNECTION_FAILED';

const RETRIES = 15;
const FIRST_WAIT_MS = 50;
const GROWTH = 4;
const LONGEST_ASKED_WAIT_MS = 10 * MINUTE_MS;
/** Long waits are spread, so that the clients of a server that comes back do not all call at once. */
const JITTER = { fromMs: 2_000, upToMs: 500 };

export const cancelled = (): SparkError => new SparkError('OPERATION_CANCELED', 'The remote query was cancelled.');

export const conditionOf = (error: unknown): string => (error instanceof SparkError ? error.condition : '');

/** A failure that may pass, perhaps after a wait that the server asked for. */
export class PassingError extends SparkError {
  constructor(
    condition: string,
    reason: string,
    readonly askedWaitMs: number,
  ) {
    super(condition, reason);
  }
}

/** Waits before another attempt, after `retries` others in a row. Throws the error when there is to be none. */
export async function backOff(error: unknown, retries: number, signal: AbortSignal): Promise<void> {
  if (retries >= RETRIES) throw error;
  const asked = error instanceof PassingError ? Math.min(error.askedWaitMs, LONGEST_ASKED_WAIT_MS) : 0;
  const wait = Math.max(asked, Math.min(FIRST_WAIT_MS * GROWTH ** retries, MINUTE_MS));
  const jitter = wait < JITTER.fromMs ? 0 : Math.random() * JITTER.upToMs;
  await sleep(wait + jitter, undefined, { signal }).catch(() => Promise.reject(cancelled()));
}

export async function retrying<Result>(attempt: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
  for (let retries = 0; ; retries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof PassingError)) throw error;
      await backOff(error, retries, signal);
    }
  }
}
