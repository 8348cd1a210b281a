/** Store assignment: the syntax that converts a value to a column's type as an INSERT does, and checks its constraints. */
import { isAnsiInterval, isAssignable } from '../ir/coercion.js';
import { defineFunction } from '../ir/define.js';
import { fail } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import {
  BOOLEAN,
  type DataType,
  INT,
  isFloating,
  isNumeric,
  isTimestamp,
  STRING,
  type StructType,
  sameType,
  typeName,
  VOID,
} from '../runtime/types.js';
import { callSyntax, literalSyntax, nameSyntax, stringSyntax } from '../sql/build.js';
import type { ColumnDefinition } from '../sql/statement-syntax.js';
import type { Syntax } from '../sql/syntax.js';
import { castSyntax, isWidening } from './resolve.js';
import { type CatalogTable, isDelta, labelOf } from './tables.js';

export const call = (name: string, ...args: Syntax[]): Syntax => callSyntax(name, args);
export const NULL = literalSyntax(null, VOID);
export const TRUE = literalSyntax(true, BOOLEAN);
export const isNotTrue = (condition: Syntax): Syntax => call('not', call('<=>', condition, TRUE));

/** Like `raise_error`, but under any condition. */
export const REJECT = defineFunction({
  name: 'reject row',
  summary: 'Fails the statement that is storing this row.',
  examples: [],
  parameters: { condition: STRING, reason: STRING },
  returns: VOID,
  nullable: true,
  isForeign: true,
  run: (condition: string, reason: string) => fail(condition, reason),
});

/** Fails with a reason that may quote values. */
export const reject = (condition: string, ...reason: (string | Syntax)[]): Syntax =>
  call(
    REJECT.name,
    stringSyntax(condition),
    call('concat', ...reason.map((part) => (typeof part === 'string' ? stringSyntax(part) : castSyntax(part, STRING)))),
  );

export interface Assigning {
  readonly table: CatalogTable;
  /** `spark.sql.storeAssignmentPolicy`, in lower case. */
  readonly policy: string;
  /** Whether the fields of structs pair up by name, and not by position. */
  readonly byName: boolean;
}

/** `value` is used more than once, so it must be a column's name or a constant. */
export function assign(value: Syntax, from: DataType, column: ColumnDefinition, how: Assigning): Syntax {
  const { table } = how;
  const checked = withinLength(convert(value, from, column.type, column.name, how), column, table);
  const stored = asStored(checked, column, table);
  if (!column.isRequired) return stored;
  return call(
    'coalesce',
    stored,
    reject('DELTA_NOT_NULL_CONSTRAINT_VIOLATED', `\`${column.name}\` of ${labelOf(table)} cannot be NULL.`),
  );
}

export function convert(value: Syntax, from: DataType, to: DataType, path: string, how: Assigning): Syntax {
  if (sameType(from, to)) return value;
  if (from.kind === 'void' || how.policy === 'legacy') return castSyntax(value, to);
  const mapping = (list: Syntax, element: DataType, wanted: DataType): Syntax => {
    const item = `item ${path}`;
    return call('transform', list, {
      kind: 'lambda',
      parameters: [item],
      body: convert(nameSyntax(item), element, wanted, `${path}[]`, how),
    });
  };
  if (from.kind === 'struct' && to.kind === 'struct') return convertStruct(value, from, to, path, how);
  if (from.kind === 'array' && to.kind === 'array') return mapping(value, from.element, to.element);
  if (from.kind === 'map' && to.kind === 'map') {
    return call(
      'map_from_arrays',
      mapping(call('map_keys', value), from.key, to.key),
      mapping(call('map_values', value), from.value, to.value),
    );
  }

  const [source, target] = [typeName(from), `\`${path}\` of ${labelOf(how.table)}, which is ${typeName(to)}`];
  if (!isAccepted(from, to, how)) {
    const mayBeDatabricks = how.table.format === undefined && from.kind === 'string';
    const advice = mayBeDatabricks
      ? ' A Delta table would take it: write USING delta, or SET spark.sql.sources.default = delta.'
      : '';
    fail(
      'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST',
      `A value of type ${source} needs a CAST to go into ${target}.${advice}`,
    );
  }
  if (isWidening(from, to) || (isFloating(to) && isNumeric(from))) return castSyntax(value, to);
  // A value that does not fit is an error even with ANSI mode off.
  const overflow =
    isDelta(how.table) && how.byName ? 'DELTA_CAST_OVERFLOW_IN_TABLE_WRITE' : 'CAST_OVERFLOW_IN_TABLE_INSERT';
  const error = reject(
    from.kind === 'string' ? 'CAST_INVALID_INPUT' : overflow,
    `The ${source} `,
    value,
    ` does not fit ${target}.`,
  );
  return call('coalesce', castSyntax(value, to, true), call('if', call('isnull', value), NULL, error));
}

function isAccepted(from: DataType, to: DataType, { table, policy }: Assigning): boolean {
  if (isDelta(table)) return true;
  // Spark does not convert between the units of intervals.
  return policy === 'strict' ? isWidening(from, to) : isAssignable(from, to) && !isAnsiInterval(to);
}

function convertStruct(value: Syntax, from: StructType, to: StructType, path: string, how: Assigning): Syntax {
  const mismatch = (): never =>
    fail(
      'INCOMPATIBLE_DATA_FOR_TABLE.STRUCT_MISSING_FIELDS',
      `\`${path}\` is ${typeName(to)}, and cannot take ${typeName(from)}.`,
    );
  if (from.fields.length !== to.fields.length) mismatch();
  // Given the target's names first, since the source may have one name twice.
  const named = how.byName
    ? from
    : { ...from, fields: from.fields.map((field, i) => ({ ...field, name: to.fields[i].name })) };
  const target = castSyntax(value, named);
  const args = to.fields.flatMap(({ name, type }) => {
    const source = named.fields.find((field) => sameName(field.name, name)) ?? mismatch();
    return [stringSyntax(name), convert({ kind: 'field', target, name }, source.type, type, `${path}.${name}`, how)];
  });
  return call('if', call('isnull', value), NULL, call('named_struct', ...args));
}

/** Only trailing spaces may be cut off. */
function withinLength(text: Syntax, { name, textLength }: ColumnDefinition, table: CatalogTable): Syntax {
  if (!textLength) return text;
  const length = literalSyntax(textLength.length, INT);
  const condition = isDelta(table) ? 'DELTA_EXCEED_CHAR_VARCHAR_LIMIT' : 'EXCEED_LIMIT_LENGTH';
  const error = reject(
    condition,
    `\`${name}\` of ${labelOf(table)} holds at most ${textLength.length} characters, but got '`,
    text,
    "'.",
  );
  const fitted = textLength.isPadded ? call('rpad', text, length, stringSyntax(' ')) : call('left', text, length);
  return call('if', call('>', call('length', call('rtrim', text)), length), error, fitted);
}

/** What is left of a value once Spark has written it to the table's files, or to a folder's name, and read it back. */
function asStored(value: Syntax, { name, type }: ColumnDefinition, { format, partitionBy }: CatalogTable): Syntax {
  const isPartition = partitionBy.includes(name);
  if (type.kind === 'string' && (isPartition || format === 'csv')) {
    return call('nullif', isPartition ? value : call('trim', value), stringSyntax(''));
  }
  const losesMicroseconds = isTimestamp(type) && !isPartition && (format === 'csv' || format === 'json');
  return losesMicroseconds ? castSyntax(call('date_trunc', stringSyntax('millisecond'), value), type) : value;
}
