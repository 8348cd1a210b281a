/** Walks over IR trees. */
import type { Call, Chain, Expr, Variable } from './expression.js';

export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'literal':
    case 'variable':
      return [];
    case 'call':
      return expr.args;
    case 'let':
      return [expr.value, expr.body];
    case 'conditional':
      return [...expr.branches.flatMap(({ test, result }) => [test, result]), expr.otherwise];
    case 'lambda':
    case 'try':
      return [expr.body];
    default:
      return expr.operands;
  }
}

/** A copy in which each child has been replaced by one of the same type. */
export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  switch (expr.kind) {
    case 'literal':
    case 'variable':
      return expr;
    case 'call':
      return { ...expr, args: expr.args.map(change) };
    case 'let':
      return { ...expr, value: change(expr.value), body: change(expr.body) };
    case 'conditional': {
      const branches = expr.branches.map(({ test, result }) => ({ test: change(test), result: change(result) }));
      return { ...expr, branches, otherwise: change(expr.otherwise) };
    }
    case 'lambda':
    case 'try':
      return { ...expr, body: change(expr.body) };
    default:
      return { ...expr, operands: expr.operands.map(change) };
  }
}

/** Every node, parents first. */
export function nodesOf(root: Expr, nodes: Expr[] = []): Expr[] {
  nodes.push(root);
  for (const child of childrenOf(root)) nodesOf(child, nodes);
  return nodes;
}

export const isCall = (expr: Expr, name: string): expr is Call => expr.kind === 'call' && expr.operation.name === name;

/** Whether it is an AND or an OR that was written as one. */
export const isConnective = (expr: Expr): expr is Chain & { readonly kind: 'and' | 'or' } =>
  (expr.kind === 'and' || expr.kind === 'or') && !expr.origin;

/** A copy in which each variable is what `replace` makes of it. */
export const substitute = (expr: Expr, replace: (variable: Variable) => Expr): Expr =>
  expr.kind === 'variable' ? replace(expr) : mapChildren(expr, (child) => substitute(child, replace));

export const callsIn = (expr: Expr): Call[] => nodesOf(expr).filter((node) => node.kind === 'call');

/** One entry for each use. */
export const variablesIn = (expr: Expr): Variable[] => nodesOf(expr).filter((node) => node.kind === 'variable');

/** The variables that a `let` or a lambda brings in. */
export const boundBy = (expr: Expr): readonly Variable[] =>
  expr.kind === 'let' ? [expr.variable] : expr.kind === 'lambda' ? expr.parameters : [];

/** The variables that it reads from outside itself. */
export function freeVariables(expr: Expr): Variable[] {
  const bound = new Set(nodesOf(expr).flatMap(boundBy));
  return variablesIn(expr).filter((used) => !bound.has(used));
}

export const isStateful = (expr: Expr): boolean => callsIn(expr).some((call) => call.operation.perPartition);

/** The same expression, in which every call is a new call site with a generator of its own. */
export const copyOf = (expr: Expr): Expr => mapChildren(expr, copyOf);
