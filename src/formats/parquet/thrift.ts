/** Thrift's compact protocol, in which Parquet stores its metadata. A codec describes a type once, for both directions. */
import { decodeUtf8, encodeUtf8 } from '../../runtime/text/utf8.js';
import { type ByteStream, damaged } from '../read/stream.js';

export interface Codec<T> {
  /** The protocol's id of the type. A field that has another is skipped. */
  readonly wireType: number;
  read(input: ByteStream, wireType: number): T;
  write(out: number[], value: T): void;
}

export type Decoded<C> = C extends Codec<infer T> ? T : never;

/** A boolean field has its value in its wire type. */
const [TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET, STRUCT] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12];
/** The elements of a list have no wire type of their own. */
const IN_LIST = 0;

const isInteger = (wireType: number): boolean => wireType >= I16 && wireType <= I64;

/** Writers disagree on the width of some integers, and all widths are encoded alike. */
const accepts = ({ wireType }: Codec<unknown>, found: number): boolean =>
  found === wireType || (isInteger(wireType) ? isInteger(found) : wireType === TRUE && found === FALSE);

const unzigzag = (value: number): number => (value % 2 ? -(value + 1) / 2 : value / 2);

function writeVarint(out: number[], value: number): void {
  for (; value >= 128; value = Math.floor(value / 128)) out.push((value % 128) + 128);
  out.push(value);
}

export const bool: Codec<boolean> = {
  wireType: TRUE,
  read: (input, wireType) => (wireType === IN_LIST ? input.byte() : wireType) === TRUE,
  write: (out, value) => out.push(value ? TRUE : FALSE),
};

export const byte: Codec<number> = {
  wireType: BYTE,
  read: (input) => input.byte(),
  write: (out, value) => out.push(value),
};

export const i32: Codec<number> = {
  wireType: I32,
  read: (input) => unzigzag(input.varint()),
  write: (out, value) => writeVarint(out, value < 0 ? -2 * value - 1 : 2 * value),
};

export const i64: Codec<number> = { ...i32, wireType: I64 };

export const nonNegative = (integer: Codec<number>): Codec<number> => ({
  ...integer,
  read(input) {
    const value = unzigzag(input.varint());
    return value >= 0 ? value : damaged('a count is negative');
  },
});

export const binary: Codec<Uint8Array> = {
  wireType: BINARY,
  read: (input) => input.take(input.varint()).slice(),
  write(out, bytes) {
    writeVarint(out, bytes.length);
    for (const each of bytes) out.push(each);
  },
};

export const text: Codec<string> = {
  wireType: BINARY,
  read: (input) => decodeUtf8(input.take(input.varint())),
  write: (out, value) => binary.write(out, encodeUtf8(value)),
};

export const enumOf = <T extends string>(names: readonly T[]): Codec<T | 'UNKNOWN'> => ({
  wireType: I32,
  read: (input) => names[unzigzag(input.varint())] ?? 'UNKNOWN',
  write: (out, name) => i32.write(out, names.indexOf(name as T)),
});

/** Each element takes at least a byte, so a wrong length soon reaches the end of the input. */
function forEachElement(input: ByteStream, visit: (wireType: number) => void): void {
  const head = input.byte();
  for (let left = head >> 4 === 15 ? input.varint() : head >> 4; left > 0; left--) visit(head & 15);
}

export const list = <T>(element: Codec<T>): Codec<readonly T[]> => ({
  wireType: LIST,
  read(input) {
    const elements: T[] = [];
    forEachElement(input, () => elements.push(element.read(input, IN_LIST)));
    return elements;
  },
  write(out, elements) {
    out.push((Math.min(elements.length, 15) << 4) | element.wireType);
    if (elements.length >= 15) writeVarint(out, elements.length);
    for (const each of elements) element.write(out, each);
  },
});

/** For a field that other readers require and ours has no use for. */
export const writeOnly = <T>(codec: Codec<T>): Codec<T | undefined> => ({
  ...(codec as Codec<T | undefined>),
  read: (input, wireType) => void skip(input, wireType),
});

type Fields = Record<string, readonly [id: number, codec: Codec<unknown>]>;
type Struct<Required extends Fields, Optional extends Fields> = {
  readonly [Name in keyof Required]: Decoded<Required[Name][1]>;
} & { readonly [Name in keyof Optional]?: Decoded<Optional[Name][1]> | undefined };

/** Fields that are not listed are skipped. */
export function struct<Required extends Fields, Optional extends Fields = Record<never, never>>(
  required: Required,
  optional?: Optional,
): Codec<Struct<Required, Optional>> {
  const byId: ({ name: string; codec: Codec<unknown> } | undefined)[] = [];
  for (const [name, [id, codec]] of Object.entries({ ...required, ...optional })) byId[id] = { name, codec };
  const names = Object.keys(required);
  return {
    wireType: STRUCT,
    read(input) {
      const values: Record<string, unknown> = {};
      for (let id = 0, head = input.byte(); head !== 0; head = input.byte()) {
        id = head >> 4 ? id + (head >> 4) : unzigzag(input.varint());
        const field = byId[id];
        if (field && accepts(field.codec, head & 15)) values[field.name] = field.codec.read(input, head & 15);
        else skip(input, head & 15);
      }
      for (let i = 0; i < names.length; i++)
        if (values[names[i]] === undefined) damaged(`its metadata lacks the field ${names[i]}`);
      return values as Struct<Required, Optional>;
    },
    write(out, values) {
      let previous = 0;
      for (const [id, field] of byId.entries()) {
        const value = field && values[field.name];
        if (!field || value === undefined) continue;
        const wireType = value === false ? FALSE : field.codec.wireType;
        out.push(id - previous < 16 ? ((id - previous) << 4) | wireType : wireType);
        if (id - previous >= 16) i32.write(out, id);
        if (typeof value !== 'boolean') field.codec.write(out, value);
        previous = id;
      }
      out.push(0);
    },
  };
}

export const empty: Codec<object> = struct({});

export const decode = <T>(codec: Codec<T>, input: ByteStream): T => codec.read(input, STRUCT);

export function encode<T>(codec: Codec<T>, value: T): Uint8Array {
  const out: number[] = [];
  codec.write(out, value);
  return Uint8Array.from(out);
}

function skip(input: ByteStream, wireType: number): void {
  if (wireType === BYTE || wireType === DOUBLE) input.pass(wireType === BYTE ? 1 : 8);
  else if (isInteger(wireType)) input.varint();
  else if (wireType === BINARY) input.pass(input.varint());
  else if (wireType === STRUCT) decode(empty, input);
  else if (wireType === LIST || wireType === SET) forEachElement(input, (each) => skip(input, Math.max(each, BYTE)));
  else if (wireType !== TRUE && wireType !== FALSE) damaged('its metadata has a value of an unknown type');
}
