/** The reference meaning of the IR: a plain walk of the tree. */
import type { Call, Chain, Expr, Variable } from '../ir/expression.js';
import { siteOf } from '../ir/nodes.js';
import type { Kernel, Start } from '../ir/operation.js';
import { callsIn } from '../ir/tree.js';
import { located, recover } from '../runtime/errors.js';
import type { Value } from '../runtime/values.js';

type Callback = (...args: Value[]) => Value;

export class Evaluator {
  readonly variables = new Map<Variable, Value>();

  constructor(private readonly kernels: ReadonlyMap<Call, Kernel>) {}

  /** Another evaluator with the same kernels, and so the same random generators, but variables of its own. */
  fork(): Evaluator {
    return new Evaluator(this.kernels);
  }

  evaluate(expr: Expr): Value {
    switch (expr.kind) {
      case 'literal':
        return expr.value;
      case 'variable':
        return this.variables.get(expr) as Value;
      case 'call':
        return this.call(expr);
      case 'let':
        this.variables.set(expr.variable, this.evaluate(expr.value));
        return this.evaluate(expr.body);
      case 'conditional':
        for (const { test, result } of expr.branches) {
          if (this.evaluate(test)) return this.evaluate(result);
        }
        return this.evaluate(expr.otherwise);
      case 'and':
        return this.logical(expr, false);
      case 'or':
        return this.logical(expr, true);
      case 'coalesce':
        for (const operand of expr.operands) {
          const value = this.evaluate(operand);
          if (value !== null) return value;
        }
        return null;
      case 'try':
        try {
          return this.evaluate(expr.body);
        } catch (error) {
          return recover(error);
        }
      case 'lambda':
        throw new TypeError('A lambda has a meaning only as an argument.');
    }
  }

  private logical({ operands }: Chain, decisive: boolean): Value {
    let result: Value = !decisive;
    for (const operand of operands) {
      const value = this.evaluate(operand);
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  }

  private call(call: Call): Value {
    const args: (Value | Callback)[] = [];
    for (const arg of call.args) {
      const value = arg.kind === 'lambda' ? this.callback(arg.parameters, arg.body) : this.evaluate(arg);
      if (value === null && call.operation.nulls !== 'accepted') return null;
      args.push(value);
    }
    try {
      return (this.kernels.get(call) as Kernel)(...(args as never[]));
    } catch (error) {
      throw located(error, call.place);
    }
  }

  private callback(parameters: readonly Variable[], body: Expr): Callback {
    return (...args) => {
      for (const [i, parameter] of parameters.entries()) this.variables.set(parameter, args[i]);
      return this.evaluate(body);
    };
  }
}

/** Prepares the pure kernels once, and those with state for each partition. */
export function evaluators(exprs: readonly Expr[]): (start: Start) => Evaluator {
  const makers = exprs.flatMap(callsIn).map((call): [Call, (start: Start) => Kernel] => {
    const { run, prepare, perPartition } = call.operation;
    const site = siteOf(call);
    try {
      const kernel = run ?? prepare?.(site);
      return [call, (start) => (kernel ?? perPartition?.(site, start)) as Kernel];
    } catch (error) {
      throw located(error, call.place);
    }
  });
  return (start) => new Evaluator(new Map(makers.map(([call, make]) => [call, make(start)])));
}
