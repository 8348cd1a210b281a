/** The expression binder: resolves names, checks types, and turns syntax into IR. */

import type { FunctionDefinition } from '../../ir/define.js';
import type { Call, Expr, Literal } from '../../ir/expression.js';
import { constantOf, lambda, literal, variable } from '../../ir/nodes.js';
import { hoistReused } from '../../ir/reuse.js';
import { fail, located, type Place } from '../../runtime/errors.js';
import { foldName } from '../../runtime/names.js';
import { BIGINT, isNested, STRING, typeName } from '../../runtime/types.js';
import type { CallSyntax, CastSyntax, LambdaSyntax, NameSyntax, SubquerySyntax, Syntax } from '../../sql/syntax.js';
import { buildCall, type CallSite, callBuiltin } from './bind.js';
import { type Context, findFunction } from './context.js';
import { type Argument, chooseOverload, type Match } from './overloads.js';
import { type NamedColumn, type Resolved, Scope } from './scope.js';
import { expandStar } from './stars.js';

export type { Resolved };

type Labelled = Argument & { readonly label?: (() => string) | undefined };

const BARE_FUNCTIONS = new Set(['current_date', 'current_timestamp', 'localtimestamp']);
const LAMBDA_VARIABLE = 'namedlambdavariable()';

const needsQuery = (what: string): never =>
  fail('UNSUPPORTED_FEATURE', `${what} needs many rows. Use it in a query, through \`sql\` or a DataFrame.`);

export function asCondition(value: Expr, { place }: Syntax): Expr {
  if (value.type.kind === 'boolean') return value;
  return fail(
    'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN',
    `A condition must be boolean, not ${typeName(value.type)}.`,
    place,
  );
}

/** For an expression over one row. `ClauseResolver` adds what only a query can have. */
export class Resolver {
  /** Counts references to lateral column aliases: those defined earlier in the same SELECT list. */
  protected lateralUses = 0;

  constructor(
    readonly context: Context,
    protected scope: Scope,
  ) {}

  resolve(syntax: Syntax): Resolved {
    try {
      switch (syntax.kind) {
        case 'literal':
          return this.known(this.constant(literal(syntax.value, syntax.type)), syntax);
        case 'datetime': {
          const { library, settings, now } = this.context;
          return this.known(this.constant(library.datetimeLiteral(syntax, settings, now)), syntax);
        }
        case 'name':
          return this.name(syntax);
        case 'call':
          return this.known(this.call(syntax), syntax);
        case 'cast':
          return this.known(this.cast(syntax), syntax);
        case 'field':
          return this.field(this.resolve(syntax.target), syntax.name, syntax.place);
        case 'subscript':
          return this.known(
            this.subscript(this.resolve(syntax.target), this.resolve(syntax.index), syntax.place),
            syntax,
          );
        case 'alias':
          return this.alias(this.resolve(syntax.operand), syntax.names);
        case 'subquery':
          return this.known(this.subquery(syntax), syntax);
        case 'parameter':
          return fail('UNBOUND_SQL_PARAMETER', 'This parameter has no value. Give it one in `args`, or with --arg.');
        case 'star':
          return fail('INVALID_USAGE_OF_STAR_OR_REGEX', '`*` can stand only for selected columns or for arguments.');
        case 'lambda':
          return fail(
            'INVALID_LAMBDA_FUNCTION_CALL',
            'A lambda can only be an argument of a function like `transform`.',
          );
      }
    } catch (error) {
      throw located(error, syntax.place);
    }
  }

  /** Like `resolve`, where a star may stand for any number of values. */
  expand(syntax: Syntax): Resolved[] {
    return syntax.kind === 'star' ? expandStar(syntax, this.scope, this) : [this.resolve(syntax)];
  }

  /** A condition, which Spark never casts from another type. */
  test(syntax: Syntax): Expr {
    return hoistReused(asCondition(this.resolve(syntax).value, syntax));
  }

  /** A call of one of the explode family, which only a query can place. */
  generator(syntax: CallSyntax): Expr {
    try {
      return this.apply(findFunction(syntax.name, this.context), syntax).value;
    } catch (error) {
      throw located(error, syntax.place);
    }
  }

