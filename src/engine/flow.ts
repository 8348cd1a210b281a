/**
 * One engine serves both `collect()` and files that are read asynchronously. Its generators yield batches and, where
 * a table keeps them waiting, a promise that whoever drives them must await before asking for more.
 */
import type { Start } from '../ir/operation.js';
import { fail, located } from '../runtime/errors.js';

export type Waiting = Promise<unknown>;
export type Flow<Item, Result = void> = Generator<Item | Waiting, Result, undefined>;

export const isWaiting = (item: unknown): item is Waiting => item instanceof Promise;

export const startOf = (partition: number): Start => ({ partition, row: 0n });

export function* each<Item>(flow: Flow<Item, unknown>, take: (item: Item) => void): Flow<never> {
  for (const item of flow) {
    if (isWaiting(item)) yield item;
    else take(item);
  }
}

export function* mapped<Item, Made>(flow: Flow<Item, unknown>, make: (item: Item) => Made): Flow<Made> {
  for (const item of flow) yield isWaiting(item) ? item : make(item);
}

function* awaited<Result>(promise: Promise<Result>): Flow<never, Result> {
  let result: Result | undefined;
  yield promise.then((value) => {
    result = value;
  });
  return result as Result;
}

export function* flowOf<Item>(items: Iterable<Item> | AsyncIterable<Item>): Flow<Item> {
  if (Symbol.iterator in items) return yield* items;
  const iterator = items[Symbol.asyncIterator]();
  try {
    for (let next = yield* awaited(iterator.next()); !next.done; next = yield* awaited(iterator.next())) {
      yield next.value;
    }
  } finally {
    // The reader has gone, so a failure to close has nobody left to hear of it.
    iterator.return?.().catch(() => {});
  }
}

/** A long chain of pipelines can fill the stack only when it runs. */
function* guarding<Item>(flow: Flow<Item>): Flow<Item> {
  try {
    yield* flow;
  } catch (error) {
    throw located(error, undefined);
  }
}

export function* drive<Item>(flow: Flow<Item>): Generator<Item, void, undefined> {
  for (const item of guarding(flow)) {
    if (isWaiting(item)) {
      item.catch(() => {});
      fail('ASYNC_TABLE', 'This table is read asynchronously. Use `await df.collectAsync()` or `df.stream()`.');
    }
    yield item;
  }
}

export async function* driveAsync<Item>(flow: Flow<Item>): AsyncGenerator<Item, void, undefined> {
  for (const item of guarding(flow)) {
    if (isWaiting(item)) await item;
    else yield item;
  }
}
