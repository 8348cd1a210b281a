/** Binds GROUP BY: its keys, and the expressions over keys and aggregates. */

import { isEquivalent } from '../../ir/equivalence.js';
import type { Expr, Variable } from '../../ir/expression.js';
import { type Assignment, type Plan, project } from '../../ir/logical.js';
import { conditional, literal, variable } from '../../ir/nodes.js';
import { freeVariables } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { arrayType, BIGINT, INT, structType, TINYINT } from '../../runtime/types.js';
import { callSyntax, unaliased } from '../../sql/build.js';
import { printExpression } from '../../sql/print.js';
import type { CallSyntax, GroupingSyntax, NameSyntax, Syntax } from '../../sql/syntax.js';
import { mapSyntax } from '../../sql/walk.js';
import { columnsOf, hasSubquery } from '../trees.js';
import { grouped, operandsOf, requireInputs } from './aggregate-calls.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import { isGenerator } from './generators.js';
import { comparable, withRandomHoisted } from './keys.js';
import { type Binder, hold, type Relation } from './relation.js';
import type { Resolved } from './resolve.js';
import { type NamedColumn, referenceTo, Scope } from './scope.js';

const MAX_SET_KEYS = 64;

export class Groups {
  readonly input: Relation;
  /** The variable of each key, and what it stands for. */
  readonly keys = new Map<Variable, Expr>();
  readonly #byNode = new Map<Syntax, Variable>();
  /** Two subqueries are never equivalent expressions, so keys that hold one are recognised by their text. */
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
      rows.calls.reject('GROUP_BY_AGGREGATE', 'a GROUP BY', rows.calls.aggregates);
      rows.calls.reject('UNSUPPORTED_EXPR_FOR_OPERATOR', 'a GROUP BY');
    }
    const values = resolved.filter((value, i) => resolved.findIndex((other) => isEquivalent(other, value)) === i);
    const indices = resolved.map((value) => values.findIndex((other) => isEquivalent(other, value)));
    const assignments: Assignment[] = [];
    const build = builder(rows.context);
    let keys = values.map((value) =>
      hold(assignments, comparable(withRandomHoisted(assignments, value), build), 'key'),
    );
    let plan = project(relation.plan, assignments);
    this.#hasSets = sets !== undefined;
    // An empty grouping set produces a row even for empty input.
    if (sets && (sets.length > 1 || keys.length > 0)) {
      this.#set = [variable('set', BIGINT, false), variable('grouping_id', BIGINT, false)];
      const numbered = sets.map((set) => set.map((i) => indices[i]));
      [plan, keys] = this.#expand(plan, keys, numbered, this.#set);
    }
    for (const [i, key] of keys.entries()) this.keys.set(key, values[i]);
    for (const [i, key] of written.entries()) this.#byNode.set(key, keys[indices[i]]);
    for (const [key, held] of values.some(hasSubquery) ? this.#byNode : [])
      this.#byText.set(printExpression(key), held);
    this.input = { ...relation, plan };
  }

  /** Each row is repeated for each set, with NULL in the keys that the set leaves out. */
  #expand(
    input: Plan,
    keys: readonly Variable[],
    sets: readonly number[][],
    [index, id]: readonly Variable[],
  ): [Plan, Variable[]] {
    if (keys.length > MAX_SET_KEYS)
      fail('GROUPING_SIZE_LIMIT_EXCEEDED', `Grouping sets have at most ${MAX_SET_KEYS} keys.`);
    const { call } = builder(this.rows.context);
    const bits = keys.map((_, i) => BigInt.asIntN(64, 1n << BigInt(keys.length - 1 - i)));
    const ids = sets.map((set, i) => [
      BigInt(i),
      bits.reduce((all, bit, key) => (set.includes(key) ? all : all | bit), 0n),
    ]);
    const type = arrayType(structType([index, id].map(({ name, type }) => ({ name, type }))));
    const repeated: Plan = { kind: 'generate', input, variables: [index, id], value: literal(ids, type), outer: false };
    const assignments: Assignment[] = [];
    const nulled = keys.map((key, i) => {
      const test = call('=', call('&', id, literal(bits[i], BIGINT)), literal(0n, BIGINT));
      return hold(assignments, conditional([{ test, result: key }], literal(null, key.type)), key.name);
    });
    return [project(repeated, assignments), nulled];
  }

  /** A constant key stays constant, unless grouping sets can make it NULL. */
  keyFor(value: Expr): Variable | undefined {
    if (value.kind === 'literal' && !this.#set) return undefined;
    for (const [key, meaning] of this.keys) if (isEquivalent(value, meaning, this.keys)) return key;
    return undefined;
  }

  keyWrittenAs(syntax: Syntax): Variable | undefined {
    return this.#byNode.get(syntax) ?? (this.#byText.size > 0 ? this.#byText.get(printExpression(syntax)) : undefined);
  }

  /** `grouping(key)` and `grouping_id(keys)`, or undefined without grouping sets. */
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

  /** The name of the first column that these values read though it is not a key. */
  ungroupedIn(values: readonly Expr[]): string | undefined {
    const ungrouped = new Set(columnsOf(this.input.plan));
    const stray = values
      .flatMap(freeVariables)
      .find((used) => ungrouped.has(used) && !this.keys.has(used) && !this.#set?.includes(used));
    return stray && (this.input.columns.find(({ variable }) => variable === stray) ?? stray).name;
  }

  /** A row for each group. Call it once every aggregate has been resolved. */
  close(): Plan {
    const { calls, context } = this.rows;
    requireInputs(this.input.plan, calls.aggregates, operandsOf, context);
    return grouped(this.input.plan, [...this.keys.keys(), ...(this.#set ?? [])], calls.aggregates);
  }
}

/** Puts a key's variable wherever an expression repeats the key, except inside aggregates. */
export class GroupResolver extends ClauseResolver {
  constructor(
    private readonly groups: Groups,
    scope: Scope,
  ) {
    super(groups.rows.context, scope, groups.rows.calls, groups.rows);
  }

  /** Resolves an expression of HAVING or ORDER BY, where only selected columns and grouping keys are in scope. */
  ofGroups(syntax: Syntax, selected: readonly NamedColumn[]): Expr {
    const { value } = this.resolve(syntax);
    const stray = this.groups.ungroupedIn([value]);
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

export const ordinalOf = (key: Syntax): number | undefined =>
  key.kind === 'literal' && key.type.kind === 'int' && key.value !== null ? (key.value as number) : undefined;

export const isAll = (key: Syntax, scope: Scope): boolean =>
  key.kind === 'name' && sameName(key.parts.join(), 'all') && !scope.find(key);

/** Writes out the keys that a GROUP BY gives by position, by alias, or as ALL. */
export function explicitKeys(
  groupBy: GroupingSyntax,
  items: readonly Syntax[],
  scope: Scope,
  context: Binder,
): GroupingSyntax {
  /** An item may use the aliases before it. A column comes before an alias of its name. */
  const inline = (syntax: Syntax, count: number, shadowed: readonly string[] = []): Syntax => {
    if (syntax.kind === 'name')
      return (!shadowed.some((name) => sameName(name, syntax.parts[0])) && aliased(syntax, count)) || syntax;
    const inside = syntax.kind === 'lambda' ? [...shadowed, ...syntax.parameters] : shadowed;
    let isChanged = false;
    const copy = mapSyntax(syntax, (child) => {
      const result = inline(child, count, inside);
      isChanged ||= result !== child;
      return result;
    });
    return isChanged ? copy : syntax;
  };
  const itemAt = (index: number): Syntax => inline(unaliased(items[index]), index);
  const aliased = (name: NameSyntax, count: number): Syntax | undefined => {
    const [first, ...fields] = name.parts;
    const index = items.slice(0, count).findIndex((item) => item.kind === 'alias' && sameName(item.names[0], first));
    if (index < 0 || scope.find(name)) return undefined;
    return fields.reduce<Syntax>((target, field) => ({ kind: 'field', target, name: field }), itemAt(index));
  };
  const isAggregated = (item: Syntax): boolean => {
    const resolver = new ClauseResolver(context, scope);
    resolver.resolve(item);
    return resolver.calls.aggregates.length > 0;
  };

  const [only, ...others] = groupBy.keys;
  if (only && others.length === 0 && !groupBy.sets && isAll(only, scope) && inline(only, items.length) === only) {
    const all = items.flatMap((item, i) => (item.kind === 'star' ? starColumns(item, scope, context) : [itemAt(i)]));
    const parts = all.flatMap((item) => (isGenerator(item, context) ? item.args : [item]));
    return { keys: parts.filter((item) => !isAggregated(item)) };
  }
  const keys = groupBy.keys.map((key) => {
    const position = ordinalOf(key);
    if (position === undefined) return inline(key, items.length);
    if (items.some(({ kind }) => kind === 'star'))
      fail('STAR_GROUP_BY_POS', 'Beside a `*`, name the keys of a GROUP BY.', key.place);
    if (!items[position - 1])
      fail('GROUP_BY_POS_OUT_OF_RANGE', `GROUP BY ${position} is not one of the ${items.length} columns.`, key.place);
    const item = itemAt(position - 1);

    if (isAggregated(item))
      fail('GROUP_BY_POS_AGGREGATE', `Column ${position} is an aggregate, so it cannot be a key.`, key.place);
    return item;
  });
  return { ...groupBy, keys };
}

const starColumns = (star: Syntax, scope: Scope, context: Binder): Syntax[] =>
  new ClauseResolver(context, scope)
    .expand(star)
    .map(({ name = '', table, side }) => referenceTo({ name, table, side }));
