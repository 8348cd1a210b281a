/**
 * What an emitted module says of itself, as plain data. People commit these modules, so every release must read what
 * any earlier one wrote: the shapes here and in `Link`, the operations' ids and what their kernels take and give.
 */
import type { Link } from '../../ir/links.js';
import type { DataType } from '../../runtime/types.js';

export const FORMAT = 1;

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
