import { foldName } from '../runtime/names.js';
import { DEFAULT_LIMITS } from '../runtime/settings.js';
import { parseExpression } from '../sql/parse.js';
import type { Syntax } from '../sql/syntax.js';
import { mapSyntax } from '../sql/walk.js';
import { Column, syntaxOf } from './column.js';
import { guarded } from './query.js';

/** Functions that may be written without their brackets. */
const BARE_CALL = /^(current_date|current_timestamp|localtimestamp)$/;

/**
 * The columns that an expression reads, as they are first written, with no schema and nothing evaluated.
 * Of `a.b` that is `a`.
 *
 * @example
 * columnsOf('filter(items, x -> x.price > limits.low)'); // ['items', 'limits']
 */
export function columnsOf(expression: string | Column): string[] {
  const found = new Map<string, string>();
  function visit(syntax: Syntax, bound: readonly string[]): Syntax {
    if (syntax.kind === 'name') {
      const [name] = syntax.parts;
      const key = foldName(name);
      if (!found.has(key) && !bound.includes(key) && !BARE_CALL.test(key)) found.set(key, name);
    }
    const inner = syntax.kind === 'lambda' ? [...bound, ...syntax.parameters.map(foldName)] : bound;
    return mapSyntax(syntax, (child) => visit(child, inner));
  }
  guarded(() =>
    visit(expression instanceof Column ? syntaxOf(expression) : parseExpression(expression, DEFAULT_LIMITS), []),
  );
  return [...found.values()];
}
