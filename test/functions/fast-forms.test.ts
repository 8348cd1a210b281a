/** Within the bounds that it was made for, a form over plain numbers must give the very value or error that its kernel gives. */

import { generate } from 'astring';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { statements, substituted } from '../../src/codegen/template.js';
import { cast } from '../../src/functions/casts/index.js';
import { library } from '../../src/functions/library.js';
import type { Call, Expr } from '../../src/ir/expression.js';
import { formOf } from '../../src/ir/links.js';
import { siteOf, variable } from '../../src/ir/nodes.js';
import { callBuiltin } from '../../src/planner/bind/bind.js';
import {
  type Bounds,
  boundsOfType,
  intersection,
  isBounded,
  isSafe,
  SAFE,
  UNBOUNDED,
} from '../../src/runtime/bounds.js';
import { SparkError } from '../../src/runtime/errors.js';
import { DEFAULT_SETTINGS, type Settings } from '../../src/runtime/settings.js';
import {
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  isFloating,
  isWide,
  SMALLINT,
  STRING,
  TINYINT,
} from '../../src/runtime/types.js';

const RUNS = { seed: 20, numRuns: 300 };

type Run = (...args: unknown[]) => unknown;

interface Operand {
  readonly type: DataType;
  readonly bounds: Bounds;
  readonly values: readonly number[];
}

const decimals = fc
  .tuple(fc.constantFrom(1, 3, 9, 10, 15, 18, 30, 38), fc.constantFrom(0, 1, 2, 6, 18, 25))
  .map(([precision, scale]) => decimalType(precision, Math.min(precision, scale)));
const numericTypes = fc.oneof(fc.constantFrom(TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE), decimals);

const EDGES = [0, 1, 5, 15, 127, 128, 32768, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 1e15 - 1, 2 ** 52, 2 ** 53 - 1];
const sizes = fc.oneof(
  fc.constantFrom(...EDGES),
  fc.nat(1000),
  fc.tuple(fc.maxSafeNat(), fc.nat(15)).map(([size, digits]) => Math.trunc(size / 10 ** digits)),
);
const integers = fc.tuple(sizes, fc.boolean()).map(([size, isNegative]) => (isNegative ? 0 - size : size));
const doubles = fc.oneof(
  fc.constantFrom(NaN, Infinity, -Infinity, -0, 0),
  fc.double(),
  fc.tuple(integers, fc.nat(4)).map(([digits, scale]) => digits / 10 ** scale),
);

function numbersOf(type: DataType): fc.Arbitrary<number> {
  if (isFloating(type)) return type.kind === 'float' ? doubles.map(Math.fround) : doubles;
  const [min, max] = intersection(boundsOfType(type), SAFE);
  return integers.map((value) => Math.max(min, Math.min(value, max)));
}

/** A few values, with the tightest bounds that hold them. */
const operandsOf = (type: DataType): fc.Arbitrary<Operand> =>
  fc.array(numbersOf(type), { minLength: 1, maxLength: 3 }).map((values) => {
    const bounds: Bounds = [Math.min(...values), Math.max(...values)];
    return { type, values, bounds: isBounded(bounds) ? bounds : UNBOUNDED };
  });

const operands = numericTypes.chain(operandsOf);
const pairs = fc.oneof(
  numericTypes.chain((type) => fc.tuple(operandsOf(type), operandsOf(type))),
  fc.tuple(decimals.chain(operandsOf), decimals.chain(operandsOf)),
);
const settings = fc.boolean().map((ansi): Settings => ({ ...DEFAULT_SETTINGS, ansi }));

function outcome(run: Run, args: readonly unknown[]): unknown {
  try {
    return run(...args);
  } catch (error) {
    if (error instanceof SparkError) return `error ${error.condition}`;
    throw error;
  }
}

const combinations = ([first, ...rest]: readonly Operand[]): number[][] =>
  first ? first.values.flatMap((value) => combinations(rest).map((others) => [value, ...others])) : [[]];

/** The operator itself, under whatever settles the order of evaluation. */
function innermostCall(expr: Expr): Call {
  if (expr.kind === 'let') return innermostCall(expr.body);
  return expr.kind === 'conditional' ? innermostCall(expr.otherwise) : (expr as Call);
}

function asFunction(form, kernel) {
  if (form?.kind !== 'inline' || !form.code || form.takesBigInts) return form?.kernel;
  const code = substituted(form.code, (position) => ({ type: 'Identifier', name: `_${position}` }));
  return new Function('_kernel', `return (_0, _1) => { ${generate(statements`return ${code};`[0])} }`)(kernel);
}

function checkForm(call: Call, given: readonly Operand[]): void {
  fc.pre(call.kind === 'call' && call.args.every((arg, i) => arg.type.kind === given[i].type.kind));
  const { operation, type } = call;
  const site = { ...siteOf(call), bounds: given.map((operand) => operand.bounds) };
  const kernel = (operation.run ?? operation.prepare?.(site)) as Run;
  const bounds = operation.bounds?.(site) ?? boundsOfType(type);

  const form = formOf(operation, { ...site, isNarrow: !isWide(type) || isSafe(bounds) });
  const faster = !isWide(type) || isSafe(bounds) ? asFunction(form, kernel) : undefined;

  for (const values of combinations(given)) {
    const held = values.map((value, i) => (isWide(given[i].type) ? BigInt(value) : value));
    const exact = outcome(kernel, held);
    const expected = typeof exact === 'bigint' ? Number(exact) : exact;
    if (expected === null) expect(call.nullable).toBe(true);
    if (typeof expected === 'number' && isBounded(bounds)) {
      expect(expected).toBeGreaterThanOrEqual(bounds[0]);
      expect(expected).toBeLessThanOrEqual(bounds[1]);
    }
    if (faster) expect(outcome(faster as Run, values)).toBe(expected);
  }
}

function checkOperator(name: string, given: readonly Operand[], chosen: Settings): void {
  fc.pre(name !== 'div' || isWide(given[0].type));
  const args = given.map(({ type }) => variable('x', type, false));
  const call = innermostCall(callBuiltin(name, args, { library, settings: chosen, now: 0n }));
  fc.pre(call.args.every((arg) => arg.kind === 'variable'));
  checkForm(call, given);
}

test.each('+ - * / % div pmod try_add try_subtract try_multiply = < <= > >= greatest least'.split(' '))(
  'the faster form of %s',
  (name) => {
    fc.assert(
      fc.property(pairs, settings, (given, chosen) => checkOperator(name, given, chosen)),
      RUNS,
    );
  },
);

test.each(['negative', 'abs'])('the faster form of %s', (name) => {
  fc.assert(
    fc.property(operands, settings, (given, chosen) => checkOperator(name, [given], chosen)),
    RUNS,
  );
});

test('the faster form of casts', () => {
  const targets = fc.oneof(numericTypes, numericTypes, fc.constantFrom(STRING, BOOLEAN));
  fc.assert(
    fc.property(operands, targets, settings, fc.boolean(), (given, target, chosen, isTry) =>
      checkForm(cast(variable('x', given.type, false), target, chosen, { isTry }) as Call, [given]),
    ),
    { ...RUNS, numRuns: 10 * RUNS.numRuns },
  );
});
