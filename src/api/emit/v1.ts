/** Modules of format 1 import no operations, so they are given the whole library. */
import { CAST_RULES } from '../../functions/casts/index.js';
import { records } from '../../functions/library.js';
import type { Operation } from '../../ir/operation.js';
import type { CompiledExpression } from '../compiled.js';
import { operationsIn } from './format.js';
import { type Build, loadFormat } from './load.js';

/** Every operation that a module may ask for: an expression over one row has no aggregate and no window. */
export const linkableOperations = (): Operation[] =>
  [...records, CAST_RULES].flatMap(operationsIn).filter(({ accumulator, window }) => !accumulator && !window);

/** Called by emitted modules alone. */
export function load(manifest: object, build: Build): CompiledExpression {
  return loadFormat(1, manifest, linkableOperations(), build);
}
