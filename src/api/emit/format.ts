/**
 * What an emitted module says of itself, as plain data. People commit these modules, so every release must read what
 * any earlier one wrote: the shapes here and in `Link`, the operations' ids and what their kernels take and give.
 */
import type { Link } from '../../ir/links.js';
import type { DataType } from '../../runtime/types.js';

export const FORMAT = 2;

/** The name that `mini-tungsten/runtime/v2` exports an operation under: `round(numeric, int)` is `$round_numeric_int`. */
export const exportNameOf = (id: string): string =>
  `$${id
    .replace(/^\W+?(?=\(|$)/, (sign) => Array.from(sign, (each) => each.charCodeAt(0)).join('_'))
    .replace(/\W+/g, '_')
    .replace(/_$/, '')}`;

type Saved<Each> = Each extends { operation: unknown } ? Omit<Each, 'operation'> & { readonly id: string } : Each;

/** A link with its operation's id in place of the operation. */
export type SavedLink = Saved<Link>;

export interface Manifest {
  readonly format: number;
  readonly sql: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly columns: readonly string[];
  readonly links: readonly SavedLink[];
}
