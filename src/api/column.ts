/** Expressions built by calling methods, under the names that Spark gives them. */

import { fail, quoted } from '../runtime/errors.js';
import { callSyntax, countingRows, literalSyntax } from '../sql/build.js';
import { parseExpression, parseType } from '../sql/parse.js';
import type { SortKeySyntax, Syntax } from '../sql/syntax.js';
import { mapSyntax } from '../sql/walk.js';
import { literalOf } from '../values/infer.js';
import { guarded } from './query.js';
import { expressionSql } from './to-sql.js';

/** A column, or a JavaScript value that stands for a literal. A string is a literal too, never a column's name. */
export type Operand = Column | string | number | bigint | boolean | null | undefined | object;

/** A lambda, such as `(x) => x.plus(1)`. It is called once, to build its expression. */
export type Callback = (...parameters: Column[]) => Operand;

type Ordering = Omit<SortKeySyntax, 'key'>;

const ASCENDING: Ordering = { descending: false, nullsFirst: true };
const NAME_PART = /`((?:[^`]|``)*)`(?:\.(?!$)|$)|([^`.]+)(?:\.(?!$)|$)/y;

/** The library's own ways into a column. They are not exported to users. */
export let syntaxOf: (column: Column) => Syntax;
export let sortKeyOf: (column: Column) => SortKeySyntax;
export let columnOf: (syntax: Syntax) => Column;

/** An expression that has not met its data yet. Make one with `col`, `lit`, `expr` or any function. It never changes. */
export class Column {
  readonly #syntax: Syntax;
  readonly #ordering: Ordering;