  /** Lets a subclass replace an expression with a variable that already holds it, such as a GROUP BY key. */
  protected known(resolved: Resolved, _syntax?: Syntax): Resolved {
    return resolved;
  }

  protected subquery(_syntax: SubquerySyntax): Resolved {
    return needsQuery('A subquery');
  }

  private at(place: Place | undefined, defer?: CallSite['defer']): CallSite {
    const { library, settings, now } = this.context;
    return { library, settings, now, place, defer };
  }

  private constant(value: Literal): Resolved {
    return { value, label: () => this.context.library.literalLabel(value, this.context.settings) };
  }

  private alias({ value, label }: Resolved, names: readonly string[]): Resolved {
    if (names.length !== 1) fail('MULTI_ALIAS_WITHOUT_GENERATOR', 'Only the explode family takes several names.');
    return { value, label: () => `${label()} AS ${names[0]}`, name: names[0] };
  }

  protected name(syntax: NameSyntax): Resolved {
    const { parts, place } = syntax;
    const found = this.scope.find(syntax);
    if (!found) {
      const name = parts.join('.').toLowerCase();
      if (BARE_FUNCTIONS.has(name)) return this.call({ kind: 'call', name, args: [], place });
      if (syntax.fallback) return { ...this.resolve(syntax.fallback), name: parts.at(-1) };
      return this.scope.unresolved(parts, place);
    }
    const { column, used, isLambda } = found;
    const name = parts[used - 1];
    if (column.isLateral) this.lateralUses++;
    const label = (): string =>
      isLambda ? LAMBDA_VARIABLE : column.isLateral ? `lateralAliasReference(${name})` : name;
    return parts
      .slice(used)
      .reduce<Resolved>((target, field) => this.field(target, field, place), { ...this.column(column), name, label });
  }

  /** Whether this name means a column. */
  sees(name: NameSyntax): boolean {
    return !!this.scope.find(name);
  }

  column({ name, table, side, variable: value }: NamedColumn): Resolved {
    return this.known({ value, label: () => name, name, table, side });
  }

  field(target: Resolved, name: string, place?: Place): Resolved {
    const value = callBuiltin('.', [target.value, literal(name, STRING)], this.at(place));
    const isKey = target.value.type.kind === 'map';
    return this.known({
      value,
      label: () => (isKey ? `${target.label()}[${name}]` : `${target.label()}.${name}`),
      name,
    });
  }

  private subscript(target: Resolved, index: Resolved, place: Place | undefined): Resolved {
    const key = index.value.type.kind === 'string' ? constantOf(index.value) : undefined;
    const { type } = target.value;
    const hasFields = (type.kind === 'array' ? type.element : type).kind === 'struct';
    if (hasFields && typeof key === 'string') return this.field(target, key, place);
    const value = callBuiltin('[]', [target.value, index.value], this.at(place));
    return {
      value,
      label: () => `${target.label()}[${index.label()}]`,
      name: typeof key === 'string' ? key : undefined,
    };
  }

  private cast({ operand, type, isTry, place }: CastSyntax): Resolved {
    const { value, label } = this.resolve(operand);
    const { library, settings, now } = this.context;
    const written = (): string => `${isTry ? 'TRY_CAST' : 'CAST'}(${label()} AS ${typeName(type).toUpperCase()})`;
    return {
      value: library.cast(value, type, settings, { isTry, place, now }),
      label: isNested(type) ? label : written,
    };
  }

  protected call(syntax: CallSyntax): Resolved {
    const definition = findFunction(syntax.name, this.context);
    const { file } = this.scope.rows.around;
    if (file && definition.name === 'input_file_name') return { ...this.apply(definition, syntax), value: file };
    if (definition.generator) {
      const reason = `\`${syntax.name}\` makes rows, so it must stand alone in a SELECT list or a LATERAL VIEW.`;
      fail('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', reason);
    }
    return this.apply(definition, syntax);
  }

