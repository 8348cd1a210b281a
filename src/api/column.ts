/** The Column API: expressions built with method calls, under Spark's names. */

import { fail, quoted } from '../runtime/errors.js';
import { callSyntax, countingRows, literalSyntax } from '../sql/build.js';
import { parseExpression, parseType } from '../sql/parse.js';
import { printExpression } from '../sql/print.js';
import type { SortKeySyntax, SubquerySyntax, Syntax, WindowSyntax } from '../sql/syntax.js';
import { mapSyntax } from '../sql/walk.js';
import { literalOf } from '../values/infer.js';
import { checkedName, namePartsOf, referenceOf } from './names.js';
import { guarded } from './query.js';
import { expressionSql } from './to-sql.js';

/** A column, or a JavaScript value that stands for a literal. A string is a literal too, never a column's name. */
export type Operand = Column | string | number | bigint | boolean | null | undefined | object;

/** A lambda, such as `(x) => x.plus(1)`. It is called once, to build its expression. */
export type Callback = (...parameters: Column[]) => Operand;

type Ordering = Omit<SortKeySyntax, 'key'>;

const ASCENDING: Ordering = { descending: false, nullsFirst: true };

/** Where a `WindowSpec` keeps its syntax. */
export const WINDOW: unique symbol = Symbol('window');
export const EVERY_ROW: WindowSyntax = { partitionBy: [], orderBy: [] };

/** Internal access to a Column's private state. These are not part of the public API. */
export let syntaxOf: (column: Column) => Syntax;
export let sortKeyOf: (column: Column) => SortKeySyntax;
export let columnOf: (syntax: Syntax) => Column;

/** An immutable, unresolved expression. Make one with `col`, `lit`, `expr` or any function. */
export class Column {
  readonly #syntax: Syntax;
  readonly #ordering: Ordering;