  static {
    syntaxOf = (column) => column.#syntax;
    sortKeyOf = (column) => ({ key: column.#syntax, ...column.#ordering });
    columnOf = (syntax) => new Column(syntax);
  }

  private constructor(syntax: Syntax, ordering = ASCENDING) {
    this.#syntax = syntax;
    this.#ordering = ordering;
  }

  /** Keeps it from passing for a struct with no fields. */
  get [Symbol.toStringTag](): string {
    return 'Column';
  }

  /** Names the column. One of the explode family takes a name for each column that it makes. */
  alias(name: string, ...more: string[]): Column {
    const operand = this.#syntax.kind === 'alias' ? this.#syntax.operand : this.#syntax;
    return new Column({ kind: 'alias', operand, names: [name, ...more].map(checkedName) }, this.#ordering);
  }
  /** The same as `alias`. */
  as(name: string, ...more: string[]): Column {
    return this.alias(name, ...more);
  }
  /** `CAST`, to a type written as in SQL: `'decimal(10,2)'`. */
  cast(type: string): Column {
    return new Column({ kind: 'cast', operand: this.#syntax, type: parseType(type), isTry: false });
  }
  /** `TRY_CAST`: NULL where `cast` would fail. */
  tryCast(type: string): Column {
    return new Column({ kind: 'cast', operand: this.#syntax, type: parseType(type), isTry: true });
  }

  /** `+` */
  plus(other: Operand): Column {
    return call('+', this, other);
  }
  /** `-` */
  minus(other: Operand): Column {
    return call('-', this, other);
  }
  /** `*` */
  multiply(other: Operand): Column {
    return call('*', this, other);
  }
  /** `/` */
  divide(other: Operand): Column {
    return call('/', this, other);
  }
  /** `%` */
  mod(other: Operand): Column {
    return call('%', this, other);
  }
  /** `&` */
  bitwiseAND(other: Operand): Column {
    return call('&', this, other);
  }
  /** `|` */
  bitwiseOR(other: Operand): Column {
    return call('|', this, other);
  }
  /** `^` */
  bitwiseXOR(other: Operand): Column {
    return call('^', this, other);
  }

  /** `=` */
  eq(other: Operand): Column {
    return call('=', this, other);
  }
  /** The same as `eq`. */
  equalTo(other: Operand): Column {
    return this.eq(other);
  }
  /** `!=` */
  notEqual(other: Operand): Column {
    return this.eq(other).not();
  }
  /** `<=>`: like `eq`, but NULL equals NULL. */
  eqNullSafe(other: Operand): Column {
    return call('<=>', this, other);
  }
  /** `<` */
  lt(other: Operand): Column {
    return call('<', this, other);
  }
  /** `<=` */
  leq(other: Operand): Column {
    return call('<=', this, other);
  }
  /** `>` */
  gt(other: Operand): Column {
    return call('>', this, other);
  }
  /** `>=` */
  geq(other: Operand): Column {
    return call('>=', this, other);
  }
  /** Both bounds are included. */
  between(lower: Operand, upper: Operand): Column {
    return call('between', this, lower, upper);
  }
  /** `IN`, over the arguments or over one array of them. */
  isin(...values: Operand[]): Column {
    const [only] = values;
    const items: Operand[] = values.length === 1 && Array.isArray(only) ? only : values;
    return items.length ? columnOf(callSyntax('in', [this, ...items].map(operandSyntax))) : lit(false);
  }
  /** `IS NULL` */
  isNull(): Column {
    return call('isnull', this);
  }
  /** `IS NOT NULL` */
  isNotNull(): Column {
    return call('isnotnull', this);
  }
  /** Whether it is NaN. */
  isNaN(): Column {
    return call('isnan', this);
  }

  /** `AND` */
  and(other: Operand): Column {
    return this.#chain('and', other);
  }
  /** `OR` */
  or(other: Operand): Column {
    return this.#chain('or', other);
  }
  /** `NOT` */
  not(): Column {
    return call('not', this);
  }
  /** Adds a branch to a `when`. */
  when(condition: Operand, value: Operand): Column {
    return this.#branch('when', [condition, value]);
  }
  /** Ends a `when` with its value where no branch applies. */
  otherwise(value: Operand): Column {
    return this.#branch('otherwise', [value]);
  }

  /** `LIKE` */
  like(pattern: Operand): Column {
    return call('like', this, pattern);
  }
  /** `LIKE`, ignoring case. */
  ilike(pattern: Operand): Column {
    return call('ilike', this, pattern);
  }
  /** Whether a regular expression, in Java's dialect, matches anywhere. */
  rlike(pattern: Operand): Column {
    return call('rlike', this, pattern);
  }
  /** Whether the other text is in this one. */
  contains(other: Operand): Column {
    return call('contains', this, other);
  }
  /** Whether this text begins with the other. */
  startsWith(other: Operand): Column {
    return call('startswith', this, other);
  }
  /** Whether this text ends with the other. */
  endsWith(other: Operand): Column {
    return call('endswith', this, other);
  }
  /** Part of the text. Positions count from 1. */
  substr(start: Operand, length: Operand): Column {
    return call('substring', this, start, length);
  }
  /** An array's element, counting from 0, or a map's value. */
  getItem(key: Operand): Column {
    return new Column({ kind: 'subscript', target: this.#syntax, index: operandSyntax(key) });
  }
  /** A struct's field. */
  getField(name: string): Column {
    return new Column({ kind: 'field', target: this.#syntax, name: checkedName(name) });
  }

  /** For sorting: least first, after any NULLs. */
  asc(): Column {
    return this.#sorted(false, true);
  }
  /** For sorting: least first, NULLs last. */
  ascNullsLast(): Column {
    return this.#sorted(false, false);
  }
  /** For sorting: greatest first, NULLs last. */
  desc(): Column {
    return this.#sorted(true, false);
  }
  /** For sorting: greatest first, after any NULLs. */
  descNullsFirst(): Column {
    return this.#sorted(true, true);
  }

  /** The same expression with every seed in it, given or hidden, moved by `shift`. */
  withShiftedSeed(shift: number | bigint): Column {
    if (typeof shift !== 'bigint' && !Number.isSafeInteger(shift)) {
      fail('INVALID_ARGUMENT', `A seed can be shifted only by a whole number, not by ${quoted(String(shift))}.`);
    }
    const move = (syntax: Syntax): Syntax => {
      const moved = mapSyntax(syntax, move);
      return moved.kind === 'call' ? { ...moved, seedShift: (moved.seedShift ?? 0n) + BigInt(shift) } : moved;
    };
    return new Column(
      guarded(() => move(this.#syntax)),
      this.#ordering,
    );
  }

  /** The expression as Spark SQL, with every name and literal quoted and every shifted seed written out. */
  toSQL(): string {
    return expressionSql(this.#syntax);
  }

  #sorted(descending: boolean, nullsFirst: boolean): Column {
    return new Column(this.#syntax, { descending, nullsFirst });
  }

  /** Stays flat, so that thousands of terms are not thousands of levels. */
  #chain(name: string, other: Operand): Column {
    const own = this.#syntax;
    const earlier = own.kind === 'call' && own.name === name ? own.args : [own];
    return new Column(callSyntax(name, [...earlier, operandSyntax(other)]));
  }

  #branch(method: string, operands: Operand[]): Column {
    const own = this.#syntax;
    if (own.kind !== 'call' || own.name !== 'when' || own.args.length % 2) {
      fail('INVALID_ARGUMENT', `\`${method}\` can follow only a \`when\` that has no \`otherwise\` yet.`);
    }
    return new Column(callSyntax('when', [...own.args, ...operands.map(operandSyntax)]));
  }
}

export const checkedName = (name: string): string =>
  typeof name === 'string' ? name : fail('INVALID_ARGUMENT', `A name must be a string, not of type ${typeof name}.`);

function operandSyntax(operand: Operand): Syntax {
  if (operand instanceof Column) return syntaxOf(operand);
  if (typeof operand === 'function') return lambdaSyntax(operand as Callback);
  const { value, type } = literalOf(operand);
  return literalSyntax(value, type);
}

let lambdaParameters = 0;

/** Each parameter gets a name of its own, so that an inner lambda never hides an outer one's. */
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
  const isStar = checkedName(name) === '*' || name.endsWith('.*');
  const path = isStar ? name.slice(0, -2) : name;
  const parts: string[] = [];
  for (NAME_PART.lastIndex = 0; NAME_PART.lastIndex < path.length; ) {
    const [, backticked, plain] =
      NAME_PART.exec(path) ??
      fail('INVALID_ATTRIBUTE_NAME_SYNTAX', `Put ${quoted(name)} in backticks, with any backtick in it doubled.`);
    parts.push(plain ?? backticked.replaceAll('``', '`'));
  }
  return columnOf(
    isStar ? { kind: 'star', qualifier: parts, except: [] } : { kind: 'name', parts: path ? parts : [''] },
  );
}

/** A constant. A whole number that fits is an INT and any other a DOUBLE; a `bigint` is a BIGINT, a `Date` a TIMESTAMP. */
export const lit = (value: Operand): Column => columnOf(operandSyntax(value));

/** An expression written in SQL. */
export const expr = (text: string): Column => columnOf(parseExpression(text));

/** `CASE WHEN`. Go on with `.when(…)` and `.otherwise(…)`. */
export const when = (condition: Operand, value: Operand): Column => call('when', condition, value);
