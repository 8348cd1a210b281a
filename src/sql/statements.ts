/** The grammar of statements: definitions, changes to rows, settings, and SHOW and DESCRIBE. */
import { fail } from '../runtime/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../runtime/settings.js';
import { STRING } from '../runtime/types.js';
import { extended, stringSyntax, unaliased } from './build.js';
import { type Cursor, isName } from './cursor.js';
import { dataType } from './data-types.js';
import { expression, namedExpression, qualifiedName } from './expressions.js';
import { startsQuery } from './keywords.js';
import { scan } from './lexer.js';
import { type Evaluate, parse } from './parse.js';
import { leadingWith } from './queries.js';
import { fromClause, relation } from './relations.js';
import type {
  Alteration,
  Assignment,
  ColumnDefinition,
  ColumnPosition,
  CreateFunction,
  CreateTable,
  Insert,
  Merge,
  ObjectKind,
  OnConflict,
  PartitionSpec,
  Properties,
  RowAction,
  SchemaMode,
  Scope,
  Statement,
} from './statement-syntax.js';
import type { NameSyntax, QuerySyntax, Syntax } from './syntax.js';
import { mapSyntax } from './walk.js';

type Mutable<Type> = { -readonly [Key in keyof Type]: Type[Key] };
/** Puts a query in the scope of the WITH that opened the statement. */
type InScope = (query: QuerySyntax) => QuerySyntax;

export function parseStatement(text: string, limits: Limits, evaluate: Evaluate): Statement {
  const read = (cursor: Cursor): Statement => {
    if (cursor.token.kind === 'end') fail('PARSE_EMPTY_STATEMENT', 'The statement is empty.');
    const result = statement(cursor);
    while (cursor.at(';')) cursor.advance();
    return result;
  };
  return setting(text) ?? parse(text, limits, read, evaluate);
}

/** A notebook widget's statement. Refuses a cell in another language. Undefined for other text, which Spark parses. */
export const parseNotebookOnly = (text: string): Statement | undefined =>
  /^\s*(%\w|(CREATE|REMOVE)\s+WIDGET\b)/i.test(text) ? parse(text, DEFAULT_LIMITS, statement) : undefined;

/** Valid in Spark, Delta or Databricks, but not here. Matched against a statement's first words. */
const UNSUPPORTED = new RegExp(
  `^(${[
    'BEGIN|CALL|GRANT|REVOKE|DENY|RESTORE|UNDROP|SYNC|GENERATE|COPY INTO|LOAD DATA|APPLY CHANGES|CONVERT TO DELTA',
    '(ADD|LIST) (JAR|FILE|ARCHIVE)S?',
    '(CREATE( OR (REPLACE|REFRESH))?|ALTER|DROP|REFRESH)( TEMP(ORARY)?)? (MATERIALIZED VIEW|(STREAMING )?LIVE \\w+|STREAMING \\w+|(EXTERNAL )?VOLUME|EXTERNAL LOCATION|(BLOOMFILTER )?INDEX|PROCEDURE|FLOW|SHARE|ROLE|CONNECTION)',
    'DESC(RIBE)? (HISTORY|DETAIL|PROCEDURE|CATALOG|VOLUME)(?= \\w)',
    'SET (ROLE|PATH)',
  ].join('|')})\\b`,
);

function firstWords({ text, token }: Cursor, count: number): string {
  const words = [];
  for (let word = token; words.length < count && isName(word); word = scan(text, word.end))
    words.push(word.key || 'NAME');
  return words.join(' ');
}

const STATEMENTS: Readonly<Record<string, (cursor: Cursor) => Statement>> = {
  CREATE: create,
  REPLACE: (cursor) => ({ ...createTable(expecting(cursor, 'TABLE'), 'permanent', 'replace'), mustExist: true }),
  DROP: drop,
  ALTER: alter,
  COMMENT: commentOn,
  TRUNCATE: (cursor) => {
    const name = qualifiedName(expecting(cursor, 'TABLE'));
    return { kind: 'alter', name, alterations: [{ kind: 'truncate', partition: partitionSpec(cursor) }] };
  },
  USE: (cursor) => {
    const word =
      isName(cursor.peek()) && /^(CATALOG|DATABASE|SCHEMA|NAMESPACE)$/.test(cursor.token.key) && cursor.advance().key;
    return { kind: 'use', name: nameOrString(cursor), isCatalog: word === 'CATALOG' };
  },
  SET: set,
  DECLARE: declare,
  EXECUTE: (cursor) => ({
    kind: 'execute',
    text: expression(expecting(cursor, 'IMMEDIATE')),
    into: cursor.accept('INTO') ? cursor.list(qualifiedName) : [],
    args: cursor.accept('USING') ? usingArguments(cursor) : [],
  }),
  SHOW: show,
  DESC: describe,
  DESCRIBE: describe,
  EXPLAIN: (cursor) => {
    oneOf(cursor, 'EXTENDED', 'FORMATTED', 'CODEGEN', 'COST', 'LOGICAL');
    const explained = statement(cursor);
    return explained.kind === 'query'
      ? { kind: 'explain', query: explained.query }
      : cursor.unsupported('EXPLAIN of a command');
  },
  CACHE: cache,
  UNCACHE: (cursor) => housekeeping(expecting(cursor, 'TABLE'), !cursor.accept('IF', 'EXISTS')),
  CLEAR: (cursor) => housekeeping(expecting(cursor, 'CACHE'), false),
  ANALYZE: (cursor) => housekeeping(cursor, cursor.accept('TABLE')),
  REFRESH: (cursor) => housekeeping(cursor, cursor.accept('TABLE')),
  MSCK: (cursor) => housekeeping(expecting(cursor, 'REPAIR', 'TABLE'), true),
  FSCK: (cursor) => housekeeping(expecting(cursor, 'REPAIR', 'TABLE'), true),
  REPAIR: (cursor) => housekeeping(expecting(cursor, 'TABLE'), true),
  REORG: (cursor) => housekeeping(expecting(cursor, 'TABLE'), true),
  OPTIMIZE: (cursor) => housekeeping(cursor, cursor.atName()),
  VACUUM: (cursor) => housekeeping(cursor, cursor.atName()),
  REMOVE: (cursor) => housekeeping(expecting(cursor, 'WIDGET'), false),
};

