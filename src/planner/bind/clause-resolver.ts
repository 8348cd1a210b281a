/** Resolves the expressions of a clause, which may hold aggregates, window functions, subqueries and outer references. */
import type { FunctionDefinition } from '../../ir/define.js';
import { isEquivalent } from '../../ir/equivalence.js';
import type { Call, Expr, Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import { freeVariables, isStateful } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { BOOLEAN } from '../../runtime/types.js';
import { literalSyntax } from '../../sql/build.js';
import type { CallSyntax, NameSyntax, SortKeySyntax, SubquerySyntax, Syntax } from '../../sql/syntax.js';
import { AggregateCalls, type AggregateUse, type Ordering, operandsOf } from './aggregate-calls.js';
import { builder } from './bind.js';
import { comparable, requireOrder } from './keys.js';
import { OuterQuery } from './outer-query.js';
import type { Binder } from './relation.js';
import { type Resolved, Resolver } from './resolve.js';
import { isOfTable, type Scope } from './scope.js';
import { bindSubquery, loneItem } from './subqueries.js';
import { orderLabel, windowSpec } from './windows.js';

const UNSUPPORTED_SYNTAX = 'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX';

const isNegation = ({ name, args }: CallSyntax): boolean =>
  name === 'not' || (name === '=' && args.some((arg) => arg.kind === 'literal' && arg.value === false));

export class ClauseResolver extends Resolver {
  /** The calls that turned out to be aggregates. */
  readonly aggregated = new Set<Syntax>();
  /** Only in the condition of a join can Spark's IN of a subquery be NULL. */
  isJoinCondition = false;
  /** Says that it resolves a WHERE or a HAVING. */
  isPredicate = false;
  readonly #isNegated = new Map<Syntax, boolean>();

  constructor(
    override readonly context: Binder,
    scope: Scope,
    readonly calls = new AggregateCalls(),
    /** Resolves the arguments of aggregates, where those see other names than the rest of an expression does. */
    private readonly ungrouped?: ClauseResolver,
  ) {
    super(context, scope);
  }

  ordering({ key, ...direction }: SortKeySyntax): Ordering & Resolved {
    const resolved = this.resolve(key);
    requireOrder(resolved.value, key);
    return { ...resolved, ...direction };
  }

  override sees(name: NameSyntax): boolean {
    return super.sees(name) || !!this.context.outer?.has(name);
  }

  override expand(syntax: Syntax): Resolved[] {
    const { outer } = this.context;
    const names = (table: string | undefined): boolean =>
      syntax.kind === 'star' && isOfTable({ table }, syntax.qualifier.join('.'));
    const isOuter = outer?.tables.some(names) && !this.scope.rows.columns.some(({ table }) => names(table));
    return outer && isOuter ? outer.resolve(syntax) : super.expand(syntax);
  }

  protected override name(syntax: NameSyntax): Resolved {
    const { outer } = this.context;
    return outer && !super.sees(syntax) && outer.has(syntax)
      ? this.known(outer.resolve(syntax)[0])
      : super.name(syntax);
  }

  protected override call(syntax: CallSyntax): Resolved {
    if (isNegation(syntax) && !this.#isNegated.has(syntax)) this.noteNegation(syntax, false);
    return super.call(syntax);
  }

  /** Spark pushes a NOT through AND and OR, and treats the NULLs of NOT IN (subquery) differently from those of IN. */
  private noteNegation(syntax: Syntax, isNegated: boolean): void {
    this.#isNegated.set(syntax, isNegated);
    if (syntax.kind !== 'call' || !(isNegation(syntax) || syntax.name === 'and' || syntax.name === 'or')) return;
    for (const arg of syntax.args) this.noteNegation(arg, isNegated !== isNegation(syntax));
  }

  protected override subquery(syntax: SubquerySyntax): Resolved {
    if (this.scope.around.isLambda) {
      fail('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION', 'Spark allows no subquery in a lambda.');
    }
    const item = loneItem(syntax, this.context, this.scope);
    if (item) return { value: this.resolve(item).value, label: () => 'scalarsubquery()' };
    const whenUnknown = this.isJoinCondition ? null : !!this.#isNegated.get(syntax);
    return bindSubquery(syntax, whenUnknown, this, new OuterQuery(this, this.scope));
  }

  protected override apply(written: FunctionDefinition, syntax: CallSyntax): Resolved {
    const [definition, plain] = this.variant(written, syntax);
    const made = new Map<Variable, Call>();
    const { lateralUses } = this;
    const resolved = super.apply(definition, plain, (call) => {
      const result = variable(call.operation.name, call.type, call.nullable);
      made.set(result, call);
      return result;
    });
    if (made.size === 0) return resolved;
    const { outer } = this.context;
    const read = syntax.over ? [] : [...made.values()].flatMap(freeVariables);
    if (outer && read.some((column) => outer.isParameter(column))) return this.outerAggregate(syntax, read, outer);
    if (!syntax.over && this.ungrouped) return this.ungrouped.apply(written, syntax);

    const filter = syntax.filter && this.resolve(syntax.filter);
    const order = plain.withinGroup?.map((key) => this.ordering(key)) ?? [];
    const over = syntax.over && windowSpec(syntax, [...made.values()][0], this);
    const readsAlias = this.lateralUses > lateralUses;
    for (const [result, original] of made) {
      const call = syntax.distinct
        ? { ...original, args: original.args.map((arg) => comparable(arg, builder(this.context))) }
        : original;
      const use = { variable: result, call, distinct: !!syntax.distinct, filter: filter?.value, order, readsAlias };
      this.check(use, syntax);
      if (over) this.calls.windows.push({ ...use, window: over.spec });
      else this.calls.aggregates.push(use);
    }
    if (!over) this.aggregated.add(syntax);
    const label = (): string =>
      (syntax.distinct ? resolved.label().replace('(', '(DISTINCT ') : resolved.label()) +
      (order.length > 0 ? ` WITHIN GROUP (ORDER BY ${orderLabel(order)})` : '') +
      (filter ? ` FILTER (WHERE ${filter.label()})` : '') +
      (over ? ` OVER (${over.label()})` : '');
    return { value: resolved.value, label };
  }

  /** `HAVING EXISTS (SELECT … WHERE b.x < min(a.x))`: an aggregate of the outer query's columns is the outer query's. */
  private outerAggregate(syntax: CallSyntax, read: readonly Variable[], outer: OuterQuery): Resolved {
    if (!read.every((column) => outer.isParameter(column))) {
      const reason = 'An aggregate cannot mix columns of a subquery with those of the query around it.';
      fail('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES', reason);
    }
    if (!this.isPredicate) {
      const reason = 'Only the WHERE or HAVING of a subquery can aggregate the columns of the query around it.';
      fail('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE', reason);
    }
    return outer.resolve(syntax)[0];
  }

  /** Where WITHIN GROUP gives the values, and not only their order, they are the arguments of a record of its own. */
  private variant(definition: FunctionDefinition, call: CallSyntax): [FunctionDefinition, CallSyntax] {
    const { name, distinct, withinGroup } = call;
    const ordered = this.context.library.functions.get(`${definition.name} within group`);
    if (ordered && distinct)
      fail('INVALID_WITHIN_GROUP_EXPRESSION.DISTINCT_UNSUPPORTED', `\`${name}\` takes no DISTINCT.`);
    if (!withinGroup || definition.name === 'listagg') return [definition, withNullsArgument(definition, call)];
    if (!ordered) return fail(UNSUPPORTED_SYNTAX, `\`${name}\` takes no WITHIN GROUP.`);
    if (withinGroup.length > 1 || (name === 'mode' && call.args.length > 0)) {
      fail('INVALID_WITHIN_GROUP_EXPRESSION.WRONG_NUM_ORDERINGS', `\`${name}\` is ordered by one value.`);
    }
    const [{ key, descending }] = withinGroup;
    return [ordered, { ...call, args: [...call.args, key, literalSyntax(descending, BOOLEAN)], withinGroup: [] }];
  }

  private check(use: AggregateUse, { name, over }: CallSyntax): void {
    const { call, distinct, filter, order } = use;
    const { calls } = this;
    if (call.operation.window && !over) fail('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', `\`${name}\` needs an OVER (…).`);
    if (call.operation.window && (distinct || filter))
      fail(UNSUPPORTED_SYNTAX, `\`${name}\` takes no DISTINCT or FILTER.`);
    if (distinct && over)
      fail('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', 'Spark allows no DISTINCT in a window function.');

    if (distinct && order.some(({ value }) => !isEquivalent(value, call.args[0]) && !isCastOf(call.args[0], value))) {
      const reason = `With DISTINCT, \`${name}\` can be ordered only by its own values.`;
      fail('INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT', reason);
    }
    if (filter) {
      const reject = (subclass: string, reason: string): never =>
        fail(`INVALID_AGGREGATE_FILTER.${subclass}`, `A FILTER ${reason}.`);
      if (filter.type.kind !== 'boolean') reject('NOT_BOOLEAN', 'must be boolean');
      if (isStateful(filter)) reject('NON_DETERMINISTIC', 'cannot call a random function');
      if (calls.firstIn(calls.aggregates, filter)) reject('CONTAINS_AGGREGATE', 'cannot hold an aggregate');
      if (calls.firstIn(calls.windows, filter)) reject('CONTAINS_WINDOW_FUNCTION', 'cannot hold a window function');
    }
    if (over) return;
    for (const operand of operandsOf(use)) {
      if (calls.firstIn([...calls.aggregates, ...calls.windows], operand)) {
        fail('NESTED_AGGREGATE_FUNCTION', 'An aggregate cannot hold another, or a window function. Use a subquery.');
      }
      if (isStateful(operand)) {
        const reason = 'Spark allows no random function inside an aggregate. Select it in a subquery first.';
        fail('AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION', reason);
      }
    }
  }
}

/** IGNORE NULLS and RESPECT NULLS give the argument of that name. */
function withNullsArgument({ overloads: [{ parameters }] }: FunctionDefinition, call: CallSyntax): CallSyntax {
  if (call.ignoreNulls === undefined) return call;
  const position = parameters.findIndex(({ name }) => name === 'ignoreNulls');
  if (position < 0) fail(UNSUPPORTED_SYNTAX, `\`${call.name}\` takes no IGNORE NULLS or RESPECT NULLS.`);
  const before = parameters
    .slice(0, position)
    .flatMap(({ fallback }, i) => call.args[i] ?? (fallback ? literalSyntax(fallback.value, fallback.type) : []));
  return before.length < position ? call : { ...call, args: [...before, literalSyntax(call.ignoreNulls, BOOLEAN)] };
}

const isCastOf = (cast: Expr, value: Expr): boolean =>
  cast.kind === 'call' && cast.operation.name.startsWith('cast') && isEquivalent(cast.args[0], value);
