/** Turns the syntax of an expression into IR. */
import { fail, located, type Place } from '../../runtime/errors.js';
import { BIGINT, isNested, STRING, typeName } from '../../runtime/types.js';
import type { CallSyntax, CastSyntax, LambdaSyntax, NameSyntax, StarSyntax, Syntax } from '../../sql/syntax.js';
import type { FunctionDefinition } from '../define.js';
import type { Expr, Literal } from '../expression.js';
import { conditional, constantOf, lambda, literal, variable } from '../nodes.js';
import { hoistReused } from '../reuse.js';
import { buildCall, type CallSite, callBuiltin } from './bind.js';
import { type Context, findFunction } from './context.js';
import { type Argument, chooseOverload, type Match } from './overloads.js';
import { Scope, sameName } from './scope.js';

export interface Resolved {
  readonly value: Expr;
  /** How Spark would write it in the name of a column. Most are never asked for. */
  readonly label: () => string;
  /** The column, field or alias that it was written as. */
  readonly name?: string | undefined;
  /** The table of a bare column. */
  readonly table?: string | undefined;
}

type Labelled = Argument & { readonly label?: (() => string) | undefined };

const BARE_FUNCTIONS = new Set(['current_date', 'current_timestamp', 'localtimestamp']);
const LAMBDA_VARIABLE = 'namedlambdavariable()';

export class Resolver {
  constructor(
    readonly context: Context,
    private readonly scope: Scope,
  ) {}