function statement(cursor: Cursor): Statement {
  if (cursor.at('%') && isName(cursor.peek())) {
    const reason = `A %${cursor.peek().value} cell cannot run here. Only SQL and Markdown cells can.`;
    fail('UNSUPPORTED_FEATURE', reason, cursor.here());
  }
  const [unsupported] = UNSUPPORTED.exec(firstWords(cursor, 6)) ?? [];
  if (unsupported) cursor.unsupported(unsupported === 'BEGIN' ? 'BEGIN … END' : unsupported);
  if (Object.hasOwn(STATEMENTS, cursor.token.key)) return STATEMENTS[cursor.advance().key](cursor);

  // A change may follow a WITH or a FROM. If none does, the text is read again as a query.
  const { start } = cursor.token;
  if (/\b(INSERT|MERGE|UPDATE|DELETE)\b/i.test(cursor.text)) {
    const [parameters, { definitions }] = [{ ...cursor.parameters }, cursor];
    const changed = change(cursor, leadingWith(cursor));
    if (changed) return changed;
    Object.assign(cursor.parameters, parameters);
    cursor.definitions = definitions;
    cursor.moveTo(start);
  }
  return { kind: 'query', query: cursor.query() };
}

// Small pieces

function expecting(cursor: Cursor, ...words: string[]): Cursor {
  for (const word of words) cursor.expect(word);
  return cursor;
}

function acceptAll(cursor: Cursor, ...words: string[]): boolean {
  const isHere = firstWords(cursor, words.length) === words.join(' ');
  if (isHere) expecting(cursor, ...words);
  return isHere;
}

const oneOf = (cursor: Cursor, ...words: string[]): string | undefined => words.find((word) => cursor.accept(word));
const atEnd = (cursor: Cursor): boolean => cursor.token.kind === 'end' || cursor.at(';');
const atQuery = (cursor: Cursor): boolean => startsQuery(cursor.text, cursor.token) || cursor.at('(');
const ifNotExists = (cursor: Cursor): boolean => acceptAll(cursor, 'IF', 'NOT', 'EXISTS');
const comment = (cursor: Cursor): string | undefined => (cursor.accept('COMMENT') ? cursor.string() : undefined);
const lowerKeys = (given: Properties): Properties =>
  Object.fromEntries(Object.entries(given).map(([key, value]) => [key.toLowerCase(), value]));

/** Whether the `(` here opens a query, and not a list of columns. */
function opensQuery(cursor: Cursor): boolean {
  let token = cursor.token;
  while (token.key === '(') token = scan(cursor.text, token.end);
  const isAlone = [',', ')'].includes(scan(cursor.text, token.end).key);
  return !isAlone && startsQuery(cursor.text, token);
}

/** `a, b`, with or without parentheses. */
const maybeEnclosed = <Item>(cursor: Cursor, item: (cursor: Cursor) => Item): Item[] =>
  cursor.at('(') ? cursor.enclosed(() => cursor.list(item)) : cursor.list(item);

const usingArguments = (cursor: Cursor): Syntax[] =>
  cursor.at('(') && opensQuery(cursor) ? cursor.list(namedExpression) : maybeEnclosed(cursor, namedExpression);

function nameOrString(cursor: Cursor): NameSyntax {
  const place = cursor.here();
  return cursor.token.kind === 'string' ? { kind: 'name', parts: [cursor.string()], place } : qualifiedName(cursor);
}

function skipParentheses(cursor: Cursor): void {
  cursor.expect('(');
  while (!cursor.at(')') && !atEnd(cursor)) cursor.at('(') ? skipParentheses(cursor) : cursor.advance();
  cursor.expect(')');
}

function skipRest(cursor: Cursor): void {
  while (!atEnd(cursor)) cursor.advance();
}

const propertyKey = (cursor: Cursor): string =>
  cursor.token.kind === 'string' ? cursor.advance().value : qualifiedName(cursor).parts.join('.');

/** `(header true, 'a.b' = 'c')`. */
function properties(cursor: Cursor): Properties {
  const property = (): [string, string] => {
    const key = propertyKey(cursor);
    cursor.accept('=');
    if (cursor.token.kind === 'string') return [key, cursor.string()];
    const isScalar = cursor.token.kind === 'number' || cursor.at('TRUE') || cursor.at('FALSE');
    return [key, isScalar ? cursor.advance().value.toLowerCase() : cursor.expected('a string, a number or a boolean')];
  };
  return Object.fromEntries(cursor.enclosed(() => cursor.list(property)));
}

function partitionSpec(cursor: Cursor): PartitionSpec {
  if (!cursor.accept('PARTITION')) return [];
  const item = (): PartitionSpec[number] => ({
    name: cursor.name(),
    value: cursor.accept('=') ? expression(cursor) : undefined,
  });
  return cursor.enclosed(() => cursor.list(item));
}

