/** Gives an emitted module the kernels that its code calls. */

import { castOperations } from '../../functions/casts/index.js';
import { functionOperations } from '../../functions/library.js';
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

/** Every operation that a module may ask for. */
export const linkableOperations = (): Operation[] => [...functionOperations(), ...castOperations];

let operationsById: ReadonlyMap<string, Operation> | undefined;

function incompatible(problem: string): never {
  const advice = 'Upgrade mini-tungsten, or emit the module again with this version.';
  return fail('INCOMPATIBLE_MODULE', `This emitted module ${problem}. ${advice}`);
}

function resolve(link: SavedLink): unknown {
  operationsById ??= new Map(linkableOperations().map((operation) => [operation.id, operation]));
  const lacking = (what: string): never => incompatible(`needs \`${what}\`, which this mini-tungsten lacks`);
  if (!('id' in link)) return resolveLink(link) ?? lacking('name' in link ? link.name : link.kind);
  const operation = operationsById.get(link.id) ?? lacking(link.id);
  return resolveLink({ ...link, operation }) ?? lacking(link.id);
}

/** Called by emitted modules alone. */
export function load(manifest: object, build: (table: unknown[]) => unknown): CompiledExpression {
  const { format, sql, links, ...description } = manifest as Manifest;
  if (format !== FORMAT) incompatible(`has format ${format}, but mini-tungsten/runtime/v1 reads format ${FORMAT}`);
  const start = build(links.map(resolve)) as (start: Start) => RowFunction;
  return compiledExpression(start, {
    ...description,
    source: () => String(build),
    toSQL: () => sql,
  });
}
