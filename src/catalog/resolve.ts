/**
 * Resolves a query's names against the catalog, before the planner sees it. Tables and views become its inputs,
 * variables become the fallbacks of names, and functions written in SQL become definitions like the built-in ones.
 */
import type { Session } from '../api/options.js';
import { guarded, Query } from '../api/query.js';
import { evaluate } from '../api/sources.js';
import { awaited, type Flow } from '../engine/flow.js';
import { commonType } from '../ir/coercion.js';
import { type Builder, defineFunction, type FunctionDefinition } from '../ir/define.js';
import type { Expr } from '../ir/expression.js';
import { literal, share, variable } from '../ir/nodes.js';
import { ANY, repeated } from '../ir/parameters.js';
import { substitute } from '../ir/tree.js';
import { Resolver } from '../planner/bind/resolve.js';
import { Scope } from '../planner/bind/scope.js';
import { SeedChooser } from '../planner/bind/seeds.js';
import { fail, SparkError } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import type { Table } from '../runtime/table.js';
import { type DataType, INT, STRING, sameType, typeName } from '../runtime/types.js';
import { aliasSyntax, extended, nameSyntax, UNIT } from '../sql/build.js';
import { printName, printType } from '../sql/print-literal.js';
import type { ColumnDefinition, Properties } from '../sql/statement-syntax.js';
import type {
  CallSyntax,
  ClauseSyntax,
  LiteralSyntax,
  NameSyntax,
  QuerySyntax,
  SourceSyntax,
  Syntax,
} from '../sql/syntax.js';
import { mapClause, mapSource, mapSyntax, partsOf, tableKey } from '../sql/walk.js';
import { type Catalog, type CatalogView, isTemporary, keyOf, type Relation, type SqlFunction } from './catalog.js';
import { type CatalogTable, type FullName, labelOf, StoredRows, scanOf, textLengthOf } from './tables.js';

export const castSyntax = (operand: Syntax, type: DataType, isTry = false): Syntax => ({
  kind: 'cast',
  operand,
  type,
  isTry,
});
export const selecting = (query: QuerySyntax, items: readonly Syntax[]): QuerySyntax =>
  extended(query, [{ kind: 'select', items }]);
export const tableSyntax = (name: string): QuerySyntax => ({ source: { kind: 'table', name }, clauses: [] });
/** Names for columns that are to be told apart by position, since a query may give one name twice. */
export const numbered = (count: number): string[] => Array.from({ length: count }, (_, i) => `column ${i}`);

type Input = Table | Query;
type TableSource = SourceSyntax & { readonly kind: 'table' };

/** Where the syntax being resolved was written: in the statement itself, or in a view or a function that it uses. */
interface Site {
  readonly database: FullName;
  /** The views and functions around it, outermost first. One that uses itself would be there twice. */
  readonly within: readonly (CatalogView | SqlFunction)[];
  /** The arguments of the table function that it is the body of. */
  readonly arguments?: ReadonlyMap<string, Syntax>;
}

/** One for each statement. */
export class CatalogResolver {
  /** The relations, functions and variables that the statement uses, directly or not. */
  readonly used = new Set<{ readonly name: FullName }>();
  /** Whether any call took a seed from the session's. */
  tookSeeds = false;
  readonly #functions = new Map<string, FunctionDefinition>();
  readonly #opened = new Map<Relation, Input>();
  /** The inputs of the query being rewritten, by their keys. Opening one may have to wait for a file. */
  #wanted = new Map<string, () => Flow<never, Input>>();

  constructor(
    readonly catalog: Catalog,
    readonly session: Session,
  ) {}

  /** `given` are inputs that the caller's own syntax names, and that are not in the catalog. */
  analyze(syntax: QuerySyntax, given: Readonly<Record<string, Input>> = {}): Flow<never, Query> {
    return this.#analyze(syntax, this.#here, this.session, given);
  }

