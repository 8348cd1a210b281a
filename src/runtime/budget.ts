/** An operator's memory budget, and the temporary file that it spills to. */
import type { Batch } from './batch.js';
import { fail } from './errors.js';
import type { Limits } from './settings.js';

/** What cannot spill may take this many budgets, or the floor if that is more. */
const CEILING_BUDGETS = 8;
const CEILING_FLOOR = 16 * 2 ** 20;
const SLOT_BYTES = 24;

/** About the bytes that a value, a row, a vector or a batch takes up. */
export function sizeOf(part: unknown): number {
  if (typeof part === 'string') return SLOT_BYTES + part.length;
  if (typeof part !== 'object' || part === null) return SLOT_BYTES;
  if (ArrayBuffer.isView(part)) return SLOT_BYTES + part.byteLength;
  let bytes = 2 * SLOT_BYTES;
  for (const item of Array.isArray(part) ? part : Object.values(part)) bytes += sizeOf(item);
  return bytes;
}

/** Reads back a stored batch, as often as it is called. */
export type Stored = () => Batch;

export const kept =
  (batch: Batch): Stored =>
  () =>
    batch;

export class Budget {
  readonly bytes: number;
  /** The memory limit for state that cannot spill. */
  readonly ceiling: number;
  #held = 0;
  #file: TemporaryFile | undefined;

  constructor(limits: Limits) {
    this.bytes = limits.memory;
    this.ceiling = Math.max(CEILING_BUDGETS * this.bytes, CEILING_FLOOR);
  }

  /** Counts bytes that have to stay in memory. */
  hold(bytes: number, what: string): void {
    const { ceiling } = this;
    this.#held += bytes;
    if (this.#held <= ceiling) return;
    const size = `more than ${Math.round(ceiling / 2 ** 20)} MiB`;
    fail('LIMIT_EXCEEDED', `${what} would take ${size} of memory, and cannot go to a file. Raise limits.memory.`);
  }

  release(bytes: number): void {
    this.#held -= bytes;
  }

  /** Writes a batch to the file. The caller must not overwrite it, since a browser can only keep it in memory. */
  spill(batch: Batch): Stored {
    if (!globalThis.process?.getBuiltinModule) {
      this.hold(sizeOf(batch), 'Without Node, these rows');
      return kept(batch);
    }
    this.#file ??= new TemporaryFile();
    return this.#file.write(batch);
  }

  close(): void {
    this.#file?.close();
    this.#file = undefined;
  }
}

/** Closes the file of a query that was dropped half read. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry<() => void>((close) => close());

/** It is unlinked as soon as it is open, so the system frees it however the process ends. */
class TemporaryFile {
  readonly #files = process.getBuiltinModule('node:fs');
  readonly #v8 = process.getBuiltinModule('node:v8');
  readonly #folder = process.getBuiltinModule('node:os').tmpdir();
  readonly #descriptor: number;
  #size = 0;

  constructor() {
    const path = `${this.#folder}/mini-tungsten-${crypto.randomUUID()}`;
    this.#descriptor = this.attempt(() => this.#files.openSync(path, 'wx+', 0o600));
    abandoned.register(this, this.#files.closeSync.bind(undefined, this.#descriptor), this);
    this.attempt(() => this.#files.unlinkSync(path));
  }

  write(batch: Batch): Stored {
    const bytes = this.#v8.serialize(batch);
    const start = this.#size;
    this.transfer(this.#files.writeSync, bytes, start);
    this.#size += bytes.length;
    return this.read.bind(this, start, bytes.length);
  }

  close(): void {
    abandoned.unregister(this);
    this.#files.closeSync(this.#descriptor);
  }

  private read(start: number, length: number): Batch {
    const bytes = new Uint8Array(length);
    this.transfer(this.#files.readSync, bytes, start);
    return this.#v8.deserialize(bytes);
  }

  private transfer(
    move: (descriptor: number, bytes: Uint8Array, from: number, length: number, position: number) => number,
    bytes: Uint8Array,
    start: number,
  ): void {
    for (let done = 0; done < bytes.length; ) {
      const moved = this.attempt(() => move(this.#descriptor, bytes, done, bytes.length - done, start + done));
      done += moved || fail('SPILL_FAILED', `A temporary file in ${this.#folder} was cut short.`);
    }
  }

  private attempt<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'ENOSPC' || code === 'EDQUOT' ? 'the disk is full' : message;
      const advice = 'Set TMPDIR to another folder, or raise limits.memory.';
      return fail('SPILL_FAILED', `Rows past the memory budget cannot go to ${this.#folder}: ${cause}. ${advice}`);
    }
  }
}