function housekeeping(cursor: Cursor, namesTable: boolean): Statement {
  const table = namesTable ? qualifiedName(cursor) : undefined;
  skipRest(cursor);
  return { kind: 'housekeeping', table };
}

// Columns

function columnType(cursor: Cursor): Pick<ColumnDefinition, 'type' | 'textLength'> {
  const word = cursor.peek().key === '(' && oneOf(cursor, 'CHAR', 'CHARACTER', 'VARCHAR');
  if (word) {
    const length = Number(cursor.enclosed(() => cursor.digits()));
    return { type: STRING, textLength: { length, isPadded: word !== 'VARCHAR' } };
  }
  cursor.isSchema = true;
  const type = dataType(cursor);
  cursor.isSchema = false;
  return { type, textLength: undefined };
}

function columnDefinition(cursor: Cursor): ColumnDefinition {
  const name = cursor.name();
  if (cursor.at('.')) cursor.unsupported('Altering a field of a struct');
  const column: Mutable<ColumnDefinition> = { name, ...columnType(cursor) };
  for (;;) {
    if (cursor.accept('NOT', 'NULL')) column.isRequired = true;
    else if (cursor.accept('DEFAULT')) column.default = expression(cursor);
    else if (cursor.at('COMMENT')) column.comment = comment(cursor);
    else if (cursor.accept('GENERATED')) Object.assign(column, generation(cursor));
    else if (cursor.at('CHECK') || cursor.at('MASK')) cursor.unsupported(`${cursor.token.key} on a column`);
    else if (!keyConstraint(cursor, true)) return column;
  }
}

function generation(cursor: Cursor): Partial<ColumnDefinition> {
  const isAlways = !cursor.accept('BY', 'DEFAULT');
  if (isAlways) cursor.expect('ALWAYS');
  if (!expecting(cursor, 'AS').accept('IDENTITY')) return { generated: cursor.enclosed(() => expression(cursor)) };
  const identity = { next: 1n, step: 1n, isAlways };
  const integer = (): bigint => (cursor.accept('-') ? -1n : 1n) * BigInt(cursor.digits());
  if (cursor.accept('(')) {
    while (!cursor.accept(')')) {
      if (cursor.accept('START', 'WITH')) identity.next = integer();
      else if (cursor.accept('INCREMENT', 'BY')) identity.step = integer();
      else cursor.expected('START WITH or INCREMENT BY');
    }
  }
  return { identity };
}

/** Skips a PRIMARY KEY, FOREIGN KEY or UNIQUE constraint. They are informational: no engine enforces them. */
function keyConstraint(cursor: Cursor, isInColumn = false): boolean {
  const isNamed = /^CONSTRAINT \w+ (PRIMARY|FOREIGN|UNIQUE|REFERENCES)/.test(firstWords(cursor, 3));
  if (isNamed) expecting(cursor, 'CONSTRAINT').name();
  const isUnique = (isInColumn || cursor.peek().key === '(') && cursor.accept('UNIQUE');
  const isKey = isUnique || cursor.accept('PRIMARY', 'KEY') || cursor.accept('FOREIGN', 'KEY');
  if (isKey && cursor.at('(')) skipParentheses(cursor);
  const hasReference = (isKey || isInColumn) && cursor.accept('REFERENCES');
  if (hasReference && qualifiedName(cursor) && cursor.at('(')) skipParentheses(cursor);
  if (!isKey && !hasReference) return false;
  while (cursor.accept('NOT', 'ENFORCED') || oneOf(cursor, 'RELY', 'NORELY'));
  return true;
}

function columnPosition(cursor: Cursor): ColumnPosition | undefined {
  return cursor.accept('FIRST') ? 'first' : cursor.accept('AFTER') ? { after: cursor.name() } : undefined;
}

// CREATE, ALTER and DROP

function create(cursor: Cursor): Statement {
  const replaces = cursor.accept('OR', 'REPLACE');
  const isGlobal = cursor.accept('GLOBAL');
  const scope = !oneOf(cursor, 'TEMP', 'TEMPORARY') ? 'permanent' : isGlobal ? 'global' : 'temporary';
  cursor.accept('EXTERNAL');
  const object =
    oneOf(cursor, 'TABLE', 'VIEW', 'FUNCTION', 'DATABASE', 'SCHEMA', 'NAMESPACE', 'CATALOG', 'WIDGET') ??
    cursor.expected('TABLE, VIEW, FUNCTION or DATABASE');
  const place = cursor.here();
  const ignores = ifNotExists(cursor);
  if (ignores && (replaces || (object === 'VIEW' && scope !== 'permanent'))) {
    fail('PARSE_SYNTAX_ERROR', 'IF NOT EXISTS goes neither with OR REPLACE nor with a temporary view.', place);
  }
  const onConflict = replaces ? 'replace' : ignores ? 'ignore' : 'fail';
  if (object === 'TABLE') return createTable(cursor, scope, onConflict);
  if (object === 'VIEW') return createView(cursor, scope, onConflict);
  if (object === 'FUNCTION') return createFunction(cursor, scope, onConflict);
  if (object === 'WIDGET') {
    cursor.name();
    const widget = { kind: 'widget', name: cursor.name(), value: expecting(cursor, 'DEFAULT').string() } as const;
    skipRest(cursor);
    return widget;
  }
  const name = qualifiedName(cursor);
  let text: string | undefined;
  while (!atEnd(cursor)) {
    if (cursor.accept('LOCATION') || cursor.accept('MANAGED', 'LOCATION')) cursor.string();
    else if (cursor.accept('WITH', 'DBPROPERTIES') || cursor.accept('WITH', 'PROPERTIES')) properties(cursor);
    else text = expecting(cursor, 'COMMENT').string();
  }
  return { kind: object === 'CATALOG' ? 'createCatalog' : 'createDatabase', name, onConflict, comment: text };
}