  protected apply(
    definition: FunctionDefinition,
    syntax: CallSyntax,
    defer = (_call: Call): Expr => needsQuery('An aggregate or a window function'),
  ): Resolved {
    const given: Labelled[] = [];
    for (const arg of syntax.args) {
      if (arg.kind === 'star' && TAKES_NO_STAR.test(syntax.name)) rejectStar(syntax);
      if (arg.kind === 'star') given.push(...this.expand(arg));
      else given.push(arg.kind === 'lambda' ? this.lambda(arg) : this.argument(arg));
    }
    for (const [keyword, arg] of syntax.named ?? []) given.push({ ...this.resolve(arg), keyword });
    const hiddenSeed = syntax.hiddenSeed === undefined ? undefined : literal(syntax.hiddenSeed, BIGINT);
    if (hiddenSeed) given.push({ value: hiddenSeed });

    const named = definition.name === syntax.name ? definition : { ...definition, name: syntax.name };
    const match = chooseOverload(named, given, this.context.settings);
    let isPlain = true;
    const deferring = (call: Call): Expr => {
      isPlain = false;
      return defer(call);
    };
    const value = buildCall(syntax.name, shiftSeed(match, syntax.seedShift), this.at(syntax.place, deferring));
    if (isPlain) rejectModifiers(syntax);
    const label = (): string => {
      const labels = match.args
        .filter((arg) => arg.value !== hiddenSeed)
        .map((arg) => ('label' in arg && arg.label ? arg.label() : this.constant(arg.value as Literal).label()));
      return (
        (match.overload.label ?? definition.label)?.(labels, syntax.name) ?? `${syntax.name}(${labels.join(', ')})`
      );
    };
    return { value, label };
  }

  private argument(syntax: Syntax): Resolved {
    const resolved = this.resolve(syntax);
    const { value } = resolved;
    if (value.kind !== 'literal' || syntax.kind === 'literal') return resolved;
    return { ...resolved, value: { ...value, isFolded: true } };
  }

  private lambda({ parameters: names, body, place }: LambdaSyntax): Labelled {
    let bodyLabel = (): string => '';
    return {
      label: () => `lambdafunction(${[bodyLabel(), ...names.map(() => LAMBDA_VARIABLE)].join(', ')})`,
      value: (types, fewest) => {
        if (names.length < fewest || names.length > types.length) {
          const expected = fewest === types.length ? fewest : `${fewest} to ${types.length}`;
          const reason = `This lambda has ${names.length} parameters, where it should have ${expected}.`;
          fail('INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', reason, place);
        }
        if (new Set(names.map(foldName)).size < names.length) {
          fail('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', 'Two parameters have the same name.', place);
        }
        const parameters = names.map((name, i) => variable(name, types[i], true));
        const columns = parameters.map((parameter) => ({ name: parameter.name, variable: parameter }));
        const next = this.scope;
        this.scope = new Scope(columns, { next, isLambda: true });
        const resolved = this.resolve(body);
        this.scope = next;
        bodyLabel = resolved.label;
        return lambda(parameters, resolved.value);
      },
    };
  }
}

const TAKES_NO_STAR = /^(\W+|and|or|not|div|negative|positive)$/;

/** `10% * price` parses as `10 % *`, with the alias `price`. */
function rejectStar({ name }: CallSyntax): never {
  const advice = name === '%' ? ' `%` gives a remainder: for 10 percent, write 0.1.' : '';
  return fail('INVALID_USAGE_OF_STAR_OR_REGEX', `A value is missing beside \`*\`.${advice}`);
}

function rejectModifiers({ name, distinct, filter, withinGroup, ignoreNulls, over }: CallSyntax): void {
  if (distinct || filter || withinGroup || ignoreNulls !== undefined) {
    fail(
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `\`${name}\` is not an aggregate function, so it takes only its arguments.`,
    );
  }
  if (over)
    fail(
      'UNSUPPORTED_EXPR_FOR_WINDOW',
      `\`${name}\` is neither an aggregate nor a window function, so it takes no OVER.`,
    );
}

/** Adds `shift` to a constant seed. A NULL or invalid seed is left for the function to deal with. */
function shiftSeed(match: Match, shift: bigint | undefined): Match {
  if (!shift) return match;
  const args = match.args.map((arg, i) => {
    const { value } = arg;
    if (!match.parameters[i].isSeed || typeof value === 'function' || value.kind !== 'literal') return arg;
    if (value.value === null || !['int', 'bigint'].includes(value.type.kind)) return arg;
    return { value: literal(BigInt.asIntN(64, BigInt(value.value as number | bigint) + shift), BIGINT) };
  });
  return { ...match, args };
}
