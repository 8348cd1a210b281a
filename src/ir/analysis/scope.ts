import { fail, type Place } from '../../runtime/errors.js';
import { didYouMean } from '../../runtime/suggest.js';
import type { Variable } from '../expression.js';

/** A name by which an expression can reach a variable. */
export interface NamedColumn {
  readonly name: string;
  readonly table?: string | undefined;
  readonly variable: Variable;
  /** An alias, as the later items of its own SELECT list see it. */
  readonly isLateral?: boolean;
}

export const sameName = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();

/** The names in sight. Where none of its own fits, the next scope is asked. */
export class Scope {
  readonly #byName = new Map<string, NamedColumn[]>();
  readonly columns: NamedColumn[] = [];

  constructor(
    columns: readonly NamedColumn[],
    readonly next?: Scope,
    readonly isLambda = false,
  ) {
    for (const column of columns) this.add(column);
  }

  add(column: NamedColumn): void {
    const key = column.name.toLowerCase();
    this.#byName.set(key, [...(this.#byName.get(key) ?? []), column]);
    this.columns.push(column);
  }

  /** The column that a dotted name begins with, and how many of its parts that took. The rest are fields. */
  find(parts: readonly string[], place?: Place): { column: NamedColumn; used: number; isLambda: boolean } | undefined {
    const named = (name: string | undefined): NamedColumn[] => this.#byName.get(name?.toLowerCase() as string) ?? [];
    const qualified = named(parts[1]).filter(({ table }) => sameName(table, parts[0]));
    const [column, ...others] = qualified.length > 0 ? qualified : named(parts[0]);
    if (!column) return this.next?.find(parts, place);
    if (others.some(({ variable }) => variable !== column.variable)) {
      fail('AMBIGUOUS_REFERENCE', `More than one column is called \`${column.name}\`. Rename one of them.`, place);
    }
    return { column, used: qualified.length > 0 ? 2 : 1, isLambda: this.isLambda };
  }

  /** What `*` stands for. */
  get star(): readonly NamedColumn[] {
    return this.isLambda && this.next ? this.next.star : this.columns;
  }

  get names(): string[] {
    return [...this.columns.map(({ name }) => name), ...(this.next?.names ?? [])];
  }

  unresolved(parts: readonly string[], place?: Place): never {
    const { names } = this;
    const reason = `There is no column \`${parts.join('.')}\`.`;
    if (names.length === 0) {
      fail('UNRESOLVED_COLUMN.WITHOUT_SUGGESTION', `${reason} Columns come from a FROM clause or a \`schema\`.`, place);
    }
    const listed = ` The columns are ${names.slice(0, 10).join(', ')}${names.length > 10 ? ', …' : '.'}`;
    return fail('UNRESOLVED_COLUMN.WITH_SUGGESTION', reason + (didYouMean(parts.at(-1) ?? '', names) || listed), place);
  }
}