function createTable(cursor: Cursor, scope: Scope, onConflict: OnConflict): CreateTable {
  const name = qualifiedName(cursor);
  const table: Mutable<CreateTable> = {
    kind: 'createTable',
    name,
    scope,
    onConflict,
    options: {},
    partitionBy: [],
    checks: {},
    properties: {},
  };
  const addColumn = (): string => {
    const column = columnDefinition(cursor);
    table.columns = [...(table.columns ?? []), column];
    return column.name;
  };
  const element = (): unknown => {
    if (keyConstraint(cursor)) return;
    if (!/^CONSTRAINT \w+ CHECK/.test(firstWords(cursor, 3))) return addColumn();
    table.checks = { ...table.checks, [expecting(cursor, 'CONSTRAINT').name().toLowerCase()]: checkCondition(cursor) };
  };
  const partitionColumn = (): string => {
    if (cursor.peek().key === '(') cursor.unsupported('A partition transform');
    return isName(cursor.peek()) ? addColumn() : cursor.name();
  };

  if (cursor.at('(') && !opensQuery(cursor)) cursor.enclosed(() => cursor.list(element));
  oneOf(cursor, 'SHALLOW', 'DEEP');
  const copying = oneOf(cursor, 'LIKE', 'CLONE');
  if (copying) table.copy = { of: qualifiedName(cursor), withRows: copying === 'CLONE' };
  for (;;) {
    if (cursor.accept('USING') || cursor.accept('STORED', 'AS')) table.format = formatName(cursor);
    else if (cursor.accept('OPTIONS')) table.options = { ...table.options, ...lowerKeys(properties(cursor)) };
    else if (cursor.accept('LOCATION')) table.options = { ...table.options, path: cursor.string() };
    else if (cursor.accept('TBLPROPERTIES')) table.properties = properties(cursor);
    else if (cursor.accept('COMMENT')) table.comment = cursor.string();
    else if (cursor.accept('PARTITIONED', 'BY'))
      table.partitionBy = cursor.enclosed(() => cursor.list(partitionColumn));
    else if (cursor.accept('CLUSTER', 'BY') || cursor.accept('CLUSTERED', 'BY') || cursor.accept('SORTED', 'BY')) {
      if (!cursor.accept('AUTO')) skipParentheses(cursor);
    } else if (cursor.accept('INTO')) {
      cursor.digits();
      cursor.expect('BUCKETS');
    } else if (cursor.at('ROW') || cursor.at('STORED')) cursor.unsupported("Hive's ROW FORMAT or STORED BY");
    else if (cursor.at('VERSION') || cursor.at('TIMESTAMP')) cursor.unsupported('Time travel');
    else break;
  }
  if (cursor.accept('AS') || atQuery(cursor)) table.query = cursor.query();
  return table;
}

/** `csv`, or a class name that ends in it, such as `org.apache.spark.sql.json`. */
const formatName = (cursor: Cursor): string => qualifiedName(cursor).parts.slice(-1)[0].toLowerCase();

const checkCondition = (cursor: Cursor): Syntax => expecting(cursor, 'CHECK').enclosed(() => expression(cursor));

function createView(cursor: Cursor, scope: Scope, onConflict: OnConflict): Statement {
  const { start } = cursor.token;
  const name = qualifiedName(cursor);
  const afterName = cursor.offset;
  if (cursor.at('(')) skipParentheses(cursor);
  const isOverFiles = cursor.at('USING') && scope !== 'permanent';
  cursor.moveTo(isOverFiles ? start : afterName);
  if (isOverFiles) return createTable(cursor, scope, onConflict);

  const column = (): Pick<ColumnDefinition, 'name' | 'comment'> => ({ name: cursor.name(), comment: comment(cursor) });
  const columns = cursor.at('(') ? cursor.enclosed(() => cursor.list(column)) : undefined;
  const details: { comment?: string; properties?: Properties; schemaMode?: SchemaMode } = {};
  while (!cursor.accept('AS')) {
    if (cursor.accept('COMMENT')) details.comment = cursor.string();
    else if (cursor.accept('TBLPROPERTIES')) details.properties = properties(cursor);
    else if (scope === 'permanent' && cursor.accept('WITH', 'SCHEMA')) details.schemaMode = schemaMode(cursor);
    else cursor.expected('AS');
  }
  return { kind: 'createView', name, scope, onConflict, columns, ...details, query: cursor.query() };
}

const schemaMode = (cursor: Cursor): SchemaMode =>
  (['COMPENSATION', 'BINDING', 'TYPE EVOLUTION', 'EVOLUTION'] as const).find((mode) =>
    acceptAll(cursor, ...mode.split(' ')),
  ) ?? cursor.expected('BINDING, COMPENSATION or EVOLUTION');

const CHARACTERISTICS =
  /^(LANGUAGE|NOT|DETERMINISTIC|CONTAINS|READS|SQL|DATA|SECURITY|INVOKER|DEFINER|CALLED|ON|NULL|INPUT)$/;

