/** What passes between the main thread and its workers. */
import { located, type Place, SparkError } from '../runtime/errors.js';

export type ToWorker<Task> = { readonly task: Task } | { readonly freed: number };

/** Each has a `weight`: about the bytes that it holds until the main thread has used it. */
export type FromWorker<Item> = { readonly weight: number } & (
  | { readonly kind: 'item'; readonly item: Item }
  | { readonly kind: 'done' }
  | { readonly kind: 'failed'; readonly failure: Failure }
);

export interface WorkerData<Job> {
  readonly job: Job;
  /** The weight that a worker may have sent, and the main thread not yet used. */
  readonly allowance: number;
}

/** A `SparkError` in parts, since cloning an error keeps neither its class nor its fields. */
export interface Failure {
  readonly condition: string;
  readonly reason: string;
  readonly place?: Place | undefined;
}

export function failureOf(thrown: unknown): Failure {
  const error = located(thrown, undefined);
  if (error instanceof SparkError) return { condition: error.condition, reason: error.reason, place: error.place };
  const isOutOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
  return { condition: isOutOfMemory ? 'LIMIT_EXCEEDED' : 'INTERNAL_ERROR', reason: `A thread stopped: ${error}` };
}

export const errorOf = ({ condition, reason, place }: Failure): SparkError =>
  new SparkError(condition, reason, place && { ...place, text: String(place.text) });
