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
    const evaluator = startEvaluator(at);
    return (row) => {
      for (const [i, input] of inputs.entries()) {
        evaluator.variables.set(input, importers[i](readProperty(row, input.name)));
      }
      const result = evaluator.evaluate(value);
      return result === null ? null : toPublic(result);
    };
  };
  return { start };
}