function createFunction(cursor: Cursor, scope: Scope, onConflict: OnConflict): CreateFunction {
  const name = qualifiedName(cursor);
  if (cursor.at('AS')) cursor.unsupported('A function in a JVM class');
  const definitions = (): ColumnDefinition[] =>
    cursor.enclosed(() => (cursor.at(')') ? [] : cursor.list(columnDefinition)));
  const parameters = definitions();
  const isTable = cursor.accept('RETURNS', 'TABLE');
  const columns = isTable && cursor.at('(') ? definitions() : undefined;
  const type = !isTable && cursor.accept('RETURNS') ? dataType(cursor) : undefined;
  while (!cursor.accept('RETURN')) {
    if (cursor.at('LANGUAGE') && cursor.peek().key !== 'SQL')
      cursor.unsupported(`A function in ${cursor.peek().value}`);
    if (CHARACTERISTICS.test(cursor.token.key)) cursor.advance();
    else if (comment(cursor) === undefined) cursor.expected('RETURN');
  }
  const scalar = (): Syntax => {
    if (!startsQuery(cursor.text, cursor.token)) return expression(cursor);
    const query = cursor.query();
    const [select, other] = query.clauses;
    const isBare = query.source.kind === 'unit' && !other && select?.kind === 'select' && select.items.length === 1;
    return isBare ? unaliased(select.items[0]) : { kind: 'subquery', form: 'scalar', operands: [], query };
  };
  const body = isTable ? { query: cursor.query(), columns } : { expression: scalar(), type };
  return { kind: 'createFunction', name, scope, onConflict, parameters, body };
}

function cache(cursor: Cursor): Statement {
  if (cursor.at('SELECT')) return housekeeping(cursor, false);
  cursor.accept('LAZY');
  const name = qualifiedName(expecting(cursor, 'TABLE'));
  if (cursor.accept('OPTIONS')) properties(cursor);
  if (!cursor.accept('AS') && atEnd(cursor)) return { kind: 'housekeeping', table: name };
  return { kind: 'createView', name, scope: 'temporary', onConflict: 'fail', query: cursor.query() };
}

const OBJECTS: Readonly<Record<string, ObjectKind>> = {
  TABLE: 'table',
  VIEW: 'view',
  FUNCTION: 'function',
  DATABASE: 'database',
  SCHEMA: 'database',
  NAMESPACE: 'database',
  CATALOG: 'catalog',
  VARIABLE: 'variable',
  VAR: 'variable',
};

const objectKind = (cursor: Cursor): ObjectKind =>
  OBJECTS[oneOf(cursor, ...Object.keys(OBJECTS)) ?? cursor.expected('TABLE, VIEW, FUNCTION or DATABASE')];

function drop(cursor: Cursor): Statement {
  const isTemporary = !!oneOf(cursor, 'TEMP', 'TEMPORARY');
  const of = objectKind(cursor);
  const ifExists = cursor.accept('IF', 'EXISTS');
  const name = qualifiedName(cursor);
  return {
    kind: 'drop',
    of,
    name,
    isTemporary,
    ifExists,
    cascade: oneOf(cursor, 'CASCADE', 'RESTRICT', 'PURGE') === 'CASCADE',
  };
}

function commentOn(cursor: Cursor): Statement {
  const of = expecting(cursor, 'ON').accept('COLUMN') ? 'column' : objectKind(cursor);
  const name = qualifiedName(cursor);
  const text = expecting(cursor, 'IS').accept('NULL') ? undefined : cursor.string();
  if (of === 'table' || of === 'view')
    return { kind: 'alter', name, alterations: [{ kind: 'comment', comment: text }] };
  if (of !== 'column') return { kind: 'housekeeping' };
  const alteration = {
    kind: 'changeColumn',
    name: name.parts[name.parts.length - 1],
    change: { comment: text },
  } as const;
  return { kind: 'alter', name: { ...name, parts: name.parts.slice(0, -1) }, alterations: [alteration] };
}

function alter(cursor: Cursor): Statement {
  const of = objectKind(cursor);
  if (of !== 'table' && of !== 'view') return housekeeping(cursor, false);
  const name = qualifiedName(cursor);
  if (of === 'view' && cursor.accept('AS'))
    return { kind: 'createView', name, onConflict: 'replace', query: cursor.query() };
  if (of === 'view' && cursor.accept('WITH', 'SCHEMA'))
    return { kind: 'alter', name, alterations: [{ kind: 'schemaMode', mode: schemaMode(cursor) }] };
  return { kind: 'alter', name, alterations: alterations(cursor) };
}

/** Alterations of layout, ownership and informational keys, which change no answer. */
const NO_EFFECT =
  /^(RECOVER PARTITIONS|CLUSTER BY|(SET )?OWNER TO|(UN)?SET TAGS|(ADD( CONSTRAINT \w+)?|DROP) (PRIMARY KEY|FOREIGN KEY|UNIQUE$)|(ALTER|CHANGE)( COLUMN)? \w+ (UN)?SET TAGS)/;

