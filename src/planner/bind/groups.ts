/** GROUP BY: its keys, and the expressions that are made of them and of aggregates. */

import { isEquivalent } from '../../ir/equivalence.js';
import type { Expr, Variable } from '../../ir/expression.js';
import { conditional, literal, variable } from '../../ir/nodes.js';
import type { Step } from '../../ir/plan.js';
import { freeVariables } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { arrayType, BIGINT, INT, structType, TINYINT } from '../../runtime/types.js';
import { callSyntax } from '../../sql/build.js';
import { printExpression } from '../../sql/print.js';
import type { CallSyntax, GroupingSyntax, NameSyntax, Syntax } from '../../sql/syntax.js';
import { grouped } from './aggregation.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import { operandsOf, requireInputs } from './deferred.js';
import { comparable, drawnAhead } from './keys.js';
import { hold, type Relation, variablesOf, withSteps } from './relation.js';
import type { Resolved } from './resolve.js';
import { type NamedColumn, Scope } from './scope.js';

const MAX_SET_KEYS = 64;

export class Groups {
  readonly input: Relation;
  /** The variable of each key, and what it stands for. */
  readonly keys = new Map<Variable, Expr>();
  readonly #byNode = new Map<Syntax, Variable>();
  /** Each mention of a subquery has a variable of its own, so keys that hold one are known by their text. */
  readonly #byText = new Map<string, Variable>();
  readonly #hasSets: boolean;
  /** With grouping sets: the place of a row's set among them, and a bit for each key that it leaves out. */
  readonly #set: readonly [index: Variable, id: Variable] | undefined;

  /** `rows` resolves names against the rows before they are grouped. */
  constructor(
    relation: Relation,
    { keys: written, sets }: GroupingSyntax,
    readonly rows: ClauseResolver,
  ) {
    const resolved = written.map((key) => rows.resolve(key).value);
    if (written.length > 0) {
      rows.deferred.reject('GROUP_BY_AGGREGATE', 'a GROUP BY', rows.deferred.aggregates);
      rows.deferred.reject('UNSUPPORTED_EXPR_FOR_OPERATOR', 'a GROUP BY');
    }
    const values = resolved.filter((value, i) => resolved.findIndex((other) => isEquivalent(other, value)) === i);
    const indices = resolved.map((value) => values.findIndex((other) => isEquivalent(other, value)));
    const steps: Step[] = [];
    const build = builder(rows.context);
    let keys = values.map((value) => hold(comparable(drawnAhead(value, steps), build), 'key', steps));
    this.#hasSets = sets !== undefined;
    // One set of no keys has its row even where there are none to group.
    if (sets && (sets.length > 1 || keys.length > 0)) {
      this.#set = [variable('set', BIGINT, false), variable('grouping_id', BIGINT, false)];
      const numbered = sets.map((set) => set.map((i) => indices[i]));
      keys = this.#expand(keys, numbered, this.#set, steps);
    }
    for (const [i, key] of keys.entries()) this.keys.set(key, values[i]);
    for (const [i, key] of written.entries()) this.#byNode.set(key, keys[indices[i]]);
    for (const [key, held] of rows.deferred.subqueries.size > 0 ? this.#byNode : [])
      this.#byText.set(printExpression(key), held);
    this.input = withSteps(rows.deferred.provide(relation, values), steps);
  }

  /** Each row is repeated for each set, with NULL in the keys that the set leaves out. */
  #expand(
    keys: readonly Variable[],
    sets: readonly number[][],
    [index, id]: readonly Variable[],
    steps: Step[],
  ): Variable[] {
    if (keys.length > MAX_SET_KEYS)
      fail('GROUPING_SIZE_LIMIT_EXCEEDED', `Grouping sets have at most ${MAX_SET_KEYS} keys.`);
    const { call } = builder(this.rows.context);
    const bits = keys.map((_, i) => BigInt.asIntN(64, 1n << BigInt(keys.length - 1 - i)));
    const ids = sets.map((set, i) => [
      BigInt(i),
      bits.reduce((all, bit, key) => (set.includes(key) ? all : all | bit), 0n),
    ]);
    const type = arrayType(structType([index, id].map(({ name, type }) => ({ name, type }))));
    steps.push({ kind: 'explode', variables: [index, id], value: literal(ids, type), outer: false });
    return keys.map((key, i) => {
      const test = call('=', call('&', id, literal(bits[i], BIGINT)), literal(0n, BIGINT));
      return hold(conditional([{ test, result: key }], literal(null, key.type)), key.name, steps);
    });
  }

