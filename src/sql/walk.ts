/** One level of a rewrite of syntax. Children are visited in the order in which they are written. */
import type { ClauseSyntax, Syntax } from './syntax.js';

type Rewrite = (syntax: Syntax) => Syntax;

export function mapSyntax(syntax: Syntax, rewrite: Rewrite): Syntax {
  switch (syntax.kind) {
    case 'call':
      return {
        ...syntax,
        args: syntax.args.map((arg) => rewrite(arg)),
        ...(syntax.named && { named: syntax.named.map(([name, value]) => [name, rewrite(value)] as const) }),
        ...(syntax.filter && { filter: rewrite(syntax.filter) }),
      };
    case 'cast':
    case 'alias':
      return { ...syntax, operand: rewrite(syntax.operand) };
    case 'subscript':
      return { ...syntax, target: rewrite(syntax.target), index: rewrite(syntax.index) };
    case 'field':
      return { ...syntax, target: rewrite(syntax.target) };
    case 'lambda':
      return { ...syntax, body: rewrite(syntax.body) };
    default:
      return syntax;
  }
}

export function mapClause(clause: ClauseSyntax, rewrite: Rewrite): ClauseSyntax {
  switch (clause.kind) {
    case 'select':
      return { ...clause, items: clause.items.map((item) => rewrite(item)) };
    case 'where':
      return { ...clause, condition: rewrite(clause.condition) };
    case 'lateral':
      return { ...clause, generator: rewrite(clause.generator) };
    case 'sort':
      return { ...clause, keys: clause.keys.map((each) => ({ ...each, key: rewrite(each.key) })) };
    case 'offset':
    case 'limit':
      return { ...clause, count: rewrite(clause.count) };
    default:
      return clause;
  }
}