function alterations(cursor: Cursor): Alteration[] {
  if (NO_EFFECT.test(firstWords(cursor, 5))) {
    skipRest(cursor);
    return [];
  }
  const unsupported = `ALTER TABLE … ${firstWords(cursor, 2)}`;
  if (cursor.at('PARTITION')) {
    const partition = partitionSpec(cursor);
    if (!cursor.accept('RENAME', 'TO')) cursor.unsupported(`ALTER TABLE … PARTITION … ${firstWords(cursor, 2)}`);
    return [{ kind: 'renamePartition', partition, to: partitionSpec(cursor) }];
  }
  if (cursor.accept('RENAME', 'TO')) return [{ kind: 'rename', to: qualifiedName(cursor) }];
  if (cursor.accept('RENAME', 'COLUMN')) {
    return [{ kind: 'changeColumn', name: columnName(cursor), change: { name: expecting(cursor, 'TO').name() } }];
  }
  if (cursor.accept('SET', 'TBLPROPERTIES')) return [{ kind: 'properties', set: properties(cursor), unset: [] }];
  if (cursor.accept('UNSET', 'TBLPROPERTIES')) {
    cursor.accept('IF', 'EXISTS');
    return [{ kind: 'properties', set: {}, unset: maybeEnclosed(cursor, propertyKey) }];
  }
  if (cursor.accept('ADD', 'CONSTRAINT'))
    return [{ kind: 'check', name: cursor.name().toLowerCase(), condition: checkCondition(cursor) }];
  if (cursor.accept('DROP', 'CONSTRAINT')) {
    cursor.accept('IF', 'EXISTS');
    return [{ kind: 'check', name: cursor.name().toLowerCase() }];
  }
  const verb = oneOf(cursor, 'ADD', 'DROP', 'ALTER', 'CHANGE');
  if (!verb)
    return cursor.atName() ? cursor.unsupported(unsupported) : cursor.expected('ADD, DROP, ALTER, RENAME or SET');
  const isColumn = !!oneOf(cursor, 'COLUMN', 'COLUMNS');
  if (verb === 'ALTER' || verb === 'CHANGE') return cursor.list(changeColumn);
  const isLenient = ifNotExists(cursor) || cursor.accept('IF', 'EXISTS');
  if (!isColumn && cursor.at('PARTITION')) {
    const partitions: Alteration[] = [];
    for (; cursor.at('PARTITION'); cursor.accept(',')) {
      partitions.push({
        kind: verb === 'ADD' ? 'addPartition' : 'dropPartition',
        partition: partitionSpec(cursor),
        isLenient,
      });
    }
    if (cursor.at('LOCATION')) cursor.unsupported("A partition's LOCATION");
    if (verb === 'DROP') cursor.accept('PURGE');
    return partitions;
  }
  return maybeEnclosed<Alteration>(cursor, () =>
    verb === 'ADD'
      ? { kind: 'addColumn', column: columnDefinition(cursor), position: columnPosition(cursor) }
      : { kind: 'dropColumn', name: columnName(cursor), ifExists: isLenient },
  );
}

const columnName = (cursor: Cursor): string =>
  cursor.peek().key === '.' ? cursor.unsupported('Altering a field of a struct') : cursor.name();

function changeColumn(cursor: Cursor): Alteration {
  const name = columnName(cursor);
  const readChange = (): Partial<ColumnDefinition> => {
    if (cursor.accept('TYPE')) return columnType(cursor);
    if (cursor.at('COMMENT')) return { comment: comment(cursor) };
    if (cursor.accept('SET', 'DEFAULT')) return { default: expression(cursor) };
    if (cursor.accept('DROP', 'DEFAULT')) return { default: undefined };
    if (acceptAll(cursor, 'SET', 'NOT', 'NULL')) return { isRequired: true };
    if (acceptAll(cursor, 'DROP', 'NOT', 'NULL')) return { isRequired: false };
    // Hive's form defines the column again: CHANGE old new INT.
    return cursor.at('FIRST') || cursor.at('AFTER') ? {} : columnDefinition(cursor);
  };
  return { kind: 'changeColumn', name, change: readChange(), position: columnPosition(cursor) };
}

// INSERT, UPDATE, DELETE and MERGE

function change(cursor: Cursor, inScope: InScope): Statement | undefined {
  if (cursor.accept('MERGE')) return merge(cursor, inScope);
  if (cursor.accept('UPDATE')) return updateOrDelete(cursor, 'update', inScope);
  if (cursor.accept('DELETE', 'FROM')) return updateOrDelete(cursor, 'delete', inScope);
  if (/^INSERT OVERWRITE (LOCAL )?DIRECTORY/.test(firstWords(cursor, 4))) return insertDirectory(cursor, inScope);
  if (cursor.at('INSERT')) return { kind: 'insert', inserts: [insert(cursor, inScope)] };
  const shared = cursor.accept('FROM') && fromClause(cursor);
  if (!shared || !cursor.at('INSERT')) return undefined;
  const inserts: Insert[] = [];
  while (cursor.at('INSERT')) inserts.push(insert(cursor, ({ clauses }) => inScope(extended(shared, clauses))));
  return { kind: 'insert', inserts };
}

function insert(cursor: Cursor, inScope: InScope): Insert {
  if (expecting(cursor, 'INSERT').at('WITH')) cursor.unsupported('INSERT WITH SCHEMA EVOLUTION');
  const overwrite = (oneOf(cursor, 'INTO', 'OVERWRITE') ?? cursor.expected('INTO')) === 'OVERWRITE';
  cursor.accept('TABLE');
  const table = qualifiedName(cursor);
  const partition = partitionSpec(cursor);
  const ifPartitionNotExists = ifNotExists(cursor);
  const columns = cursor.accept('BY', 'NAME')
    ? 'byName'
    : cursor.at('(') && !opensQuery(cursor)
      ? cursor.names()
      : undefined;
  const replaceWhere = cursor.accept('REPLACE', 'WHERE') ? expression(cursor) : undefined;
  if (cursor.at('REPLACE')) cursor.unsupported(`INSERT … ${firstWords(cursor, 2)}`);
  return { table, overwrite, partition, ifPartitionNotExists, columns, replaceWhere, query: inScope(cursor.query()) };
}