  /** A constant stays one, unless grouping sets can make it NULL. */
  keyFor(value: Expr): Variable | undefined {
    if (value.kind === 'literal' && !this.#set) return undefined;
    for (const [key, meaning] of this.keys) if (isEquivalent(value, meaning, this.keys)) return key;
    return undefined;
  }

  keyWrittenAs(syntax: Syntax): Variable | undefined {
    return this.#byNode.get(syntax) ?? (this.#byText.size > 0 ? this.#byText.get(printExpression(syntax)) : undefined);
  }

  /** `grouping(key)` and `grouping_id(keys)`, or nothing without grouping sets. */
  grouping(name: string, args: readonly Expr[]): Expr | undefined {
    if (!this.#hasSets) return undefined;
    const id = this.#set?.[1] ?? literal(0n, BIGINT);
    const { call, cast } = builder(this.rows.context);
    const keys: Expr[] = [...this.keys.keys()];
    if (name === 'grouping_id') {
      const isAll = args.length === 0 || (args.length === keys.length && args.every((arg, i) => arg === keys[i]));
      return isAll ? id : fail('GROUPING_ID_COLUMN_MISMATCH', '`grouping_id` takes all the keys in order, or none.');
    }
    if (args.length !== 1) return undefined;
    if (!keys.includes(args[0])) fail('GROUPING_COLUMN_MISMATCH', '`grouping` takes one of the keys.');
    const shifted = call('shiftright', id, literal(keys.length - 1 - keys.indexOf(args[0]), INT));
    return cast(call('&', shifted, literal(1n, BIGINT)), TINYINT);
  }

  /** The name of the first column that these values read though it is no key. */
  strayIn(values: readonly Expr[]): string | undefined {
    const ungrouped = new Set(variablesOf(this.input));
    for (const used of values.flatMap(freeVariables)) {
      if (this.keys.has(used) || this.#set?.includes(used)) continue;
      const operands = this.rows.deferred.subqueries.get(used)?.operands;
      const name = this.input.columns.find(({ variable }) => variable === used)?.name ?? used.name;
      const stray = operands ? this.strayIn(operands) : ungrouped.has(used) ? name : undefined;
      if (stray !== undefined) return stray;
    }
    return undefined;
  }

  /** A row for each group. Call it once every aggregate has been met. */
  close(): Relation {
    const { deferred } = this.rows;
    const input = deferred.provide(this.input, deferred.aggregates.flatMap(operandsOf));
    for (const use of deferred.aggregates) requireInputs(input, use, operandsOf(use));
    return grouped(input, [...this.keys.keys(), ...(this.#set ?? [])], deferred.aggregates);
  }
}

/** Puts a key's variable wherever an expression repeats the key, except inside aggregates. */
export class GroupResolver extends ClauseResolver {
  constructor(
    private readonly groups: Groups,
    scope: Scope,
  ) {
    super(groups.rows.context, scope, groups.rows.deferred, groups.rows);
  }

  /** A value for a HAVING or an ORDER BY, to which a column that is neither selected nor a key does not exist. */
  ofGroups(syntax: Syntax, selected: readonly NamedColumn[]): Expr {
    const { value } = this.resolve(syntax);
    const stray = this.groups.strayIn([value]);
    return stray === undefined ? value : new Scope(selected).unresolved([stray], syntax.place);
  }

  protected override known(resolved: Resolved, syntax?: Syntax): Resolved {
    const key = (syntax && this.groups.keyWrittenAs(syntax)) ?? this.groups.keyFor(resolved.value);
    return key ? { ...resolved, value: key } : resolved;
  }

  protected override name(syntax: NameSyntax): Resolved {
    const isId = sameName(syntax.parts.join(), 'grouping__id') && !this.sees(syntax);
    return isId ? { ...this.call(callSyntax('grouping_id', [])), name: syntax.parts[0] } : super.name(syntax);
  }

  protected override call(syntax: CallSyntax): Resolved {
    if (syntax.name !== 'grouping' && syntax.name !== 'grouping_id') return super.call(syntax);
    const args = syntax.args.map((arg) => this.resolve(arg));
    const value = this.groups.grouping(
      syntax.name,
      args.map((arg) => arg.value),
    );
    const label = (): string => `${syntax.name}(${args.map((arg) => arg.label()).join(', ')})`;
    return value ? { value, label } : super.call(syntax);
  }
}
