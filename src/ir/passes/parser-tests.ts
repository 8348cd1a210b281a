/** Spark's CSV and JSON parsers themselves drop the rows that fail a simple test, before any of them can take a draw. */
import { BOOLEAN, isFloating, isNumeric } from '../../runtime/types.js';
import type { Expr } from '../expression.js';
import { conditional, constantOf, literal, logical } from '../nodes.js';
import type { Definitions, Source } from '../plan.js';
import { isCall, variablesIn } from '../tree.js';

const SIMPLE_TESTS = /^([<=>]+|isnull|in_set|startswith|endswith|contains|like)$/;
const SIMPLE_PATTERN = /^%?[^%_]+%?$/;

/** Whether it only sets columns of the file against constants. */
function isSimple(test: Expr, columns: readonly Expr[]): boolean {
  if (test.kind === 'and' || test.kind === 'or') return test.operands.every((each) => isSimple(each, columns));
  if (test.kind === 'coalesce' && test.origin === '<=>') return isSimple(test.operands[0], columns);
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

/** The tests of a WHERE that lies just above its source, after copies of those that the parser runs. */
export function afterParserTests(tests: readonly Expr[], source: Source, definitions: Definitions): readonly Expr[] {
  if (source.kind !== 'table' || !source.table.parser) return tests;
  const { columns, table } = source;
  const simple = tests.map((test) => definitions.get(test) ?? test).filter((test) => isSimple(test, columns));
  if (table.parser === 'csv') return [...simple, ...tests.filter((test) => !simple.includes(test))];

  // A row that lacks a key gets past the parser, and is dropped only when the test has its usual turn.
  const whereKeysAre = (test: Expr): Expr => {
    const keys = variablesIn(test).map((column) => columns[columns.indexOf(column) + table.schema.length]);
    return conditional([{ test: logical('and', keys), result: test }], literal(true, BOOLEAN));
  };
  return [...simple.map(whereKeysAre), ...tests];
}
