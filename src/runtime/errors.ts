/** A span of the user's SQL. */
export interface Place {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const EXCERPT_MARGIN = 60;

/** Every failure of this library. */
export class SparkError extends Error {
  override readonly name = 'SparkError';
  /** Spark's name for the failure, such as `DIVIDE_BY_ZERO`, or one of ours, such as `LIMIT_EXCEEDED`. */
  readonly condition: string;
  /** The message without the condition and the excerpt. */
  readonly reason: string;
  /** Where in the SQL text it happened, as offsets into `text`. */
  readonly place: Place | undefined;

  constructor(condition: string, reason: string, place?: Place, options?: ErrorOptions) {
    super(`[${condition}] ${reason}${place ? `\n${excerpt(place)}` : ''}`, options);
    this.condition = condition;
    this.reason = reason;
    this.place = place;
  }
}

export function fail(condition: string, reason: string, place?: Place): never {
  throw new SparkError(condition, reason, place);
}

/** The error to throw on: a `SparkError` that has no place yet gains this one. */
export function located(error: unknown, place: Place | undefined): unknown {
  if (error instanceof SparkError) {
    if (error.place || !place) return error;
    return new SparkError(error.condition, error.reason, place, 'cause' in error ? { cause: error.cause } : undefined);
  }
  if (isExhaustion(error)) {
    return new SparkError(
      'LIMIT_EXCEEDED',
      `This is more than the JavaScript engine can hold: ${error.message}.`,
      place,
    );
  }
  return error;
}

/** Engines report a full stack, or a string or array past their own maximum, only in the words of a RangeError. */
const isExhaustion = (error: unknown): error is Error =>
  error instanceof Error && /call stack|too much recursion|Invalid (string|array) length|too big/i.test(error.message);

/** What `TRY` and the `try_` functions make of an error: NULL, unless a limit or a missing feature caused it. */
export function recover(error: unknown): null {
  const isOurs = (condition: string): boolean => /^(LIMIT_EXCEEDED|UNSUPPORTED_FEATURE)/.test(condition);
  if (error instanceof SparkError && !isOurs(error.condition)) return null;
  throw error;
}

/** A user's text, shortened and escaped for a message. */
export const quoted = (text: string): string => JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);

function excerpt({ text, start, end }: Place): string {
  const linesBefore = text.slice(0, start).split('\n');
  const before = linesBefore[linesBefore.length - 1];
  const lead = before.length > EXCERPT_MARGIN ? `…${before.slice(-EXCERPT_MARGIN)}` : before;
  const [rest] = text.slice(start, start + 2 * EXCERPT_MARGIN).split('\n');
  const marks = '^'.repeat(Math.max(1, Math.min(end - start, rest.length)));
  const line = (lead + rest).replace(/\p{Cc}/gu, ' ');
  return `at line ${linesBefore.length}, column ${before.length + 1}:\n  ${line}\n  ${' '.repeat(lead.length)}${marks}`;
}

/** Returns undefined instead of throwing. For work done ahead of time, which is repeated when the rows arrive. */
export function orNothing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}
