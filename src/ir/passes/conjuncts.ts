/**
 * The order in which Spark runs the tests of one WHERE. It matters only where one of them draws, since a row that an
 * earlier test has dropped takes no draw.
 */
import { isFloating, isNumeric } from '../../runtime/types.js';
import type { Expr } from '../expression.js';
import { constantOf } from '../nodes.js';
import { definedBy, type Pipeline } from '../plan.js';
import { isStateful, variablesIn } from '../tree.js';

type Rows = Pick<Pipeline, 'source' | 'inputs' | 'steps'>;

const isCall = (expr: Expr, name: string): expr is Expr & { kind: 'call' } =>
  expr.kind === 'call' && expr.operation.name === name;

/** The `x` of `x IS NOT NULL`. */
function checkedColumn(test: Expr): Expr | undefined {
  const inner = isCall(test, 'not') ? test.args[0] : undefined;
  return inner && isCall(inner, 'isnull') && inner.args[0].kind === 'variable' ? inner.args[0] : undefined;
}

/** The columns whose NULL makes the whole expression NULL. */
function columnsRequiredBy(expr: Expr): Expr[] {
  if (expr.kind === 'variable') return expr.nullable ? [expr] : [];
  return expr.kind === 'call' && expr.operation.nulls !== 'accepted' ? expr.args.flatMap(columnsRequiredBy) : [];
}

const SIMPLE_TESTS = /^([<=>]+|isnull|in_set|startswith|endswith|contains|like)$/;
const SIMPLE_PATTERN = /^%?[^%_]+%?$/;

/** Whether it only sets columns of the file against constants. */
function isSimple(test: Expr, columns: readonly Expr[]): boolean {
  if (test.kind === 'and' || test.kind === 'or') return test.operands.every((each) => isSimple(each, columns));
  if (test.kind !== 'call') return columns.includes(test);
  const { operation, args } = test;
  if (operation.name === 'not') return isSimple(args[0], columns);
  if (operation.name === 'like' && !SIMPLE_PATTERN.test(String(constantOf(args[1]) ?? ''))) return false;
  const [side, ...others] = args.filter(({ kind }) => kind !== 'literal');
  return SIMPLE_TESTS.test(operation.name) && others.length === 0 && columns.includes(withoutWidening(side));
}

/** Spark moves such a cast over to the constant. */
function withoutWidening(side: Expr): Expr {
  const isWidening = side && isCall(side, 'cast') && isNumeric(side.type) && isNumeric(side.args[0].type);
  return isWidening && (side.args[0].type.kind !== 'bigint' || !isFloating(side.type)) ? side.args[0] : side;
}

export function inSparkOrder(
  written: readonly Expr[],
  { source, inputs, steps }: Rows,
  isNotNull: (column: Expr) => Expr,
): readonly Expr[] {
  if (!written.some(isStateful)) return written;
  const pure = written.filter((test) => !isStateful(test));
  const since = steps.slice(steps.findLastIndex((step) => step.kind === 'explode' || isStateful(step.value)) + 1);

  // Pure tests join a pure filter just below.
  if (since.some(({ kind }) => kind === 'filter')) return [...pure, ...written.filter(isStateful)];

  // A stored column's test for NULL, written or implied, waits for the first other test that reads it, or goes last.
  const computed: readonly Expr[] = since.flatMap(definedBy);
  const checked = pure.flatMap((test) => checkedColumn(test) ?? columnsRequiredBy(test));
  const waiting = new Set(checked.filter((column) => !computed.includes(column)));
  const due = (columns: readonly Expr[]): Expr[] => columns.filter((column) => waiting.delete(column)).map(isNotNull);
  const tests = written.filter((test) => !waiting.has(checkedColumn(test) as Expr));

  // But the CSV parser itself drops the rows that fail a simple test.
  const isParsed = source.kind === 'table' && source.table.isCsv && since.length === steps.length;
  const early = isParsed ? [...due(inputs), ...tests.filter((test) => isSimple(test, inputs))] : [];
  const late = tests.filter((test) => !early.includes(test)).flatMap((test) => [...due(variablesIn(test)), test]);
  return [...early, ...late, ...due([...waiting])];
}