function insertDirectory(cursor: Cursor, inScope: InScope): Statement {
  expecting(cursor, 'INSERT', 'OVERWRITE').accept('LOCAL');
  const path = expecting(cursor, 'DIRECTORY').token.kind === 'string' && { path: cursor.string() };
  if (!cursor.accept('USING') && !cursor.accept('STORED', 'AS'))
    cursor.unsupported('INSERT OVERWRITE DIRECTORY without USING');
  const format = formatName(cursor);
  const options = { ...(cursor.accept('OPTIONS') && lowerKeys(properties(cursor))), ...path, format };
  return { kind: 'insertDirectory', options, query: inScope(cursor.query()) };
}

function target(cursor: Cursor): Pick<Merge, 'kind' | 'table' | 'alias'> {
  const table = qualifiedName(cursor);
  const hasAlias = cursor.accept('AS') || (cursor.atName() && !/^(SET|WHERE|USING)$/.test(cursor.token.key));
  return { kind: 'merge', table, alias: hasAlias ? cursor.name() : undefined };
}

/** An expression whose subqueries see the statement's WITH. */
function scoped(cursor: Cursor, inScope: InScope): Syntax {
  const visit = (syntax: Syntax): Syntax => mapSyntax(syntax, visit, inScope);
  return visit(expression(cursor));
}

const assignments = (cursor: Cursor, inScope: InScope): Assignment[] =>
  cursor.list(() => ({ target: qualifiedName(cursor), value: scoped(expecting(cursor, '='), inScope) }));

function updateOrDelete(cursor: Cursor, action: 'update' | 'delete', inScope: InScope): Merge {
  const table = target(cursor);
  const set = action === 'update' ? assignments(expecting(cursor, 'SET'), inScope) : [];
  const condition = cursor.accept('WHERE') ? scoped(cursor, inScope) : undefined;
  return { ...table, actions: [{ when: 'matched', condition, action, assignments: set }] };
}

function merge(cursor: Cursor, inScope: InScope): Merge {
  const evolvesSchema = acceptAll(cursor, 'WITH', 'SCHEMA', 'EVOLUTION');
  const table = target(expecting(cursor, 'INTO'));
  const source = { query: inScope(relation(expecting(cursor, 'USING'))), on: scoped(expecting(cursor, 'ON'), inScope) };
  if (!cursor.at('WHEN')) fail('MERGE_WITHOUT_WHEN', 'MERGE needs at least one WHEN clause.', cursor.here());
  const actions: RowAction[] = [];
  for (let place = cursor.here(); cursor.accept('WHEN'); place = cursor.here()) {
    const action = rowAction(cursor, inScope);
    if (actions.some(({ when, condition }) => when === action.when && !condition)) {
      const kind = action.when
        .replace(/[A-Z]/g, '_$&')
        .toUpperCase()
        .replace(/^NOT_MATCHED$/, '$&_BY_TARGET');
      fail(
        `NON_LAST_${kind}_CLAUSE_OMIT_CONDITION`,
        'An earlier clause has no condition, so this one could never apply.',
        place,
      );
    }
    actions.push(action);
  }
  return { ...table, source, actions, evolvesSchema };
}

function rowAction(cursor: Cursor, inScope: InScope): RowAction {
  const isUnmatched = cursor.accept('NOT');
  cursor.expect('MATCHED');
  const when = !isUnmatched ? 'matched' : cursor.accept('BY', 'SOURCE') ? 'notMatchedBySource' : 'notMatched';
  if (when === 'notMatched') cursor.accept('BY', 'TARGET');
  const head = { when, condition: cursor.accept('AND') ? scoped(cursor, inScope) : undefined } as const;
  cursor.expect('THEN');
  if (when !== 'notMatched') {
    if (cursor.accept('DELETE')) return { ...head, action: 'delete', assignments: [] };
    expecting(cursor, 'UPDATE', 'SET');
    const isStar = when === 'matched' && cursor.accept('*');
    return { ...head, action: 'update', assignments: isStar ? 'star' : assignments(cursor, inScope) };
  }
  if (expecting(cursor, 'INSERT').accept('*')) return { ...head, action: 'insert', assignments: 'star' };
  const targets = cursor.enclosed(() => cursor.list(qualifiedName));
  const place = cursor.here();
  const values = expecting(cursor, 'VALUES').enclosed(() => cursor.list(() => scoped(cursor, inScope)));
  if (values.length !== targets.length) {
    fail(
      'MERGE_INSERT_VALUE_COUNT_MISMATCH',
      `There are ${targets.length} columns, but ${values.length} values.`,
      place,
    );
  }
  return { ...head, action: 'insert', assignments: targets.map((name, i) => ({ target: name, value: values[i] })) };
}

// Settings and variables

