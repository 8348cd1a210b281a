import type { Expr, Variable } from '../../ir/expression.js';
import { fail, type Place } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { didYouMean } from '../../runtime/suggest.js';
import type { NameSyntax } from '../../sql/syntax.js';

/** Where a column came from, which distinguishes it from others of the same name. */
export interface Origin {
  readonly table?: string | undefined;
  /** The side that it took in each join, the last one first: `RL`. */
  readonly side?: string | undefined;
}

/** An expression whose names have been resolved. */
export interface Resolved extends Origin {
  readonly value: Expr;
  /** Its text in the default name of a column, such as `(a + 1)`. Lazy, since most are never needed. */
  readonly label: () => string;
  /** The column, field or alias that it was written as. */
  readonly name?: string | undefined;
}

/** A name by which an expression can reach a variable. */
export interface NamedColumn extends Origin {
  readonly name: string;
  readonly variable: Variable;
  /** An alias, as the later items of its own SELECT list see it. */
  readonly isLateral?: boolean;
  /** The second `id` of `SELECT id, id … UNION …`. The name means the first, and is not ambiguous. */
  readonly isRepeat?: boolean;
  /** The position in its SELECT list of the item that produced it. */
  readonly item?: number;
}

interface Surroundings {
  /** The scope to search when none of this one's names matches. */
  readonly next?: Scope | undefined;
  /** Columns that only a qualified name can reach. */
  readonly hidden?: readonly NamedColumn[] | undefined;
  readonly file?: Variable | undefined;
  readonly isLambda?: boolean;
  /** Says that an ambiguous name is looked up in the next scope instead, as in an ORDER BY. */
  readonly defersAmbiguity?: boolean;
}

type Name = Omit<NameSyntax, 'kind'>;

/** A table that goes by its full name, such as `spark_catalog.dev.users`, also answers to `users`. */
export const isOfTable = ({ table }: Origin, name: string): boolean =>
  sameName(table, name) || sameName(table?.replace(/^\w+\.\w+\./, ''), name);

export const isOnSide = (column: Origin, side: string | undefined): boolean => !side || !!column.side?.startsWith(side);

/** The fully qualified name of a column. */
export const referenceTo = ({ name, table, side }: Omit<NamedColumn, 'variable'>): NameSyntax => ({
  kind: 'name',
  parts: table === undefined ? [name] : [table, name],
  ...(side && { side }),
});

/** The names that an expression can use. */
export class Scope {
  /** Spark looks a column up by its name in lower case, though it compares fields with `equalsIgnoreCase`. */
  readonly #byName = new Map<string, NamedColumn[]>();
  #indexed = 0;
  readonly columns: NamedColumn[];

  constructor(
    columns: readonly NamedColumn[],
    readonly around: Surroundings = {},
  ) {
    this.columns = [...columns];
  }

  add(column: NamedColumn): void {
    this.columns.push(column);
  }

  /** Many scopes are never searched, so their columns are indexed only when one is. */
  private named(name: string): readonly NamedColumn[] {
    for (; this.#indexed < this.columns.length; this.#indexed++) this.index(this.columns[this.#indexed]);
    return this.#byName.get(name.toLowerCase()) ?? [];
  }

  private index(column: NamedColumn): void {
    const key = column.name.toLowerCase();
    if (!this.#byName.get(key)?.push(column)) this.#byName.set(key, [column]);
  }

  /** The column that a dotted name begins with, and how many of its parts that took. The rest are fields. */
  find(written: Name): { column: NamedColumn; used: number; isLambda: boolean } | undefined {
    const { parts, side, place } = written;
    const { next, hidden = [], isLambda = false, defersAmbiguity } = this.around;
    const named = (name: string | undefined): NamedColumn[] =>
      name === undefined ? [] : this.named(name).filter((column) => isOnSide(column, side));
    const merged = (name: string | undefined): NamedColumn[] =>
      hidden.filter((column) => sameName(name, column.name) && isOnSide(column, side));
    const qualified = [...named(parts[1]), ...merged(parts[1])].filter((column) => isOfTable(column, parts[0]));
    const found = [qualified, named(parts[0]), side ? merged(parts[0]) : []].find(({ length }) => length > 0);
    if (!found) return next?.find(written);
    const [column] = found;
    if (found.some(({ variable, isRepeat }) => variable !== column.variable && (!isRepeat || column.isRepeat))) {
      const beneath = defersAmbiguity && next?.find(written);
      if (beneath) return beneath;
      const advice = 'Put the name of its table before it, or rename one of them.';
      fail('AMBIGUOUS_REFERENCE', `More than one column is called \`${column.name}\`. ${advice}`, place);
    }
    return { column, used: found === qualified ? 2 : 1, isLambda };
  }

  /** The scope of the rows, beneath any lambdas. */
  get rows(): Scope {
    return this.around.isLambda && this.around.next ? this.around.next.rows : this;
  }

  get names(): string[] {
    return [...this.columns.map(({ name }) => name), ...(this.around.next?.names ?? [])];
  }

  unresolved(parts: readonly string[], place?: Place): never {
    const names = [...new Set(this.names)];
    const reason = `There is no column \`${parts.join('.')}\`.`;
    if (names.length === 0) {
      fail('UNRESOLVED_COLUMN.WITHOUT_SUGGESTION', `${reason} Columns come from a FROM clause or a \`schema\`.`, place);
    }
    const listed = ` The columns are ${names.slice(0, 10).join(', ')}${names.length > 10 ? ', …' : '.'}`;
    return fail('UNRESOLVED_COLUMN.WITH_SUGGESTION', reason + (didYouMean(parts.at(-1) ?? '', names) || listed), place);
  }
}
