/** GROUP BY: its keys, and the expressions that are made of them and of aggregates. */
import { fail, type Place } from '../../runtime/errors.js';
import { isOrderable } from '../../runtime/ordering.js';
import { arrayType, BIGINT, INT, structType, TINYINT, typeName } from '../../runtime/types.js';
import type { CallSyntax, GroupingSyntax, Syntax } from '../../sql/syntax.js';
import { isEquivalent } from '../equivalence.js';
import type { Expr, Variable } from '../expression.js';
import { conditional, literal, variable } from '../nodes.js';
import type { Step } from '../plan.js';
import { grouped } from './aggregation.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import { operandsOf, requireInputs } from './deferred.js';
import { drawnAhead, holdsKind } from './keys.js';
import { hold, type Relation, variablesOf, withSteps } from './relation.js';
import type { Resolved } from './resolve.js';
import type { Scope } from './scope.js';

const MAX_SET_KEYS = 64;

export class Groups {
  readonly input: Relation;
  /** The variable of each key, and what it stands for. */
  readonly keys = new Map<Variable, Expr>();
  readonly #byNode = new Map<Syntax, Variable>();
  /** With grouping sets: the place of a row's set among them, and a bit for each key that it leaves out. */
  readonly #set: readonly [index: Variable, id: Variable] | undefined;

  /** `rows` resolves names against the rows before they are grouped. */
  constructor(
    relation: Relation,
    { keys: written, sets }: GroupingSyntax,
    readonly rows: ClauseResolver,
  ) {
    const resolved = written.map((key) => rows.resolve(key).value);
    for (const [i, value] of resolved.entries()) checkKey(value, written[i].place, rows);
    const values = resolved.filter((value, i) => resolved.findIndex((other) => isEquivalent(other, value)) === i);
    const indices = resolved.map((value) => values.findIndex((other) => isEquivalent(other, value)));
    const steps: Step[] = [];
    let keys = values.map((value) => hold(drawnAhead(value, steps), 'key', steps));
    if (sets) {
      if (keys.length > MAX_SET_KEYS)
        fail('GROUPING_SIZE_LIMIT_EXCEEDED', `Grouping sets have at most ${MAX_SET_KEYS} keys.`);
      this.#set = [variable('set', BIGINT, false), variable('grouping_id', BIGINT, false)];
      keys = this.#expand(
        keys,
        sets.map((set) => set.map((i) => indices[i])),
        this.#set,
        steps,
      );
    }
    for (const [i, key] of keys.entries()) this.keys.set(key, values[i]);
    for (const [i, key] of written.entries()) this.#byNode.set(key, keys[indices[i]]);
    this.input = withSteps(rows.deferred.provide(relation, values), steps);
  }

  /** Each row is repeated for each set, with NULL in the keys that the set leaves out. */
  #expand(
    keys: readonly Variable[],
    sets: readonly number[][],
    [index, id]: readonly Variable[],
    steps: Step[],
  ): Variable[] {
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

  /** A constant that merely equals a key stays a constant. */
  keyFor(value: Expr): Variable | undefined {
    if (value.kind === 'literal') return undefined;
    for (const [key, meaning] of this.keys) if (isEquivalent(value, meaning, this.keys)) return key;
    return undefined;
  }

  keyWrittenAs(syntax: Syntax): Variable | undefined {
    return this.#byNode.get(syntax);
  }

  /** `grouping(key)` and `grouping_id(keys)`, or nothing without grouping sets. */
  grouping(name: string, args: readonly Expr[]): Expr | undefined {
    if (!this.#set) return undefined;
    const { call, cast } = builder(this.rows.context);
    const keys: Expr[] = [...this.keys.keys()];
    if (name === 'grouping_id') {
      const isAll = args.length === 0 || (args.length === keys.length && args.every((arg, i) => arg === keys[i]));
      return isAll
        ? this.#set[1]
        : fail('GROUPING_ID_COLUMN_MISMATCH', '`grouping_id` takes all the keys in order, or none.');
    }
    if (args.length !== 1) return undefined;
    if (!keys.includes(args[0])) fail('GROUPING_COLUMN_MISMATCH', '`grouping` takes one of the keys.');
    const shifted = call('shiftright', this.#set[1], literal(keys.length - 1 - keys.indexOf(args[0]), INT));
    return cast(call('&', shifted, literal(1n, BIGINT)), TINYINT);
  }

  /** The first column that these values read though it is no key. */
  strayIn(values: readonly Expr[]): Variable | undefined {
    const ungrouped = new Set(variablesOf(this.input));
    const isStray = (used: Variable): boolean =>
      ungrouped.has(used) && !this.keys.has(used) && !this.#set?.includes(used);
    return values.flatMap((value) => this.rows.deferred.reads(value)).find(isStray);
  }

  /** A row for each group. Call it once every aggregate has been met. */
  close(): Relation {
    const { deferred } = this.rows;
    const operands = deferred.aggregates.flatMap(operandsOf);
    const input = deferred.provide(this.input, operands);
    requireInputs(input, operands, 'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC');
    return grouped(input, [...this.keys.keys(), ...(this.#set ?? [])], deferred.aggregates);
  }
}

function checkKey(value: Expr, place: Place | undefined, { deferred }: ClauseResolver): void {
  deferred.reject('GROUP_BY_AGGREGATE', 'a GROUP BY', deferred.aggregates);
  deferred.reject('UNSUPPORTED_EXPR_FOR_OPERATOR', 'a GROUP BY');
  if (isOrderable(value.type) || value.type.kind === 'interval') return;
  const condition = holdsKind(value.type, 'variant') ? 'GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE' : 'UNSUPPORTED_FEATURE';
  fail(condition, `A ${typeName(value.type)} cannot be a key of a GROUP BY.`, place);
}

/** Puts a key's variable wherever an expression repeats the key, except inside aggregates. */
export class GroupResolver extends ClauseResolver {
  constructor(
    private readonly groups: Groups,
    scope: Scope,
  ) {
    super(groups.rows.context, scope, groups.rows.deferred, groups.rows);
  }

  protected override known(resolved: Resolved, syntax?: Syntax): Resolved {
    const key = (syntax && this.groups.keyWrittenAs(syntax)) ?? this.groups.keyFor(resolved.value);
    return key ? { ...resolved, value: key } : resolved;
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
