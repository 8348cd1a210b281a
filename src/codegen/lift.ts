/**
 * Lifts each call that has a vector kernel out of its expression, into a step of its own:
 *
 *   if(k > 0, length(md5(s)) + 1, 0)   ->   skip = NOT k > 0;  a = md5(s) unless skip;  b = length(a) unless skip;
 *                                           if(k > 0, b + 1, 0)
 *
 * Whatever is evaluated before the call becomes a step too, so the order of evaluation is kept. The `skip` column
 * gives each call exactly the rows that it would have seen, so random functions return the same values.
 */

import type { VectorCall } from '../engine/stages/vector-call.js';
import { js } from '../ir/code.js';
import { defineOperation } from '../ir/define.js';
import type { Branch, Call, Chain, Conditional, Expr, Variable } from '../ir/expression.js';
import { type Form, flatVector, inline } from '../ir/forms.js';
import {
  coalesce,
  conditional,
  constantOf,
  failsAlways,
  invoke,
  isTrivial,
  literal,
  logical,
  variable,
} from '../ir/nodes.js';
import { Numbering } from '../ir/numbering.js';
import type { Step } from '../ir/plan.js';
import { callsIn, childrenOf, substitute } from '../ir/tree.js';
import { DEFAULT_SETTINGS } from '../runtime/settings.js';
import { BOOLEAN, INT } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { layoutOf } from '../runtime/vectors/vector.js';
import { interleave } from '../runtime/vectors/vector-kernel.js';
import type { Forecast } from './forms.js';

export interface VectorStep extends VectorCall {
  readonly kind: 'vector';
  readonly form: Form & { readonly kind: 'vector' };
}

export type LiftedStep = Step | VectorStep;
type Skip = Variable | undefined;

const IS_NULL = defineOperation('isnull', { nulls: 'accepted', run: (value: Value) => value === null });

const DIFFERS = defineOperation('differs', {
  run: (a: number, b: number) => a !== b,
  fast: inline((a, b) => js`${a} !== ${b}`),
});

/** Merges the branches of a CASE: for each row, the argument at that row's position. */
const CHOOSE = defineOperation('choose', {
  nulls: 'accepted',
  nullable: true,
  run: (position: number, ...values: Value[]) => values[position],
  fast: flatVector(({ args: [positions, ...options], rows, type, memory }) => {
    const chosen = positions.vector.values as Int32Array;
    const { starts, masks, pick } = interleave(options, rows, type, memory);
    const indices = memory.allocate(Int32Array, rows);
    for (let row = 0; row < rows; row++) {
      const option = Math.max(chosen[row], 0);
      indices[row] = starts[option] + (row & masks[option]);
    }
    return pick(indices, rows);
  }),
});

const isNull = (value: Expr): Expr => invoke(IS_NULL, [value], BOOLEAN, DEFAULT_SETTINGS);

const differs = (position: Expr, from: number): Expr =>
  invoke(DIFFERS, [position, literal(from, INT)], BOOLEAN, DEFAULT_SETTINGS);

const choose = (position: Expr, options: readonly Expr[], { type, nullable }: Expr): Call => ({
  ...(invoke(CHOOSE, [position, ...options], type, DEFAULT_SETTINGS) as Call),
  nullable,
});

/** An expression with more vector calls than this is not worth a stage for each. */
const MAX_LIFTED = 256;
const [TRUE, FALSE] = [literal(true, BOOLEAN), literal(false, BOOLEAN)];

/** Text or a nested value. A CASE over those is lifted too, since a loop would box them only to pass them on. */
const isFlat = ({ type }: Expr): boolean => !['fixed', 'wide'].includes(layoutOf(type)) && type.kind !== 'void';

/** If a lambda fails on a column it is run again, row by row. So it must have no side effects, such as taking random values. */
const isRepeatable = (expr: Expr): boolean =>
  callsIn(expr).every(({ operation }) => !operation.perPartition && !operation.isForeign);

export interface Lifted {
  readonly steps: readonly LiftedStep[];
  /** Steps that only alias a column are dropped. This replaces each alias with the original variable. */
  readonly renamed: (expr: Expr) => Expr;
}

