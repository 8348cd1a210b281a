import { typeName } from '../runtime/types.js';
import type { Expr } from './expression.js';
import { childrenOf } from './tree.js';

/** Value numbering: expressions with the same number have the same value. Two nondeterministic calls never share one. */
export class Numbering {
  readonly #byIdentity = new Map<unknown, number>();
  readonly #byShape = new Map<string, number>();

  of(expr: Expr): number {
    let number = this.#byIdentity.get(expr);
    if (number === undefined) {
      const shape = this.shape(expr);
      number = (shape === undefined ? undefined : this.#byShape.get(shape)) ?? this.#byIdentity.size;
      if (shape !== undefined) this.#byShape.set(shape, number);
      this.#byIdentity.set(expr, number);
    }
    return number;
  }

  /** Undefined for a node that equals only itself. */
  private shape(expr: Expr): string | undefined {
    const children = (): number[] => childrenOf(expr).map((child) => this.of(child));
    switch (expr.kind) {
      case 'literal': {
        const { value } = expr;
        if (value === null) return typeName(expr.type);
        return typeof value === 'object' || Object.is(value, -0) ? undefined : `${typeName(expr.type)}=${value}`;
      }
      case 'call': {
        const { operation, settings, type } = expr;
        if (operation.perPartition) return undefined;
        return `${this.identify(operation)} ${children()} ${settings.ansi} ${settings.timeZone} ${typeName(type)}`;
      }
      case 'and':
      case 'or':
      case 'coalesce':
      case 'conditional':
        return `${expr.kind} ${children()}`;
      default:
        return undefined;
    }
  }

  private identify(operation: object): number {
    if (!this.#byIdentity.has(operation)) this.#byIdentity.set(operation, this.#byIdentity.size);
    return this.#byIdentity.get(operation) as number;
  }
}