  static {
    syntaxOf = (column) => column.#syntax;
    sortKeyOf = (column) => ({ key: column.#syntax, ...column.#ordering });
    columnOf = (syntax) => new Column(syntax);
  }

  protected constructor(syntax: Syntax, ordering = ASCENDING) {
    this.#syntax = syntax;
    this.#ordering = ordering;
  }

  /** Converts a method's argument to syntax. The PySpark API overrides it. */
  protected static operand(value: Operand): Syntax {
    return operandSyntax(value);
  }

  /** Stops it from being taken for a plain object, and so for a struct literal. */
  get [Symbol.toStringTag](): string {
    return 'Column';
  }
  /** What Node's `console.log` shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Column<${printExpression(this.#syntax)}>`;
  }
  /** Always fails. JavaScript calls it for `col('a') + 1` and `col('a') > 1`, which would otherwise silently give a string and `false`. */
  valueOf(): never {
    return fail(
      'INVALID_ARGUMENT',
      "JavaScript's operators do not work on a Column. Use its methods: col('a').plus(1) for +, and minus, multiply, " +
        "divide, mod, gt, geq, lt, leq, equalTo, notEqual, and, or and not. Or write SQL: expr('a + 1').",
    );
  }

  /** Names the column. A generator such as `posexplode` takes one name for each output column. */
  alias(name: string, ...more: string[]): this {
    const operand = this.#syntax.kind === 'alias' ? this.#syntax.operand : this.#syntax;
    return this.#with({ kind: 'alias', operand, names: [name, ...more].map(checkedName) }, this.#ordering);
  }
  /** The same as `alias`. */
  as(name: string, ...more: string[]): this {
    return this.alias(name, ...more);
  }
  /** `CAST`, to a type written as in SQL: `'decimal(10,2)'`. */
  cast(type: string): this {
    return this.#with({ kind: 'cast', operand: this.#syntax, type: parseType(type), isTry: false });
  }
  /** `TRY_CAST`: NULL where `cast` would fail. */
  tryCast(type: string): this {
    return this.#with({ kind: 'cast', operand: this.#syntax, type: parseType(type), isTry: true });
  }

  /** `+` */
  plus(other: Operand): this {
    return this.#call('+', other);
  }
  /** `-` */
  minus(other: Operand): this {
    return this.#call('-', other);
  }
  /** `*` */
  multiply(other: Operand): this {
    return this.#call('*', other);
  }
  /** `/` */
  divide(other: Operand): this {
    return this.#call('/', other);
  }
  /** `%` */
  mod(other: Operand): this {
    return this.#call('%', other);
  }
  /** `&` */
  bitwiseAND(other: Operand): this {
    return this.#call('&', other);
  }
  /** `|` */
  bitwiseOR(other: Operand): this {
    return this.#call('|', other);
  }
  /** `^` */
  bitwiseXOR(other: Operand): this {
    return this.#call('^', other);
  }

  /** `=` */
  eq(other: Operand): this {
    return this.#call('=', other);
  }
  /** The same as `eq`. */
  equalTo(other: Operand): this {
    return this.eq(other);
  }
  /** `!=` */
  notEqual(other: Operand): this {
    return this.eq(other).not();
  }
  /** `<=>`: like `eq`, but NULL equals NULL. */
  eqNullSafe(other: Operand): this {
    return this.#call('<=>', other);
  }
  /** `<` */
  lt(other: Operand): this {
    return this.#call('<', other);
  }
  /** `<=` */
  leq(other: Operand): this {
    return this.#call('<=', other);
  }
  /** `>` */
  gt(other: Operand): this {
    return this.#call('>', other);
  }
  /** `>=` */
  geq(other: Operand): this {
    return this.#call('>=', other);
  }
  /** Both bounds are included. */
  between(lower: Operand, upper: Operand): this {
    return this.#call('between', lower, upper);
  }
  /** `IN`, over the arguments, one array of them, or the rows of a DataFrame. A `struct` is matched with whole rows. */
  isin(...values: Operand[]): this {
    const [only] = values;
    if (isFrame(only)) {
      const own = this.#syntax;
      const operands = own.kind === 'call' && own.name === 'struct' ? own.args : [own];
      return this.#with({ ...(only.scalar().#syntax as SubquerySyntax), form: 'in', operands });
    }
    const items: Operand[] = values.length === 1 && Array.isArray(only) ? only : values;
    return this.#with(items.length ? callSyntax('in', this.#operands([this, ...items])) : operandSyntax(false));
  }
  /** `IS NULL` */
  isNull(): this {
    return this.#call('isnull');
  }
  /** `IS NOT NULL` */
  isNotNull(): this {
    return this.#call('isnotnull');
  }
  /** Whether it is NaN. */
  isNaN(): this {
    return this.#call('isnan');
  }

  /** `AND` */
  and(other: Operand): this {
    return this.#chain('and', other);
  }
  /** `OR` */
  or(other: Operand): this {
    return this.#chain('or', other);
  }
  /** `NOT` */
  not(): this {
    return this.#call('not');
  }
  /** Adds a branch to a `when`. */
  when(condition: Operand, value: Operand): this {
    return this.#branch('when', [condition, value]);
  }
  /** Ends a `when` with its value where no branch applies. */
  otherwise(value: Operand): this {
    return this.#branch('otherwise', [value]);
  }

  /** `LIKE` */
  like(pattern: Operand): this {
    return this.#call('like', pattern);
  }
  /** `LIKE`, ignoring case. */
  ilike(pattern: Operand): this {
    return this.#call('ilike', pattern);
  }
  /** Whether a regular expression, in Java's dialect, matches anywhere. */
  rlike(pattern: Operand): this {
    return this.#call('rlike', pattern);
  }
  /** Whether the other text is in this one. */
  contains(other: Operand): this {
    return this.#call('contains', other);
  }
  /** Whether this text begins with the other. */
  startsWith(other: Operand): this {
    return this.#call('startswith', other);
  }
  /** Whether this text ends with the other. */
  endsWith(other: Operand): this {
    return this.#call('endswith', other);
  }
  /** Part of the text. Positions count from 1. */
  substr(start: Operand, length: Operand): this {
    return this.#call('substring', start, length);
  }
  /** An array's element, counting from 0, or a map's value. */
  getItem(key: Operand): this {
    return this.#with({ kind: 'subscript', target: this.#syntax, index: this.#operands([key])[0] });
  }
  /** A struct's field. */
  getField(name: string): this {
    return this.#with({ kind: 'field', target: this.#syntax, name: checkedName(name) });
  }
  /** The struct with a field added or replaced. A dot in the name reaches into a struct inside it. */
  withField(name: string, value: Operand): this {
    return this.#call('with field', value, ...namePartsOf(name));
  }
  /** The struct without these fields, where it has them. */
  dropFields(...names: string[]): this {
    return names.reduce((struct, name) => struct.#call('drop field', ...namePartsOf(name)), this);
  }
  /** An aggregate or a window function, for each row over its window. */
  over(window: { readonly [WINDOW]: WindowSyntax } = { [WINDOW]: EVERY_ROW }): this {
    const own = this.#syntax;
    if (own.kind !== 'call') return fail('UNSUPPORTED_EXPR_FOR_WINDOW', '`over` must follow a call, before any alias.');
    const over =
      window?.[WINDOW] ?? fail('INVALID_ARGUMENT', "`over` takes a window, such as `Window.partitionBy('a')`.");
    return this.#with({ ...own, over });
  }

  /** Sorts ascending, NULLs first. */
  asc(): this {
    return this.#sorted(false, true);
  }
  /** Sorts ascending, NULLs last. */
  ascNullsLast(): this {
    return this.#sorted(false, false);
  }
  /** Sorts descending, NULLs last. */
  desc(): this {
    return this.#sorted(true, false);
  }
  /** Sorts descending, NULLs first. */
  descNullsFirst(): this {
    return this.#sorted(true, true);
  }

  /** The same expression with `shift` added to every seed in it, explicit or not. */
  withShiftedSeed(shift: number | bigint): this {
    if (typeof shift !== 'bigint' && !Number.isSafeInteger(shift)) {
      fail('INVALID_ARGUMENT', `A seed can be shifted only by a whole number, not by ${quoted(String(shift))}.`);
    }
    const move = (syntax: Syntax): Syntax => {
      const moved = mapSyntax(syntax, move);
      return moved.kind === 'call' ? { ...moved, seedShift: (moved.seedShift ?? 0n) + BigInt(shift) } : moved;
    };
    return this.#with(
      guarded(() => move(this.#syntax)),
      this.#ordering,
    );
  }

  /** The expression as Spark SQL, with every name and literal quoted and every shifted seed written out. */
  toSQL(): string {
    return expressionSql(this.#syntax);
  }

  /** A column of the same class as this one. */
  #with(syntax: Syntax, ordering = ASCENDING): this {
    return new (this.constructor as typeof Column)(syntax, ordering) as this;
  }
  #operands(values: readonly Operand[]): Syntax[] {
    return values.map((value) => (this.constructor as typeof Column).operand(value));
  }
  #call(name: string, ...others: Operand[]): this {
    return this.#with(callSyntax(name, this.#operands([this, ...others])));
  }

  #sorted(descending: boolean, nullsFirst: boolean): this {
    return this.#with(this.#syntax, { descending, nullsFirst });
  }

  /** Flattens `a.and(b).and(c)` into one call, so that thousands of terms do not nest thousands deep. */
  #chain(name: string, other: Operand): this {
    const own = this.#syntax;
    const earlier = own.kind === 'call' && own.name === name ? own.args : [own];
    return this.#with(callSyntax(name, [...earlier, ...this.#operands([other])]));
  }