  /** Lets the queries that follow call a function. */
  define(definition: FunctionDefinition): void {
    this.#functions.set(definition.name, definition);
  }

  /** The value of an expression that reads no table. */
  constant(syntax: Syntax, site = this.#here): LiteralSyntax {
    const resolved = this.#rewriter(site).expression(syntax);
    return evaluate(resolved, this.#withFunctions(this.session));
  }

  *open(relation: Relation, site = this.#here): Flow<never, Input> {
    this.used.add(relation);
    if (relation.kind === 'host') return relation.input;
    const input =
      this.#opened.get(relation) ??
      (relation.kind === 'view' ? yield* this.#view(relation, site) : yield* this.#table(relation));
    this.#opened.set(relation, input);
    return input;
  }

  /** What the planner calls a table: the last part of its name, or all of it if another table or view ends likewise. */
  qualifierOf(parts: readonly string[], { database } = this.#here): string {
    const { relations } = this.catalog;
    const last = parts[parts.length - 1];
    const found = relations.find(parts, database);
    const hasNamesake = relations.all.some((each) => each !== found && sameName(each.name.at(-1), last));
    return found && !isTemporary(found) && hasNamesake ? keyOf(found.name) : last;
  }

  get #here(): Site {
    return { database: this.catalog.database, within: [] };
  }

  *#analyze(
    written: QuerySyntax,
    site: Site,
    session: Session,
    given: Readonly<Record<string, Input>> = {},
  ): Flow<never, Query> {
    const inputs = new Map(Object.entries(given));
    const wanted = new Map<string, () => Flow<never, Input>>();
    this.#wanted = wanted;
    const syntax = guarded(() => this.#rewriter(site, inputs).query(written));
    for (const [key, open] of wanted) inputs.set(key, yield* open());
    const query = Query.of(syntax, this.#withFunctions(session), inputs);
    this.tookSeeds ||= query.chosenSeeds.length > 0;
    return query;
  }

  #withFunctions(session: Session): Session {
    return this.#functions.size === 0
      ? session
      : { ...session, functions: new Map([...session.functions, ...this.#functions]) };
  }

  #rewriter(
    site: Site,
    given?: ReadonlyMap<string, Input>,
  ): { expression(syntax: Syntax): Syntax; query(query: QuerySyntax): QuerySyntax } {
    // Every use of a WITH query is the same object, and must stay so.
    const done = new Map<QuerySyntax, QuerySyntax>();
    const expression = (syntax: Syntax): Syntax => {
      const mapped = mapSyntax(syntax, expression, query);
      if (mapped.kind === 'star') return { ...mapped, qualifier: this.#withoutDatabase(mapped.qualifier, site) };
      return mapped.kind === 'name'
        ? this.#name(mapped, site)
        : mapped.kind === 'call'
          ? this.#call(mapped, site)
          : mapped;
    };
    const query = (written: QuerySyntax): QuerySyntax => {
      const known = done.get(written);
      if (known) return known;
      const source = mapSource(written.source, expression, query);
      const start =
        source.kind === 'table' && !given?.has(source.name) ? this.#source(source, site) : { source, clauses: [] };
      const result = extended(
        start,
        written.clauses.map((clause) => mapClause(clause, expression, query)),
      );
      done.set(written, result);
      return result;
    };
    return { expression, query };
  }

  // Tables and views

  #source(source: TableSource, site: Site): QuerySyntax {
    const { name, format, call, place } = source;
    if (call) return call.name === 'read_files' ? this.#readFiles(call, site) : this.#tableFunction(call, site);
    if (format) {
      const [{ files }, { timeZone }] = [this.catalog, this.session.settings];
      this.#wanted.set(tableKey(source), () =>
        opening(() => files.readNamed?.(name, format, timeZone) ?? files.read(name, { format }, timeZone)),
      );
      return { source, clauses: [] };
    }
    const parts = source.parts ?? [name];
    // A temporary view that was made later does not hide the table of a permanent one.
    const isPermanent = site.within.some((each) => !isTemporary(each));
    const permanent = isPermanent ? this.catalog.relations.get([...site.database, name]) : undefined;
    const relation = permanent ?? this.catalog.relation({ parts, place }, site.database);
    this.#wanted.set(keyOf(relation.name), () => this.open(relation, site));
    if (relation.name.length === 1 && !source.parts) return { source, clauses: [] };
    const table = this.qualifierOf([...relation.name.slice(0, -1), ...parts.slice(-1)], site);
    return { source: { kind: 'table', name: keyOf(relation.name), place }, clauses: [{ kind: 'rename', table }] };
  }

  *#table(table: CatalogTable): Flow<never, Input> {
    const { columns, options, format = 'parquet' } = table;
    if (columns.some(({ textLength }) => textLength?.isPadded)) {
      for (const name of COMPARISONS) this.#functions.set(name, paddingComparison(name, this.session));
    }
    // As in Spark, a DataFrame sees the rows that were inserted after it was made.
    const rows = (): StoredRows => {
      const latest = this.catalog.relations.get(table.name);
      return latest?.kind === 'table' && latest.columns === columns ? latest.rows : table.rows;
    };
    if (options.path === undefined) return scanOf(columns, rows);
    const schema = columns.map(({ name, type }) => `${printName(name)} ${printType(type)}`).join(', ');
    try {
      const files = yield* this.readFiles({ ...options, format, schema });
      // The reader puts the columns that name folders last.
      const ordered = selecting(
        tableSyntax('files'),
        columns.map(({ name }) => nameSyntax(name)),
      );
      return Query.of(ordered, this.session, new Map([['files', files]]));
    } catch (error) {
      const isUnwritten = error instanceof SparkError && error.condition === 'PATH_NOT_FOUND' && !isTemporary(table);
      if (isUnwritten) return scanOf(columns, () => StoredRows.NONE);
      throw error;
    }
  }

  readFiles({ path, ...settings }: Properties): Flow<never, Table> {
    return opening(() => this.catalog.files.read(path, settings, this.session.settings.timeZone));
  }

  /** Databricks' `read_files`, which unlike Spark's reader takes a CSV file to have a header, and infers its types. */
  #readFiles(call: CallSyntax, site: Site): QuerySyntax {
    if (call.args.length !== 1) fail('WRONG_NUM_ARGS', "Write read_files('path', option => value, …).", call.place);
    const text = (arg: Syntax): string => String(this.constant(castSyntax(arg, STRING), site).value);
    const path = text(call.args[0]);
    const named = Object.fromEntries((call.named ?? []).map(([name, value]) => [name.toLowerCase(), text(value)]));
    const { infercolumntypes = 'true', schemaevolutionmode: _, ...options } = named;
    const format =
      options.format?.toLowerCase() ?? /\.(csv|json)l?(\.\w+)?$/i.exec(path)?.[1].toLowerCase() ?? 'parquet';
    const defaults = format === 'csv' && { header: 'true', inferschema: infercolumntypes };
    const key = `read_files ${this.#wanted.size}`;
    this.#wanted.set(key, () => this.readFiles({ ...defaults, ...options, format, path }));
    return tableSyntax(key);
  }

