/** Spark's estimate of a plan's size, by which it decides what to broadcast. It assumes that a filter drops nothing. */

import type { Variable } from '../../ir/expression.js';
import { inputsOf } from '../../ir/operators.js';
import type { Pipeline, Source } from '../../ir/plan.js';
import { type DataType, isWide } from '../../runtime/types.js';

const WIDTHS: Partial<Record<DataType['kind'], number>> = {
  void: 1,
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  double: 8,
  interval: 16,
  string: 20,
  binary: 100,
  variant: 2048,
};

function widthOf(type: DataType): number {
  if (type.kind === 'array') return widthOf(type.element);
  if (type.kind === 'map') return widthOf(type.key) + widthOf(type.value);
  if (type.kind === 'struct') return type.fields.reduce((sum, field) => sum + widthOf(field.type), 0);
  if (type.kind === 'decimal') return type.precision > 18 ? 16 : 8;
  return WIDTHS[type.kind] ?? (isWide(type) ? 8 : 4);
}

export const rowSize = (columns: readonly Pick<Variable, 'type'>[]): number =>
  columns.reduce((sum, { type }) => sum + widthOf(type), 8);

/** In bytes. Infinity where Spark has no estimate, as for a list given to `createDataFrame`. */
export const sparkSize = ({ source, outputs }: Pipeline): number =>
  Math.max(Math.floor(estimatedRows(source) * rowSize(outputs)), 1);

/** Spark scales the size by the row width at each operator, which is the same as tracking a row count. */
function estimatedRows(source: Source): number {
  const inputs = inputsOf(source);
  const rows = inputs.map((input) => estimatedRows(input.source));
  switch (source.kind) {
    case 'range':
      // Only for a range does Spark leave out the eight bytes of overhead in each row.
      return Number(source.range.count) / 2;
    case 'table':
      return (source.table.sizeInBytes ?? Infinity) / rowSize(source.table.schema);
    case 'cte':
      return estimatedRows(source.shared.source);
    case 'working':
    case 'recursive':
      return Infinity;
    case 'slice':
      return Math.min(rows[0], source.limit);
    case 'aggregates':
      return 1;
    case 'group':
      return source.keys.length > 0 ? rows[0] : 1;
    case 'join': {
      if (source.type === 'semi' || source.type === 'anti') return rows[0];
      const [left, right] = inputs.map(({ outputs }, i) => Math.max(rows[i] * rowSize(outputs), 1));
      return (left * right) / rowSize(inputs.flatMap(({ outputs }) => outputs));
    }
    default:
      return rows.reduce((sum, each) => sum + each);
  }
}