export function lift(steps: readonly Step[], forecast: Forecast, hasKernels: () => boolean): Lifted {
  const lifter = new Lifter(forecast);
  const aliases = new Map<Variable, Variable>();
  const renamed = (expr: Expr): Expr =>
    aliases.size > 0 ? substitute(expr, (used) => aliases.get(used) ?? used) : expr;
  for (const step of steps) {
    const written = renamed(step.value);
    if (step.kind === 'compute') forecast.bounds.set(step.variable, forecast.boundsOf(written));
    const count = lifter.count(written);
    const value = count > 0 && count <= MAX_LIFTED && hasKernels() ? lifter.lift(written, undefined) : written;
    if (step.kind === 'compute' && value.kind === 'variable') aliases.set(step.variable, value);
    else
      lifter.steps.push({
        ...step,
        value: step.kind === 'explode' && value.kind !== 'literal' ? lifter.column(value) : value,
      });
  }
  return { steps: lifter.steps, renamed };
}

class Lifter {
  readonly steps: LiftedStep[] = [];
  readonly #counts = new Map<Expr, number>();
  readonly #numbering = new Numbering();
  readonly #lifted = new Map<number, VectorStep>();

  constructor(private readonly forecast: Forecast) {}

  private vectorForm(call: Call): VectorStep['form'] | undefined {
    const { form } = this.forecast.choice(call);
    const isCounted = call.settings.limits.steps !== undefined;
    const isFit = call.args.every((arg) => arg.kind !== 'lambda' || (!isCounted && isRepeatable(arg)));
    // Substituting a `let` makes calls that were never folded. The loop deals with those, and with constants that fail.
    const hasNull = call.operation.nulls !== 'accepted' && call.args.some((arg) => constantOf(arg) === null);
    return form?.kind === 'vector' && isFit && !hasNull && !failsAlways(call) ? form : undefined;
  }

  /** How many vector steps the expression would give. Calls inside a lambda or a `try` are not lifted from it. */
  count(expr: Expr): number {
    if (isTrivial(expr) || expr.kind === 'lambda' || expr.kind === 'try') return 0;
    let count = this.#counts.get(expr);
    if (count === undefined) {
      if (expr.kind === 'let') this.forecast.boundsOf(expr);
      const isChoice = expr.kind === 'conditional' || expr.kind === 'coalesce';
      const isLifted = expr.kind === 'call' ? !!this.vectorForm(expr) : isChoice && isFlat(expr);
      count = childrenOf(expr).reduce((sum, child) => sum + this.count(child), +isLifted);
      this.#counts.set(expr, count);
    }
    return count;
  }

  /** Adds steps, and gives what is left to evaluate after them, on the rows that are not skipped. */
  lift(expr: Expr, skip: Skip): Expr {
    if (this.count(expr) === 0) return expr;
    switch (expr.kind) {
      case 'call':
        return this.call(expr, skip);
      case 'let': {
        const held = this.hold(expr.value, skip);
        return this.lift(
          substitute(expr.body, (used) => (used === expr.variable ? held : used)),
          skip,
        );
      }
      case 'conditional':
        return this.conditional(expr, skip);
      default:
        return this.chain(expr as Chain, skip);
    }
  }

  /** Adds steps that evaluate the expression now, and returns the variable or literal that holds it. */
  private hold(expr: Expr, skip: Skip): Expr {
    const rest = this.lift(expr, skip);
    if (isTrivial(rest) || rest.kind === 'lambda') return rest;
    return this.column(skip ? conditional([{ test: skip, result: literal(null, rest.type) }], rest) : rest);
  }

  column(value: Expr): Variable {
    if (value.kind === 'variable') return value;
    const held = this.variableFor(value, value.nullable);
    this.steps.push({ kind: 'compute', variable: held, value });
    return held;
  }

  private variableFor(value: Expr, nullable: boolean): Variable {
    const made = variable('lifted', value.type, nullable);
    this.forecast.bounds.set(made, this.forecast.boundsOf(value));
    return made;
  }

  /** The rows that were skipped, and those where the test is true. */
  private skipping(skip: Skip, test: Expr): Variable {
    const isTrue = test.nullable ? coalesce([test, FALSE]) : test;
    return this.column(logical('or', skip ? [skip, isTrue] : [isTrue]));
  }

