import type { Range } from '../runtime/range.js';
import type { Expr } from './expression.js';
import { isOneToOne, type Pipeline } from './plan.js';
import { childrenOf, isStateful } from './tree.js';

/** The range of a pipeline that can start at any row, because every row consumes equally many random numbers. */
export function seekableRange(pipeline: Pipeline): Range | undefined {
  const { source, steps } = pipeline;
  const isSeekable = isOneToOne(pipeline) && steps.every(({ value }) => hasFixedRandomUse(value));
  return source.kind === 'range' && isSeekable ? source.range : undefined;
}

function hasFixedRandomUse(expr: Expr): boolean {
  if (expr.kind === 'call' && expr.operation.perPartition && !expr.operation.seeks) return false;
  const certain = childrenAlwaysEvaluated(expr);
  return childrenOf(expr).every((child, i) => (i < certain ? hasFixedRandomUse(child) : !isStateful(child)));
}

/** How many of its first children an expression evaluates exactly once, whatever their values. */
function childrenAlwaysEvaluated(expr: Expr): number {
  switch (expr.kind) {
    case 'call': {
      const firstNullable = expr.args.findIndex((arg) => arg.nullable);
      return expr.operation.nulls === 'accepted' || firstNullable < 0 ? Infinity : firstNullable + 1;
    }
    case 'let':
      return 2;
    case 'lambda':
    case 'try':
      return 0;
    default:
      return 1;
  }
}
