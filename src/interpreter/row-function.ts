import type { Program, RowExpression, RowFunction } from '../ir/backend.js';
import type { Start } from '../ir/operation.js';
import { exporter } from '../values/export.js';
import { importer } from '../values/import.js';
import { readProperty } from '../values/row.js';
import { evaluators } from './evaluator.js';

export function interpretedRowFunction({ value, inputs, settings }: RowExpression): Program<RowFunction> {
  const startEvaluator = evaluators([value]);
  const importers = inputs.map((input) => importer(input, settings));
  const toPublic = exporter(value.type, settings);
  const start = (at: Start): RowFunction => {
    const first = startEvaluator(at);
    // A user's function may call this one again. Each call that is in progress needs variables of its own.
    const idle = [first];
    return (row) => {
      const evaluator = idle.pop() ?? first.fork();
      try {
        for (const [i, input] of inputs.entries()) {
          evaluator.variables.set(input, importers[i](readProperty(row, input.name)));
        }
        const result = evaluator.evaluate(value);
        return result === null ? null : toPublic(result);
      } finally {
        idle.push(evaluator);
      }
    };
  };
  return { start };
}
