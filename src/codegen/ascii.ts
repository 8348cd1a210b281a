/**
 * Text that is provably ASCII, and is made only to be measured or hashed, stays in byte buffers. Making a JavaScript
 * string, and reading one back, each cost more than all the rest of such a row.
 */
import type { Call, Expr, Variable } from '../ir/expression.js';
import { literal, siteOf, variable } from '../ir/nodes.js';
import type { Kernel, Site, Start } from '../ir/operation.js';
import { type Pipeline, resultsOf, type Step } from '../ir/plan.js';
import { mapChildren, variablesIn } from '../ir/tree.js';
import { Ascii } from '../runtime/text/ascii.js';
import { BINARY } from '../runtime/types.js';
import type { Present } from '../runtime/values.js';

const isText = ({ type }: Expr): boolean => type.kind === 'string';

/** Rewrites steps so that each of the `held` columns is in bytes, wherever it is defined and wherever it can be read so. */
class Rewriter {
  readonly held: Map<Variable, Variable>;

  constructor(candidates: readonly Variable[]) {
    this.held = new Map(candidates.map((each) => [each, variable(each.name, BINARY, each.nullable)]));
  }

  step(step: Step): Step {
    if (step.kind === 'compute' && this.held.has(step.variable)) {
      const value = this.bytesOf(step.value);
      if (value) return { ...step, variable: this.held.get(step.variable) as Variable, value };
      this.held.delete(step.variable);
    }
    return { ...step, value: this.visit(step.value) };
  }

  private visit(expr: Expr): Expr {
    const isReader = expr.kind === 'call' && !isText(expr) && expr.args.some(isText);
    return (isReader && this.overBytes(expr)) || mapChildren(expr, (child) => this.visit(child));
  }

  private bytesOf(text: Expr): Expr | undefined {
    if (text.kind === 'variable') return this.held.get(text);
    if (text.kind === 'call') return this.overBytes(text);
    const ascii = text.kind === 'literal' && typeof text.value === 'string' ? Ascii.of(text.value) : undefined;
    return ascii && literal(ascii as unknown as Present, BINARY);
  }

  private overBytes(call: Call): Call | undefined {
    const { name, id, nulls, ascii } = call.operation;
    if (!ascii) return undefined;
    const args = call.args.map((arg) => (isText(arg) ? this.bytesOf(arg) : this.visit(arg)));
    if (!args.every((arg) => arg !== undefined)) return undefined;
    const operation = {
      name,
      id,
      nulls,
      perPartition: (_: Site, start: Start) => ascii(siteOf(call), start) as Kernel<Present>,
    };
    return { ...call, operation, args, type: isText(call) ? BINARY : call.type };
  }
}

export function withTextAsBytes(pipeline: Pipeline): Pipeline {
  const results = new Set(resultsOf(pipeline));
  let candidates = pipeline.steps
    .flatMap((step) => (step.kind === 'compute' ? [step.variable] : []))
    .filter((each) => isText(each) && !results.has(each));
  for (;;) {
    const rewriter = new Rewriter(candidates);
    const steps = pipeline.steps.map((step) => rewriter.step(step));
    const readAsText = new Set(steps.flatMap(({ value }) => variablesIn(value)));
    candidates = [...rewriter.held.keys()].filter((each) => !readAsText.has(each));
    if (candidates.length === rewriter.held.size) return { ...pipeline, steps };
  }
}
