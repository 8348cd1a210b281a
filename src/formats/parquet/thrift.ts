import { decodeUtf8 } from '../../runtime/text/utf8.js';
import { type ByteStream, damaged } from '../read/stream.js';

/** Thrift's compact protocol, in which Parquet describes itself. */

export interface Codec<T> {
  /** How the protocol marks such a value. A field that is marked otherwise is passed over. */
  readonly marks: readonly number[];
  read(input: ByteStream, mark: number): T;
}

export type Decoded<C> = C extends Codec<infer T> ? T : never;

const [TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET, STRUCT] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12];
/** An item of a list has no mark of its own. */
const UNMARKED = 0;

const unzigzag = (value: number): number => (value % 2 ? -(value + 1) / 2 : value / 2);

export const bool: Codec<boolean> = {
  marks: [TRUE, FALSE],
  read: (input, mark) => (mark === UNMARKED ? input.byte() : mark) === TRUE,
};
export const byte: Codec<number> = { marks: [BYTE], read: (input) => input.byte() };
export const int: Codec<number> = { marks: [I16, I32, I64], read: (input) => unzigzag(input.varint()) };
export const binary: Codec<Uint8Array> = { marks: [BINARY], read: (input) => input.take(input.varint()).slice() };
export const text: Codec<string> = { marks: [BINARY], read: (input) => decodeUtf8(input.take(input.varint())) };

export const count: Codec<number> = {
  marks: int.marks,
  read(input, mark) {
    const value = int.read(input, mark);
    return value >= 0 ? value : damaged('a count is negative');
  },
};

export const oneOf = <T extends string>(names: readonly T[]): Codec<T | 'UNKNOWN'> => ({
  marks: int.marks,
  read: (input, mark) => names[int.read(input, mark)] ?? 'UNKNOWN',
});

/** Each item takes a byte at least, so a wrong length soon meets the end of the input. */
function eachItem(input: ByteStream, visit: (mark: number) => void): void {
  const head = input.byte();
  for (let left = head >> 4 === 15 ? input.varint() : head >> 4; left > 0; left--) visit(head & 15);
}

export const list = <T>(item: Codec<T>): Codec<T[]> => ({
  marks: [LIST],
  read(input) {
    const items: T[] = [];
    eachItem(input, () => items.push(item.read(input, UNMARKED)));
    return items;
  },
});

type Fields = Record<string, readonly [id: number, codec: Codec<unknown>]>;
type Values<F extends Fields> = { readonly [Name in keyof F]: Decoded<F[Name][1]> };

/** Only the fields that are named are read. */
export function struct<Required extends Fields, Optional extends Fields = Record<never, never>>(
  required: Required,
  optional?: Optional,
): Codec<Values<Required> & Partial<Values<Optional>>> {
  const known = new Map(
    Object.entries({ ...required, ...optional }).map(([name, [id, codec]]) => [id, { name, codec }]),
  );
  const names = Object.keys(required);
  return {
    marks: [STRUCT],
    read(input) {
      const values: Record<string, unknown> = {};
      for (let id = 0, head = input.byte(); head !== 0; head = input.byte()) {
        id = head >> 4 ? id + (head >> 4) : unzigzag(input.varint());
        const field = known.get(id);
        if (field?.codec.marks.includes(head & 15)) values[field.name] = field.codec.read(input, head & 15);
        else skip(input, head & 15);
      }
      for (const name of names) if (values[name] === undefined) damaged(`its metadata lacks a field, ${name}`);
      return values as Values<Required> & Partial<Values<Optional>>;
    },
  };
}

export const empty: Codec<object> = struct({});

export const decode = <T>(codec: Codec<T>, input: ByteStream): T => codec.read(input, STRUCT);

function skip(input: ByteStream, mark: number): void {
  if (mark === BYTE || mark === DOUBLE) input.pass(mark === BYTE ? 1 : 8);
  else if (int.marks.includes(mark)) input.varint();
  else if (mark === BINARY) input.pass(input.varint());
  else if (mark === STRUCT) decode(empty, input);
  else if (mark === LIST || mark === SET) eachItem(input, (item) => skip(input, Math.max(item, BYTE)));
  else if (!bool.marks.includes(mark)) damaged('its metadata holds a value of no known kind');
}
