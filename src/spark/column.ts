import { Column as BaseColumn, lit as baseLit, type Callback, type Operand, syntaxOf } from '../api/column.js';
import { referenceOf } from '../api/names.js';
import { BIGINT, type DataType, INT } from '../runtime/types.js';
import { callSyntax, literalSyntax } from '../sql/build.js';
import type { Syntax } from '../sql/syntax.js';
import { isRow } from '../values/row.js';
import { answerMissing, lacks } from './members.js';
import { typeText } from './types.js';

/** As `lit`: a whole number is an INT or a BIGINT by its size, a list is a call of `array`, and a dict one of `map`. */
export function valueSyntax(value: Operand): Syntax {
  if (typeof value === 'function') return syntaxOf(baseLit(withOurColumns(value as Callback)));
  if (Array.isArray(value)) return callSyntax('array', value.map(valueSyntax));
  if (isRow(value) && Object.keys(value).length === 0) return syntaxOf(baseLit(new Map()).cast('map<string,string>'));
  if (isRow(value)) return callSyntax('map', (Object.entries(value).flat() as Operand[]).map(valueSyntax));
  const whole = Number.isSafeInteger(value) && !Object.is(value, -0) ? BigInt(value as number) : value;
  if (typeof whole !== 'bigint' || BigInt.asIntN(64, whole) !== whole) return syntaxOf(baseLit(value));
  return BigInt.asIntN(32, whole) === whole ? literalSyntax(Number(whole), INT) : literalSyntax(whole, BIGINT);
}

function withOurColumns(callback: Callback): Callback {
  const adapted: Callback = (...parameters) => columnOf(valueSyntax(callback(...parameters.map(adopt))));
  return Object.defineProperty(adapted, 'length', { value: callback.length });
}

export let columnOf: (syntax: Syntax) => Column;
export const adopt = (column: BaseColumn): Column => columnOf(syntaxOf(column));
export const col = (name: string): Column => columnOf(referenceOf(name));
export const lit = (value: Operand): Column => columnOf(valueSyntax(value));

/** Default names see through casts: `col('a').alias('b').cast('int')` is named `b`. In `select`, a plain name does too. */
export function namedThroughCasts(column: BaseColumn | string, isSelected = false): BaseColumn | string {
  if (!(column instanceof BaseColumn)) return column;
  let [inner, casts] = [syntaxOf(column), 0];
  for (; inner.kind === 'cast'; casts++) inner = inner.operand;
  if (inner.kind === 'alias' && casts > 0) return column.alias(inner.names[0]);
  return inner.kind === 'name' && casts > 1 && isSelected ? column.alias(inner.parts[inner.parts.length - 1]) : column;
}

/** PySpark's Column. `column[0]` and `column.name` are `getItem`. */
export class Column extends BaseColumn {
  readonly [index: number]: Column;

  static {
    columnOf = (syntax) => new Column(syntax);
    answerMissing<Column>(Column.prototype, (name, self) => {
      if (name === 'outer') lacks('Column', name, { outer: 'Write the correlated subquery in `spark.sql`.' }, []);
      return self.getItem(/^-?\d+$/.test(name) ? Number(name) : name);
    });
  }

  protected static override operand(value: Operand): Syntax {
    return valueSyntax(value);
  }

  override cast(type: string | DataType): this {
    return super.cast(typeText(type));
  }
  /** The same as `cast`. */
  astype(type: string | DataType): this {
    return this.cast(type);
  }
  /** NULL where `cast` would fail. */
  try_cast(type: string | DataType): this {
    return this.tryCast(typeText(type));
  }
  /** The same as `alias`. */
  name(name: string, ...more: string[]): this {
    return this.alias(name, ...more);
  }
  /** Two comparisons, unlike SQL's BETWEEN: a nondeterministic column is evaluated twice. */
  override between(lower: Operand, upper: Operand): this {
    return this.geq(lower).and(this.leq(upper));
  }
  override isin(...values: Operand[]): this {
    return super.isin(...(values[0] instanceof Set ? values[0] : values));
  }
  override substr(start: Operand, length: Operand): this {
    return columnOf(callSyntax('substr', [this, start, length].map(valueSyntax))) as this;
  }
  startswith(other: Operand): this {
    return this.startsWith(other);
  }
  endswith(other: Operand): this {
    return this.endsWith(other);
  }
  asc_nulls_first(): this {
    return this.asc();
  }
  asc_nulls_last(): this {
    return this.ascNullsLast();
  }
  desc_nulls_first(): this {
    return this.descNullsFirst();
  }
  desc_nulls_last(): this {
    return this.desc();
  }
  /** Calls a function with this column, to keep a chain going. */
  transform<Result>(change: (column: this) => Result): Result {
    return change(this);
  }
}
