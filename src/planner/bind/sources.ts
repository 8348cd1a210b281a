/** Binds the leaves of a FROM clause: tables, ranges and VALUES. */

import { commonType } from '../../ir/coercion.js';
import type { Expr } from '../../ir/expression.js';
import { demandConstant, variable } from '../../ir/nodes.js';
import { batchOfRows } from '../../runtime/batch.js';
import { fail, type Place, recover, type SparkError } from '../../runtime/errors.js';
import { makeRange } from '../../runtime/range.js';
import { didYouMean } from '../../runtime/suggest.js';
import { readableColumns, type Table } from '../../runtime/table.js';
import { BIGINT, type Field, isNumeric, STRING, type StructField, typeName } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import type { SourceSyntax, Syntax } from '../../sql/syntax.js';
import { tableKey } from '../../sql/walk.js';
import { rowSize } from '../lower/spark-size.js';
import { ClauseResolver } from './clause-resolver.js';
import type { Context, View } from './context.js';
import type { Binder, Relation } from './relation.js';
import { Scope } from './scope.js';

export function bindInlineSource(
  source: SourceSyntax & { kind: 'unit' | 'range' | 'values' },
  context: Binder,
): Relation {
  switch (source.kind) {
    case 'unit':
      return scan(literalTable([], [[]]));
    case 'range':
      return range(source.args, context);
    case 'values':
      return scan(values(source.rows, context));
  }
}

export function findTable(source: SourceSyntax & { kind: 'table' }, { tables }: Context): Table | View {
  const { name, format, place } = source;
  if (source.call) fail('UNRESOLVABLE_TABLE_VALUED_FUNCTION', `There is no table function \`${name}\`.`, place);
  const found = tables.get(tableKey(source));
  if (found) return found;
  if (format) {
    const reason = 'Only the command line reads a file that SQL names. Open it yourself, and pass it in `tables`.';
    fail('UNSUPPORTED_FEATURE', reason, place);
  }
  const advice = didYouMean(name, tables.keys()) || ' Pass it in `tables` or with --table, or use --remote.';
  return fail('TABLE_OR_VIEW_NOT_FOUND', `There is no table \`${name}\`.${advice}`, place);
}

export function scan(table: Table, name?: string): Relation {
  const inputs = readableColumns(table).map((field) => variable(field.name, field.type, field.nullable));
  const columns = table.schema.map((field, i) => ({ name: field.name, variable: inputs[i], table: name }));
  return {
    plan: { kind: 'scan', table, columns: inputs, name },
    columns,
    file: table.hasFiles ? inputs.at(-1) : undefined,
  };
}

/** What DESCRIBE gives. */
export function description({ columns }: Relation): Relation {
  const schema = ['col_name', 'data_type', 'comment'].map((name) => ({
    name,
    type: STRING,
    nullable: name === 'comment',
  }));
  return scan(
    literalTable(
      schema,
      columns.map(({ name, variable }) => [name, typeName(variable.type), null]),
    ),
  );
}

function literalTable(schema: readonly Field[], rows: readonly (readonly Value[])[]): Table {
  const { length, columns } = batchOfRows(schema, rows);
  return {
    schema,
    partitions: 1,
    sizeInBytes: length * rowSize(schema),
    read: (_, wanted) => [{ length, columns: wanted.map((i) => columns[i]) }],
  };
}

function range(args: readonly Syntax[], context: Binder): Relation {
  if (args.length < 1 || args.length > 4) {
    fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', 'Write range(end) or range(start, end, [step], [partitions]).');
  }
  const resolver = new ClauseResolver(context, new Scope([]));
  const numbers = args.map((arg): bigint => {
    const { value } = resolver.resolve(arg);
    if (!isNumeric(value.type) && value.type.kind !== 'string') {
      fail('UNEXPECTED_INPUT_TYPE', `\`range\` takes whole numbers, not ${typeName(value.type)}.`, arg.place);
    }
    const number = demandConstant(context.library.cast(value, BIGINT, context.settings)) as bigint | null | undefined;
    return number ?? fail('NON_FOLDABLE_ARGUMENT', '`range` takes constants that are not NULL.', arg.place);
  });
  const [start, end, step = 1n, partitions = context.partitions] = numbers.length === 1 ? [0n, numbers[0]] : numbers;
  if (step === 0n) fail('FAILED_FUNCTION_CALL', 'The step of a range cannot be 0.');
  if (partitions < 1 || partitions >= 2 ** 31) {
    fail('FAILED_FUNCTION_CALL', `A range cannot have ${partitions} partitions.`);
  }
  const id = variable('id', BIGINT, false);
  const ids = makeRange(start, end, step, Number(partitions), args.length < 4);
  return { plan: { kind: 'range', range: ids, id }, columns: [{ name: id.name, variable: id }] };
}

function values(syntax: readonly (readonly Syntax[])[], context: Binder): Table {
  const { library, settings } = context;
  const resolver = new ClauseResolver(context, new Scope([]));
  const subquery = syntax.flat().find((cell) => cell.kind === 'subquery');
  if (subquery) {
    const condition = 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.SCALAR_SUBQUERY_IN_VALUES';
    fail(condition, 'VALUES cannot hold a subquery. Write SELECT instead.', subquery.place);
  }
  const rows = syntax.map((row) => row.map((cell) => resolver.resolve(cell)));
  const uneven = syntax.find((row) => row.length !== rows[0].length);
  if (uneven) {
    const reason = `The first row has ${rows[0].length} values, and this one has ${uneven.length}.`;
    fail('INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', reason, uneven[0]?.place);
  }
  const schema = rows[0].map(({ name }, i): StructField => {
    const column = rows.map((row) => row[i].value);
    const types = column.map(({ type }) => type);
    const type =
      commonType(types, { ansi: settings.ansi, promoteStrings: false }) ??
      fail(
        'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE',
        `Column ${i + 1} mixes ${[...new Set(types.map(typeName))].join(' and ')}.`,
      );
    return { name: name ?? `col${i + 1}`, type };
  });
  const constants = rows.map((row, r) =>
    row.map(({ value }, i) => {
      const cell = library.cast(value, schema[i].type, settings);
      if (cell.kind === 'literal') return cell.value;
      explainFailure(cell, syntax[r][i].place);
      const condition = 'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE';
      return fail(condition, 'VALUES takes only constants.', syntax[r][i].place);
    }),
  );
  const nullable = (field: StructField, i: number): Field => ({
    ...field,
    nullable: constants.some((row) => row[i] === null),
  });
  return literalTable(schema.map(nullable), constants);
}

function explainFailure(cell: Expr, place: Place | undefined): void {
  try {
    demandConstant(cell);
  } catch (error) {
    recover(error);
    fail('INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION', (error as SparkError).reason, place);
  }
}