  private call(call: Call, skip: Skip): Expr {
    const form = this.vectorForm(call);
    const last = call.args.findLastIndex((arg) => (form ? !isTrivial(arg) : this.count(arg) > 0));
    let later = skip;
    const args = call.args.map((arg, i) => {
      if (i > last) return arg;
      if (i === last && !form) return this.lift(arg, later);
      const held = this.hold(arg, later);
      const stopsLater = i < last && arg.nullable && call.operation.nulls !== 'accepted';
      if (stopsLater) later = this.skipping(later, isNull(held));
      // The kernel was chosen for a column, so it gets one even if the argument has turned out to be a constant.
      return form && held.kind === 'literal' && arg.kind !== 'literal' ? this.column(held) : held;
    });
    return form ? this.vector({ ...call, args }, form, skip) : { ...call, args };
  }

  private vector(value: Call, form: VectorStep['form'], skip: Skip): Variable {
    const number = this.#numbering.of(value);
    const known = this.#lifted.get(number);
    if (known && (!known.skip || known.skip === skip)) return known.variable;
    const lambda = value.args.find((arg) => arg.kind === 'lambda');
    const step: VectorStep = {
      kind: 'vector',
      variable: this.variableFor(value, value.nullable || !!skip),
      value,
      form,
      skip,
      // A loop can run a lambda too, unless its body has vector kernels of its own.
      needsFlatInput: lambda ? this.count(lambda.body) === 0 : !!form.needsFlatInput,
    };
    this.#lifted.set(number, step);
    this.steps.push(step);
    return step.variable;
  }

  /** First finds the position of the branch that each row takes, and then evaluates each result on its own rows. */
  private conditional(expr: Conditional, skip: Skip): Expr {
    let decided: Expr = literal(null, INT);
    let pending: Branch[] = skip ? [{ test: skip, result: literal(-1, INT) }] : [];
    const position = (otherwise: number | null): Variable =>
      this.column(coalesce([decided, conditional(pending, literal(otherwise, INT))]));
    for (const [i, { test }] of expr.branches.entries()) {
      let untested = skip;
      if (i > 0 && this.count(test) > 0) {
        decided = position(null);
        pending = [];
        untested = this.column(conditional([{ test: isNull(decided), result: FALSE }], TRUE));
      }
      pending.push({ test: this.lift(test, untested), result: literal(i, INT) });
    }
    const chosen = position(expr.branches.length);
    const results = [...expr.branches.map(({ result }) => result), expr.otherwise].map((result, i) => {
      if (isFlat(expr) ? isTrivial(result) : this.count(result) === 0) return result;
      const others = this.column(differs(chosen, i));
      return isFlat(expr) ? this.hold(result, others) : this.lift(result, others);
    });
    if (isFlat(expr)) {
      const call = choose(chosen, results, expr);
      return this.vector(call, call.operation.fast as VectorStep['form'], skip);
    }
    const isChosen = (i: number): Expr => conditional([{ test: differs(chosen, i), result: FALSE }], TRUE);
    return conditional(
      results.slice(0, -1).map((result, i) => ({ test: isChosen(i), result })),
      results.at(-1) as Expr,
    );
  }

  private chain(expr: Chain, skip: Skip): Expr {
    const last = isFlat(expr) ? expr.operands.length - 1 : expr.operands.findLastIndex((each) => this.count(each) > 0);
    const settles = (value: Expr): Expr => {
      if (expr.kind === 'or') return value;
      return conditional(
        [{ test: expr.kind === 'and' ? coalesce([value, TRUE]) : isNull(value), result: FALSE }],
        TRUE,
      );
    };
    let later = skip;
    const operands = expr.operands.map((operand, i) => {
      if (i > last) return operand;
      if (i === last && !isFlat(expr)) return this.lift(operand, later);
      const held = this.hold(operand, later);
      if (i < last) later = this.skipping(later, settles(held));
      return held;
    });
    if (!isFlat(expr)) return { ...expr, operands };
    const branches = operands.slice(0, -1).map((result) => ({ test: settles(result), result }));
    return this.conditional({ ...expr, kind: 'conditional', branches, otherwise: operands[last] }, skip);
  }
}
