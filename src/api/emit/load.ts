/** Gives an emitted module the kernels that its code calls. */

import type { RowFunction } from '../../ir/backend.js';
import { resolveLink } from '../../ir/links.js';
import type { Operation, Start } from '../../ir/operation.js';
import { fail } from '../../runtime/errors.js';
import { type CompiledExpression, compiledExpression } from '../compiled.js';
import { FORMAT, type Manifest, type SavedLink } from './format.js';

/** The default export of an emitted module: what `compile` returns, with a typed row. */
export interface EmittedExpression<Row, Result> extends Omit<CompiledExpression<Result>, 'partition'> {
  (row: Row): Result;
  /** A new function with fresh state, as at the start of this partition. */
  partition(index: number): EmittedExpression<Row, Result>;
}

export type Build = (table: unknown[]) => unknown;

function incompatible(problem: string): never {
  const advice = 'Upgrade mini-tungsten, or emit the module again with this version.';
  return fail('INCOMPATIBLE_MODULE', `This emitted module ${problem}. ${advice}`);
}

function resolve(link: SavedLink, operations: readonly Operation[]): unknown {
  const lacking = (what: string): never => incompatible(`needs \`${what}\`, which this mini-tungsten lacks`);
  if (!('id' in link)) return resolveLink(link) ?? lacking('name' in link ? link.name : link.kind);
  const operation = operations.find(({ id }) => id === link.id) ?? lacking(link.id);
  return resolveLink({ ...link, operation }) ?? lacking(link.id);
}

/** Called by emitted modules alone. */
export const load = (manifest: object, operations: readonly object[], build: Build): CompiledExpression =>
  loadFormat(FORMAT, manifest, operations as Operation[], build);

export function loadFormat(
  expected: number,
  manifest: object,
  operations: readonly Operation[],
  build: Build,
): CompiledExpression {
  const { format, sql, links, ...description } = manifest as Manifest;
  if (format !== expected)
    incompatible(`has format ${format}, but mini-tungsten/runtime/v${expected} reads format ${expected}`);
  const start = build(links.map((link) => resolve(link, operations))) as (start: Start) => RowFunction;
  return compiledExpression(start, {
    ...description,
    source: () => String(build),
    toSQL: () => sql,
  });
}
