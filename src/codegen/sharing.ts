import type { Call, Expr } from '../ir/expression.js';
import { typeName } from '../runtime/types.js';

/** Numbers pure calls so that two with the same number have the same value, and the first can serve for both. */
export class CallNumbering {
  readonly #byIdentity = new Map<unknown, number>();
  readonly #byShape = new Map<string, number>();

  of(call: Call): number | undefined {
    return call.operation.perPartition ? undefined : this.number(call);
  }

  private number(expr: Expr): number {
    let number = this.#byIdentity.get(expr);
    if (number === undefined) {
      const shape = this.shape(expr);
      number = (shape === undefined ? undefined : this.#byShape.get(shape)) ?? this.#byIdentity.size;
      if (shape !== undefined) this.#byShape.set(shape, number);
      this.#byIdentity.set(expr, number);
    }
    return number;
  }

  /** Nothing, for a node that equals only itself. */
  private shape(expr: Expr): string | undefined {
    if (expr.kind === 'literal') {
      const { value } = expr;
      return typeof value === 'object' || Object.is(value, -0) ? undefined : `${typeName(expr.type)}=${value}`;
    }
    if (expr.kind !== 'call' || expr.operation.perPartition) return undefined;
    const { operation, settings, args, type } = expr;
    const numbers = args.map((arg) => this.number(arg));
    return `${this.identify(operation)} ${numbers} ${settings.ansi} ${settings.timeZone} ${typeName(type)}`;
  }

  private identify(operation: object): number {
    if (!this.#byIdentity.has(operation)) this.#byIdentity.set(operation, this.#byIdentity.size);
    return this.#byIdentity.get(operation) as number;
  }
}