  /** Unless its schema evolves, a view keeps the columns that it was made with, whatever has happened to its tables. */
  *#view(view: CatalogView, site: Site): Flow<never, Query> {
    const query = yield* this.#analyze(view.query, this.#inside(view, site), {
      ...this.session,
      ...view.origin.session,
    });
    if (view.schemaMode === 'EVOLUTION') return query;
    const { fields } = query;
    const names = numbered(fields.length);
    const positions: number[] = [];
    const items = view.columns.map(({ name, sourceName, type }) => {
      const position = fields.findIndex((field, i) => sameName(field.name, sourceName) && !positions.includes(i));
      if (position < 0)
        fail(
          'INCOMPATIBLE_VIEW_SCHEMA_CHANGE',
          `The query of the view ${labelOf(view)} no longer gives \`${sourceName}\`.`,
        );
      positions.push(position);
      const now = fields[position].type;
      if (view.schemaMode === 'BINDING' && !isWidening(now, type)) {
        fail(
          'CANNOT_UP_CAST_DATATYPE',
          `\`${name}\` of the view ${labelOf(view)} was ${typeName(type)}, but is now ${typeName(now)}.`,
        );
      }
      return aliasSyntax(
        castSyntax(nameSyntax(names[position]), view.schemaMode === 'TYPE EVOLUTION' ? now : type),
        name,
      );
    });
    const isUnchanged =
      fields.length === items.length &&
      view.columns.every(({ name, type }, i) => name === fields[i].name && sameType(type, fields[i].type));
    return isUnchanged ? query : query.with({ kind: 'rename', columns: names }).with({ kind: 'select', items });
  }

  #inside(object: CatalogView | SqlFunction, { within }: Site): Site {
    if (within.includes(object))
      fail('kind' in object ? 'RECURSIVE_VIEW' : 'CYCLIC_FUNCTION_REFERENCE', `${labelOf(object)} uses itself.`);
    return { database: object.origin.database, within: [...within, object] };
  }

  // Qualified columns, and variables

  /** `silver.orders.id` as `orders.id`, since the planner knows a table by one name. See `qualifierOf`. */
  #withoutDatabase(parts: readonly string[], site: Site): readonly string[] {
    const length = [3, 2].find(
      (count) => count <= parts.length && this.catalog.relations.find(parts.slice(0, count), site.database),
    );
    return length ? [this.qualifierOf(parts.slice(0, length), site), ...parts.slice(length)] : parts;
  }

  #name(syntax: NameSyntax, site: Site): Syntax {
    const parts = this.#withoutDatabase(syntax.parts, site);
    if (parts !== syntax.parts) return { ...syntax, fallback: { ...syntax, parts } };
    const owner = site.within.at(-1)?.name.at(-1) ?? '';
    const withFallback = (
      prefix: readonly string[],
      find: (name: string) => Syntax | undefined,
    ): Syntax | undefined => {
      const [name, ...fields] = syntax.parts.slice(prefix.length);
      const found =
        name !== undefined && keyOf(syntax.parts.slice(0, prefix.length)) === keyOf(prefix) && find(name.toLowerCase());
      return found
        ? {
            ...syntax,
            fallback: fields.reduce<Syntax>((target, field) => ({ kind: 'field', target, name: field }), found),
          }
        : undefined;
    };
    const argument = (name: string): Syntax | undefined => site.arguments?.get(name);
    const value = (name: string): Syntax | undefined => this.catalog.variables.get(name)?.value;
    return (
      withFallback([owner], argument) ??
      withFallback([], argument) ??
      withFallback(['system', 'session'], value) ??
      withFallback(['session'], value) ??
      withFallback([], value) ??
      syntax
    );
  }

  // Functions

  #call(call: CallSyntax, site: Site): Syntax {
    const { name } = call;
    if (this.session.functions.has(name) || this.session.library.functions.has(name)) return call;
    const [catalog, database] = this.catalog.database;
    if (name === 'current_catalog') this.#functions.set(name, constantFunction(name, catalog));
    if (name === 'current_database' || name === 'current_schema')
      this.#functions.set(name, constantFunction('current_schema', database));
    const found = this.catalog.sqlFunctions.find(name.split('.'), site.database);
    return found ? this.#scalarFunction(found, call, site) : call;
  }

  /** Each call gets a definition of its own, so that two calls of a function that uses `rand()` differ. */
  #scalarFunction(definition: SqlFunction, call: CallSyntax, site: Site): Syntax {
    const { parameters, body, origin } = definition;
    if (!('expression' in body))
      return fail('NOT_A_SCALAR_FUNCTION', `${labelOf(definition)} gives a table, so it belongs in FROM.`, call.place);
    this.used.add(definition);
    const args = argumentsFor(definition, call);
    const inner = this.#rewriter(this.#inside(definition, site));
    const result = inner.expression(body.type ? castSyntax(body.expression, body.type) : body.expression);
    const [owner, key] = [
      definition.name[definition.name.length - 1],
      `${keyOf(definition.name)} ${this.#functions.size}`,
    ];
    const define = (rewrite: (values: Expr[], build: Builder) => Expr): void => {
      const label = (labels: readonly string[]): string =>
        `${keyOf(definition.name)}(${labels.slice(0, call.named ? args.length : call.args.length).join(', ')})`;
      this.#functions.set(key, { ...ownFunction(owner, rewrite), label });
    };

    if (partsOf(selecting(UNIT, [result])).expressions.some(({ kind }) => kind === 'subquery')) {
      // Only a query can hold a subquery: f(x) becomes (SELECT body FROM (SELECT x AS parameter) AS f).
      const row =
        args.length === 0
          ? UNIT
          : extended(
              selecting(
                UNIT,
                args.map((arg, i) => aliasSyntax(castSyntax(arg, parameters[i].type), parameters[i].name)),
              ),
              [{ kind: 'rename', table: owner }],
            );
      define((values) => values[args.length]);
      return {
        ...call,
        name: key,
        named: [],
        args: [...args, { kind: 'subquery', form: 'scalar', operands: [], query: selecting(row, [result]) }],
      };
    }

    const context = { ...this.#withFunctions(this.session), ...origin.session };
    const { seed } = this.session;
    const seeds = new SeedChooser(seed === undefined ? undefined : ~seed + BigInt(this.#functions.size), context);
    const seeded = seeds.expression(result);
    this.tookSeeds ||= seeds.count > 0;
    define((values, build) => {
      const columns = parameters.map(({ name, type }) => ({
        name,
        table: owner,
        variable: variable(name, type, true),
      }));
      return columns.reduceRight(
        (inner, column, i) =>
          share(build.cast(values[i], parameters[i].type), (value) =>
            substitute(inner, (used) => (used === column.variable ? value : used)),
          ),
        new Resolver(context, new Scope(columns)).resolve(seeded).value,
      );
    });
    return { ...call, name: key, named: [], args };
  }

  #tableFunction(call: CallSyntax, site: Site): QuerySyntax {
    const definition =
      this.catalog.sqlFunctions.find(call.name.split('.'), site.database) ??
      fail('UNRESOLVABLE_TABLE_VALUED_FUNCTION', `There is no table function \`${call.name}\`.`, call.place);
    const { parameters, body } = definition;
    if (!('query' in body))
      return fail('NOT_A_TABLE_FUNCTION', `${labelOf(definition)} gives one value, not a table.`, call.place);
    this.used.add(definition);
    const args = argumentsFor(definition, call).map((arg, i) => castSyntax(arg, parameters[i].type));
    const owner = definition.name[definition.name.length - 1];
    const rowsFor = (values: readonly Syntax[]): QuerySyntax => {
      const named = new Map(parameters.map(({ name }, i) => [name.toLowerCase(), values[i]]));
      const query = this.#rewriter({ ...this.#inside(definition, site), arguments: named }).query(body.query);
      const rows: QuerySyntax = { source: { kind: 'subquery', query }, clauses: [] };
      return extended(rows, [...(body.columns ? convertingTo(body.columns) : []), { kind: 'rename', table: owner }]);
    };
    const isConstant = partsOf(selecting(UNIT, args)).expressions.every(
      ({ kind }) => kind !== 'name' && kind !== 'subquery',
    );
    if (isConstant) return rowsFor(args.map((arg) => evaluate(arg, this.#withFunctions(this.session))));

    // The arguments are computed outside the body, where its columns cannot hide the ones that they read.
    const names = args.map((_, i) => `argument ${site.within.length} ${i}`);
    const right = rowsFor(names.map((name) => nameSyntax(name)));
    return extended(
      selecting(
        UNIT,
        args.map((arg, i) => aliasSyntax(arg, names[i])),
      ),
      [
        { kind: 'join', type: 'inner', isLateral: true, right },
        { kind: 'select', items: [{ kind: 'star', qualifier: [owner], except: [] }] },
        { kind: 'rename', table: owner },
      ],
    );
  }
}

function* opening(open: () => Table | Promise<Table>): Flow<never, Table> {
  const table = open();
  return table instanceof Promise ? yield* awaited(table) : table;
}

/** Whether a cast loses nothing. */
export function isWidening(from: DataType, to: DataType): boolean {
  const common = to.kind === 'string' ? to : commonType([from, to], { ansi: true, promoteStrings: false });
  return !!common && sameType(common, to);
}

function convertingTo(columns: readonly ColumnDefinition[]): ClauseSyntax[] {
  const names = numbered(columns.length);
  const items = columns.map(({ name, type }, i) => aliasSyntax(castSyntax(nameSyntax(names[i]), type), name));
  return [
    { kind: 'rename', columns: names },
    { kind: 'select', items },
  ];
}

/** One argument for each parameter: given by position, given by name, or its default. */
function argumentsFor(definition: SqlFunction, { args, named = [], place }: CallSyntax): Syntax[] {
  const { parameters } = definition;
  const label = labelOf(definition);
  const given: (Syntax | undefined)[] = [...args];
  for (const [name, value] of named) {
    const position = parameters.findIndex((parameter) => sameName(parameter.name, name));
    if (position < 0) fail('UNRECOGNIZED_PARAMETER_NAME', `${label} has no parameter \`${name}\`.`, place);
    if (given[position]) fail('DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT', `\`${name}\` is given twice.`, place);
    given[position] = value;
  }
  if (args.length > parameters.length)
    fail('WRONG_NUM_ARGS', `${label} takes at most ${parameters.length} arguments, not ${args.length}.`, place);
  const missing = named.length > 0 ? 'REQUIRED_PARAMETER_NOT_FOUND' : 'WRONG_NUM_ARGS';
  return parameters.map(
    (parameter, i) =>
      given[i] ?? parameter.default ?? fail(missing, `${label} needs a value for \`${parameter.name}\`.`, place),
  );
}

const ownFunction = (name: string, rewrite: (args: Expr[], build: Builder) => Expr): FunctionDefinition =>
  defineFunction({
    name,
    summary: 'A function of the catalog.',
    examples: [],
    parameters: { args: repeated(ANY, 0) },
    rewrite,
  });

const constantFunction = (name: string, value: string): FunctionDefinition => ({
  ...ownFunction(name, () => literal(value, STRING)),
  label: () => `${name}()`,
});

const COMPARISONS = ['=', '<=>', '<', '<=', '>', '>=', 'in'];

/** Compared with constants or with another CHAR column, a CHAR column is padded to the longest, and so are they. */
function paddingComparison(name: string, { library }: Session): FunctionDefinition {
  const lengthOf = (arg: Expr): number | undefined => {
    if (arg.kind === 'literal')
      return arg.value === null ? 0 : arg.type.kind === 'string' ? [...(arg.value as string)].length : undefined;
    const text = textLengthOf(arg.type);
    return arg.kind === 'variable' && text?.isPadded ? text.length : undefined;
  };
  const compare = (args: Expr[], build: Builder): Expr => {
    const lengths = args.map(lengthOf);
    if (lengths.includes(undefined) || args.every(({ kind }) => kind === 'literal')) return build.call(name, ...args);
    const longest = literal(Math.max(...(lengths as number[])), INT);
    return build.call(name, ...args.map((arg) => build.call('rpad', arg, longest, literal(' ', STRING))));
  };
  const { label } = library.functions.get(name) as FunctionDefinition;
  return { ...ownFunction(name, compare), ...(label && { label }) };
}