  resolve(syntax: Syntax): Resolved {
    try {
      switch (syntax.kind) {
        case 'literal':
          return this.constant(literal(syntax.value, syntax.type));
        case 'datetime':
          return this.constant(this.context.library.datetimeLiteral(syntax, this.context.settings, this.context.now));
        case 'name':
          return this.name(syntax);
        case 'call':
          return this.call(syntax);
        case 'cast':
          return this.cast(syntax);
        case 'field':
          return this.field(this.resolve(syntax.target), syntax.name, syntax.place);
        case 'subscript':
          return this.subscript(this.resolve(syntax.target), this.resolve(syntax.index), syntax.place);
        case 'alias':
          return this.alias(this.resolve(syntax.operand), syntax.names);
        case 'subquery':
          return fail('UNSUPPORTED_FEATURE', 'A subquery cannot stand here.');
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
    return syntax.kind === 'star' ? this.star(syntax) : [this.resolve(syntax)];
  }

  /** A condition, which Spark never casts from another type. */
  test(syntax: Syntax): Expr {
    const { value } = this.resolve(syntax);
    if (value.type.kind === 'boolean') return hoistReused(value);
    const reason = `A condition must be boolean, not ${typeName(value.type)}.`;
    return fail('DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN', reason, syntax.place);
  }

  /** A call of one of the explode family, which only a query can place. */
  generator(syntax: CallSyntax): Expr {
    try {
      return this.apply(findFunction(syntax.name, this.context), syntax).value;
    } catch (error) {
      throw located(error, syntax.place);
    }
  }

  private at(place: Place | undefined): CallSite {
    const { library, settings, now } = this.context;
    return { library, settings, now, place };
  }

  private constant(value: Literal): Resolved {
    return { value, label: () => this.context.library.literalLabel(value, this.context.settings) };
  }

  private alias({ value, label }: Resolved, names: readonly string[]): Resolved {
    if (names.length !== 1) fail('MULTI_ALIAS_WITHOUT_GENERATOR', 'Only the explode family takes several names.');
    return { value, label: () => `${label()} AS ${names[0]}`, name: names[0] };
  }

  private name({ parts, place }: Pick<NameSyntax, 'parts' | 'place'>): Resolved {
    const found = this.scope.find(parts, place);
    if (!found) {
      const name = parts.join('.').toLowerCase();
      if (BARE_FUNCTIONS.has(name)) return this.call({ kind: 'call', name, args: [], place });
      return this.scope.unresolved(parts, place);
    }
    const { column, used, isLambda } = found;
    const name = parts[used - 1];
    const base: Resolved = {
      value: column.variable,
      label: () => (isLambda ? LAMBDA_VARIABLE : column.isLateral ? `lateralAliasReference(${name})` : name),
      name,
      table: column.table,
    };
    return parts.slice(used).reduce((target, field) => this.field(target, field, place), base);
  }

  private field(target: Resolved, name: string, place: Place | undefined): Resolved {
    const value = callBuiltin('.', [target.value, literal(name, STRING)], this.at(place));
    const isKey = target.value.type.kind === 'map';
    return { value, label: () => (isKey ? `${target.label()}[${name}]` : `${target.label()}.${name}`), name };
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

  private star({ qualifier, except, place }: StarSyntax): Resolved[] {
    const columns = this.scope.star.filter(
      ({ table }) => qualifier.length === 0 || (qualifier.length === 1 && sameName(table, qualifier[0])),
    );
    const all: Resolved[] =
      columns.length > 0 || qualifier.length === 0
        ? columns.map(({ name, table, variable }) => ({ value: variable, label: () => name, name, table }))
        : this.fieldsOf(qualifier, place);
    const isExcluded = (each: Resolved, { parts }: NameSyntax): boolean =>
      sameName(each.name, parts[parts.length - 1]) && parts.slice(0, -1).every((part) => sameName(each.table, part));
    for (const name of except) {
      if (all.some((each) => isExcluded(each, name))) continue;
      this.name(name);
      fail('UNSUPPORTED_FEATURE', 'EXCEPT can leave out only whole columns of its star.', name.place);
    }
    return all.filter((each) => !except.some((name) => isExcluded(each, name)));
  }

  private fieldsOf(parts: readonly string[], place: Place | undefined): Resolved[] {
    const target = this.scope.find(parts, place) && this.name({ parts, place });
    if (target?.value.type.kind !== 'struct') {
      return fail('CANNOT_RESOLVE_STAR_EXPAND', `\`${parts.join('.')}\` is neither a table nor a struct.`, place);
    }
    return target.value.type.fields.map(({ name }) => this.field(target, name, place));
  }

  private call(syntax: CallSyntax): Resolved {
    const definition = findFunction(syntax.name, this.context);
    if (definition.generator) {
      const reason = `\`${syntax.name}\` makes rows, so it must stand alone in a SELECT list or a LATERAL VIEW.`;
      fail('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', reason);
    }
    return this.apply(definition, syntax);
  }

  private apply(definition: FunctionDefinition, syntax: CallSyntax): Resolved {
    const given: Labelled[] = [];
    for (const arg of syntax.args) {
      if (arg.kind === 'star') given.push(...this.star(arg));
      else given.push(arg.kind === 'lambda' ? this.lambda(arg) : this.argument(arg));
    }
    for (const [keyword, arg] of syntax.named ?? []) given.push({ ...this.resolve(arg), keyword });
    const hiddenSeed = syntax.hiddenSeed === undefined ? undefined : literal(syntax.hiddenSeed, BIGINT);
    if (hiddenSeed) given.push({ value: hiddenSeed });

    const match = chooseOverload(definition, given, this.context.settings);
    const value = buildCall(syntax.name, shiftSeed(match, syntax.seedShift), this.at(syntax.place));
    const label = (): string => {
      const labels = match.args
        .filter((arg) => arg.value !== hiddenSeed)
        .map((arg) => ('label' in arg && arg.label ? arg.label() : this.constant(arg.value as Literal).label()));
      return (
        (match.overload.label ?? definition.label)?.(labels, syntax.name) ?? `${syntax.name}(${labels.join(', ')})`
      );
    };
    return syntax.distinct || syntax.filter ? this.qualifyAggregate({ value, label }, syntax) : { value, label };
  }

  private argument(syntax: Syntax): Resolved {
    const resolved = this.resolve(syntax);
    const { value } = resolved;
    if (value.kind !== 'literal' || syntax.kind === 'literal') return resolved;
    return { ...resolved, value: { ...value, isFolded: true } };
  }

  /** `count(DISTINCT x)` and `sum(x) FILTER (WHERE …)`. */
  private qualifyAggregate(
    { value: aggregate, label }: Resolved,
    { name, distinct, filter, place }: CallSyntax,
  ): Resolved {
    if (aggregate.kind !== 'call' || !aggregate.operation.accumulator) {
      return fail('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', `\`${name}\` takes no DISTINCT or FILTER.`);
    }
    let [arg] = aggregate.args;
    if (filter) arg = conditional([{ test: this.test(filter), result: arg }], literal(null, arg.type));
    if (distinct && name !== 'count') {
      fail(
        'UNSUPPORTED_FEATURE',
        'Of the aggregates, only `count` takes DISTINCT. Run the query on Spark with --remote.',
      );
    }
    return {
      value: distinct ? callBuiltin('count distinct', [arg], this.at(place)) : { ...aggregate, args: [arg] },
      label: () =>
        (distinct ? label().replace('(', '(DISTINCT ') : label()) +
        (filter ? ` FILTER (WHERE ${this.resolve(filter).label()})` : ''),
    };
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
        if (new Set(names.map((name) => name.toLowerCase())).size < names.length) {
          fail('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', 'Two parameters have the same name.', place);
        }
        const parameters = names.map((name, i) => variable(name, types[i], true));
        const columns = parameters.map((parameter) => ({ name: parameter.name, variable: parameter }));
        const resolved = new Resolver(this.context, new Scope(columns, this.scope, true)).resolve(body);
        bodyLabel = resolved.label;
        return lambda(parameters, resolved.value);
      },
    };
  }
}

/** A seed that is NULL, or not a fit constant, is left for the function's own rules. */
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
