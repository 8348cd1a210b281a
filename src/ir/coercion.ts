/** Which type two others meet in. */
import { type DataType, type DecimalType, decimalType, sameType } from '../runtime/types.js';

const DECIMAL_SHAPES: Partial<Record<DataType['kind'], DecimalType>> = {
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

/** The decimal that Spark takes a numeric type for. */
export const decimalFor = (type: DataType): DecimalType => DECIMAL_SHAPES[type.kind] ?? (type as DecimalType);

/** The type that all of these are cast to where they must agree, as the results of a CASE must. */
export function commonType(
  types: readonly DataType[],
  _rules: { readonly ansi: boolean; readonly promoteStrings?: boolean },
): DataType | undefined {
  const known = types.filter((type) => type.kind !== 'void');
  return known.every((type) => sameType(type, known[0])) ? (known[0] ?? types[0]) : undefined;
}