  #branch(method: string, operands: Operand[]): this {
    const own = this.#syntax;
    if (own.kind !== 'call' || own.name !== 'when' || own.args.length % 2) {
      fail('INVALID_ARGUMENT', `\`${method}\` can follow only a \`when\` that has no \`otherwise\` yet.`);
    }
    return this.#with(callSyntax('when', [...own.args, ...this.#operands(operands)]));
  }
}

/** Avoids `instanceof`, so that a bundle with only `compile` can leave DataFrame out. */
const isFrame = (value: unknown): value is { scalar(): Column } =>
  Object.prototype.toString.call(value) === '[object DataFrame]';

function operandSyntax(operand: Operand): Syntax {
  if (operand instanceof Column) return syntaxOf(operand);
  if (typeof operand === 'function') return lambdaSyntax(operand as Callback);
  const { value, type } = literalOf(operand);
  return literalSyntax(value, type);
}

let lambdaParameters = 0;

/** Each parameter gets a name of its own, so that an inner lambda never shadows an outer one's. */
function lambdaSyntax(callback: Callback): Syntax {
  const parameters = Array.from({ length: callback.length || 1 }, () => `lambda_${++lambdaParameters}`);
  const body = callback(...parameters.map((name) => columnOf({ kind: 'name', parts: [name] })));
  return { kind: 'lambda', parameters, body: operandSyntax(body) };
}

/** Calls a function by its name in SQL: one of your own from the `functions` option, or any other. */
export function call(name: string, ...args: (Operand | Callback)[]): Column {
  return columnOf(countingRows(callSyntax(checkedName(name).toLowerCase(), args.map(operandSyntax))));
}

/** The export for a built-in function. An `undefined` at the end is an argument left out, not a NULL. */
export const builtinFunction =
  (name: string) =>
  (...args: (Operand | Callback)[]): Column =>
    call(name, ...args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1));

/** A column by name. A dot reaches into a table or a struct unless it is in backticks; `'*'` is every column. */
export function col(name: string): Column {
  return columnOf(referenceOf(name));
}

/** In a method of a DataFrame or a window, a string is a column's name. */
export const columnOrName = (column: Column | string): Column => (column instanceof Column ? column : col(column));

/** Columns or their names, as arguments or in arrays. */
export type Columns = readonly (Column | string | readonly (Column | string)[])[];

export const syntaxesOf = (columns: Columns): Syntax[] => columns.flat().map((each) => syntaxOf(columnOrName(each)));
export const sortKeysOf = (columns: Columns): SortKeySyntax[] =>
  columns.flat().map((each) => sortKeyOf(columnOrName(each)));

/** A constant. A whole number that fits is an INT and any other a DOUBLE; a `bigint` is a BIGINT, a `Date` a TIMESTAMP. */
export const lit = (value: Operand): Column => columnOf(operandSyntax(value));

/** An expression written in SQL. */
export const expr = (text: string): Column => columnOf(parseExpression(text));

/** `CASE WHEN`. Go on with `.when(…)` and `.otherwise(…)`. */
export const when = (condition: Operand, value: Operand): Column => call('when', condition, value);
