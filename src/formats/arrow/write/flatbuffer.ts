/** FlatBuffers from plain values, with no generated classes. */
import { Builder } from 'flatbuffers';

/** A scalar, by its width in bytes. */
interface Scalar {
  readonly width: 1 | 2 | 4 | 8;
  readonly value: number;
}

/** A vector of structs, each of so many 64-bit integers. */
interface Structs {
  readonly size: number;
  readonly integers: readonly number[];
}

/** Its fields, by their slots. */
export interface Table {
  readonly slots: readonly (Scalar | Structs | Table | readonly Table[] | string | undefined)[];
}

export const table = (...slots: Table['slots']): Table => ({ slots });
export const scalar = (width: Scalar['width'], value: number | boolean): Scalar => ({ width, value: Number(value) });

const builder = /* @__PURE__ */ new Builder();

export function encodeFlatbuffer(root: Table): Uint8Array {
  builder.clear();
  builder.forceDefaults(true);
  builder.finish(addTable(root));
  return builder.asUint8Array().slice();
}

function addTable({ slots }: Table): number {
  const offsets = slots.map((slot) => (slot === undefined || isScalar(slot) ? 0 : addObject(slot)));
  builder.startObject(slots.length);
  for (const [i, slot] of slots.entries()) {
    if (offsets[i]) builder.addFieldOffset(i, offsets[i], 0);
    else if (!isScalar(slot)) continue;
    else if (slot.width === 8) builder.addFieldInt64(i, BigInt(slot.value), 0n);
    else builder[`addFieldInt${(8 * slot.width) as 8 | 16 | 32}`](i, slot.value, 0);
  }
  return builder.endObject();
}

const isScalar = (slot: Table['slots'][number]): slot is Scalar => typeof slot === 'object' && 'width' in slot;

/** The builder works from the end of its buffer towards the start. */
function addObject(object: Structs | Table | readonly Table[] | string): number {
  if (typeof object === 'string') return builder.createString(object);
  if ('slots' in object) return addTable(object);
  if ('integers' in object) {
    builder.startVector(8 * object.size, object.integers.length / object.size, 8);
    for (let i = object.integers.length - 1; i >= 0; i--) {
      builder.writeInt32(object.integers[i] / 2 ** 32);
      builder.writeInt32(object.integers[i]);
    }
  } else {
    const offsets = object.map(addTable);
    builder.startVector(4, offsets.length, 4);
    for (const offset of offsets.reverse()) builder.addOffset(offset);
  }
  return builder.endVector();
}