const SETTING = /^\s*(`[^`]+`|[\w.:-]+)?\s*(?:=(.*?))?[\s;]*$/s;

/** `SET key = value` and `RESET key`. Keys and values are plain text, which the lexer could not read. */
function setting(text: string): Statement | undefined {
  const first = typeof text === 'string' ? scan(text, 0) : undefined;
  if (first?.key !== 'SET' && first?.key !== 'RESET') return undefined;
  const rest = text.slice(first.end);
  if (/^\s*(VAR|VARIABLE|TIME|CATALOG|ROLE|PATH)(\s+[^=\s]|\()/i.test(rest)) return undefined;
  const [isValid, key, value] = SETTING.exec(rest) ?? [];
  if (isValid === undefined || (/;/.test(value ?? '') && !/^\s*`.*`$/s.test(value))) {
    const reason = 'Write SET key = value. Put an unusual key, or a value with a semicolon, in backticks.';
    fail('INVALID_SET_SYNTAX', reason, { text, start: first.start, end: first.end });
  }
  const unquoted = (written: string): string => written.trim().replace(/^`(.*)`$/s, '$1');
  if (first.key === 'RESET') return { kind: 'reset', key: key && unquoted(key) };
  return key === undefined || key === '-v'
    ? { kind: 'set' }
    : { kind: 'set', key: unquoted(key), value: value && unquoted(value) };
}

function set(cursor: Cursor): Statement {
  if (cursor.accept('CATALOG')) return { kind: 'use', name: nameOrString(cursor), isCatalog: true };
  if (cursor.accept('TIME', 'ZONE'))
    return { kind: 'setTimeZone', zone: cursor.accept('LOCAL') ? stringSyntax('UTC') : expression(cursor) };
  if (!oneOf(cursor, 'VAR', 'VARIABLE')) cursor.expected('a setting');
  if (cursor.at('(')) {
    const names = maybeEnclosed(cursor, qualifiedName);
    return { kind: 'setVariables', names, values: expecting(cursor, '=').subquery() };
  }
  const assigned = assignments(cursor, (query) => query);
  return {
    kind: 'setVariables',
    names: assigned.map(({ target }) => target),
    values: assigned.map(({ value }) => value),
  };
}

function declare(cursor: Cursor): Statement {
  const onConflict = cursor.accept('OR', 'REPLACE') ? 'replace' : 'fail';
  if (isName(cursor.peek())) oneOf(cursor, 'VAR', 'VARIABLE');
  const names = cursor.list(qualifiedName);
  if (cursor.at('CURSOR')) cursor.unsupported('A cursor');
  const type = cursor.atName() && !cursor.at('DEFAULT') ? dataType(cursor) : undefined;
  const value = oneOf(cursor, 'DEFAULT', '=') ? expression(cursor) : undefined;
  if (!type && !value) fail('INVALID_SQL_SYNTAX', 'A variable needs a type or a default value.', names[0].place);
  return { kind: 'declare', names, onConflict, type, value };
}

// SHOW and DESCRIBE

const LISTS = {
  TABLES: 'tables',
  VIEWS: 'views',
  DATABASES: 'databases',
  SCHEMAS: 'databases',
  NAMESPACES: 'databases',
  CATALOGS: 'catalogs',
  FUNCTIONS: 'functions',
} as const;

function show(cursor: Cursor): Statement {
  const within = (): NameSyntax | undefined => (oneOf(cursor, 'IN', 'FROM') ? qualifiedName(cursor) : undefined);
  if (cursor.accept('CREATE', 'TABLE')) return { kind: 'showCreate', name: qualifiedName(cursor) };
  if (cursor.accept('PARTITIONS'))
    return { kind: 'showPartitions', name: qualifiedName(cursor), partition: partitionSpec(cursor) };
  if (cursor.accept('TBLPROPERTIES')) {
    const name = qualifiedName(cursor);
    return {
      kind: 'showProperties',
      name,
      key: cursor.at('(') ? cursor.enclosed(() => propertyKey(cursor)) : undefined,
    };
  }
  if (cursor.accept('COLUMNS')) {
    const name = within() ?? cursor.expected('IN');
    const database = within();
    return {
      kind: 'showColumns',
      name: database ? { ...name, parts: [...database.parts, ...name.parts.slice(-1)] } : name,
    };
  }
  if (cursor.accept('CURRENT') && oneOf(cursor, 'NAMESPACE', 'SCHEMA', 'DATABASE'))
    return { kind: 'list', of: 'currentDatabase' };
  const isOwn = oneOf(cursor, 'USER', 'ALL') === 'USER';
  const word = oneOf(cursor, ...Object.keys(LISTS)) as keyof typeof LISTS | undefined;
  if (!word)
    return cursor.atName() ? cursor.unsupported(`SHOW ${firstWords(cursor, 2)}`) : cursor.expected('what to show');
  const list = { kind: 'list', of: isOwn ? 'userFunctions' : LISTS[word], within: within() } as const;
  cursor.accept('LIKE');
  return atEnd(cursor) ? list : { ...list, pattern: propertyKey(cursor) };
}

function describe(cursor: Cursor): Statement {
  /** A table may be called `query` or `schema`, so a keyword is one only if more follows. */
  const keyword = (...words: string[]): string | undefined =>
    cursor.peek().kind === 'end' || ['.', ';'].includes(cursor.peek().key) ? undefined : oneOf(cursor, ...words);
  const of = keyword('TABLE', 'QUERY', 'DATABASE', 'SCHEMA', 'NAMESPACE', 'FUNCTION');
  const isExtended = !!keyword('EXTENDED', 'FORMATTED');
  if (of === 'QUERY' || (!of && atQuery(cursor)))
    return { kind: 'query', query: extended(cursor.query(), [{ kind: 'describe' }]) };
  const name = qualifiedName(cursor);
  if (of && of !== 'TABLE') return { kind: of === 'FUNCTION' ? 'describeFunction' : 'describeDatabase', name };
  if (cursor.at('PARTITION') || cursor.at('AS')) cursor.unsupported(`DESCRIBE … ${firstWords(cursor, 2)}`);
  return { kind: 'describe', name, isExtended, column: cursor.atName() ? cursor.name() : undefined };
}
