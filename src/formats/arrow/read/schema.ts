/** Arrow's `Schema.fbs`, by the slots that it gives to fields. */
import { type ArrowField, type ArrowType, TYPE_ID } from '../../../values/arrow-layout.js';
import { damaged } from '../../read/stream.js';
import type { Flat } from './flatbuffer.js';

export interface StoredType extends ArrowType {
  readonly children: readonly StoredField[];
  /** The bytes or the elements of each value, where they are fixed. */
  readonly stride?: number;
  readonly isDense?: boolean;
  readonly dictionary?: StoredType;
  readonly dictionaryId?: number;
}

export interface StoredField extends ArrowField {
  readonly type: StoredType;
}

export const fieldsOf = (schema: Flat): StoredField[] => schema.tables(1).map(fieldOf);

function fieldOf(field: Flat): StoredField {
  const [typeId, details, encoding] = [field.int(2, 1), field.table(3), field.table(4)];
  const children = field.tables(5).map(fieldOf);
  const type = { typeId, children, ...(details && detailsOf(typeId, details)) };
  if (typeId === 0 || !details || !hasItsChildren(type)) damaged('a field has an impossible type');
  const metadata = new Map(field.tables(6).map((pair) => [pair.text(0), pair.text(1)]));
  const named = { name: field.text(0), nullable: true, metadata };
  if (!encoding) return { ...named, type };
  const indices = encoding.table(1);
  const index = indices ? detailsOf(TYPE_ID.int, indices) : { bitWidth: 32, isSigned: true };
  return {
    ...named,
    type: { ...index, typeId: TYPE_ID.dictionary, children: [], dictionary: type, dictionaryId: encoding.int(0, 8) },
  };
}

const among = (value: number, ...allowed: number[]): number =>
  allowed.includes(value) ? value : damaged('a type has an impossible width or unit');

function detailsOf(typeId: number, type: Flat): Partial<StoredType> {
  switch (typeId) {
    case TYPE_ID.int:
      return { bitWidth: among(type.int(0, 4), 8, 16, 32, 64), isSigned: type.int(1, 1) !== 0 };
    case TYPE_ID.float: {
      const precision = among(type.int(0, 2), 0, 1, 2);
      return { precision, bitWidth: 16 << precision };
    }
    case TYPE_ID.decimal:
      return {
        precision: type.int(0, 4),
        scale: type.int(1, 4),
        bitWidth: among(type.int(2, 4, 128), 32, 64, 128, 256),
      };
    case TYPE_ID.date:
    case TYPE_ID.interval: {
      const unit = typeId === TYPE_ID.date ? among(type.int(0, 2, 1), 0, 1) : among(type.int(0, 2), 0, 1, 2);
      return { unit, bitWidth: 32 << unit };
    }
    case TYPE_ID.timestamp:
      return { unit: among(type.int(0, 2), 0, 1, 2, 3), bitWidth: 64, timezone: type.text(1) };
    case TYPE_ID.duration:
      return { unit: among(type.int(0, 2, 1), 0, 1, 2, 3), bitWidth: 64 };
    case TYPE_ID.union:
      return { isDense: type.int(0, 2) === 1 };
    case TYPE_ID.fixedSizeBinary:
    case TYPE_ID.fixedSizeList:
      return { stride: type.int(0, 4) >>> 0 };
    default:
      return {};
  }
}

function hasItsChildren({ typeId, children }: StoredType): boolean {
  switch (typeId) {
    case TYPE_ID.list:
    case TYPE_ID.largeList:
    case TYPE_ID.fixedSizeList:
    case TYPE_ID.listView:
    case TYPE_ID.largeListView:
      return children.length === 1;
    case TYPE_ID.map:
      return (
        children.length === 1 && children[0].type.typeId === TYPE_ID.struct && children[0].type.children.length === 2
      );
    case TYPE_ID.runEnds:
      return children.length === 2 && children[0].type.typeId === TYPE_ID.int;
    default:
      return children.length === 0 || typeId === TYPE_ID.struct || typeId === TYPE_ID.union || !isKnown(typeId);
  }
}

export const isKnown = (typeId: number): boolean => typeId <= TYPE_ID.largeListView;
