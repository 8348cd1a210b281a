import type { Expr, Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import type { NameSyntax, Syntax } from '../../sql/syntax.js';
import type { Resolved, Resolver } from './resolve.js';
import type { Scope } from './scope.js';

/** The query around a subquery. Each value that the subquery reads from it becomes one of the subquery's parameters. */
export class OuterQuery {
  /** From each value of the outer query to its parameter. */
  readonly parameters = new Map<Expr, Variable>();
  /** The number of outer references so far. */
  reads = 0;

  constructor(
    private readonly resolver: Resolver,
    private readonly scope: Scope,
  ) {}

  /** As in Spark, a subquery sees the query just around it, and none further out. */
  has(name: NameSyntax): boolean {
    return !!this.scope.find(name);
  }

  get tables(): (string | undefined)[] {
    return this.scope.columns.map(({ table }) => table);
  }

  isParameter(column: Variable): boolean {
    return [...this.parameters.values()].includes(column);
  }

  /** One value, or any number for a star. */
  resolve(syntax: Syntax): Resolved[] {
    this.reads++;
    return this.resolver.expand(syntax).map(({ value, name, label }) => {
      const parameter = this.parameters.get(value) ?? variable(name ?? 'outer', value.type, true);
      this.parameters.set(value, parameter);
      return { value: parameter, name, label: () => `outer(${label()})` };
    });
  }
}
