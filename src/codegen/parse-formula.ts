/**
 * Reads the `inline` formulas of records: numbers, plain strings, names, operators, calls, members and arrays. They are
 * put together as a query is compiled, so unlike templates they cannot be parsed ahead, and acorn would be a fifth of
 * what a page downloads.
 */
import type { Expression } from 'estree';

const TOKEN =
  /0x[\da-f]+|\d+n|[\d.]*\d(?:e[+-]?\d+)?|[\w$]+|"[^"\\]*"|>>>|[=!]==|[<>]=|<<|>>|&&|\|\||\?\?|\+\+|--|\S/gi;
/** The binary operators, loosest first. The first three levels are logical. */
const LEVELS = ['??', '||', '&&', '|', '^', '&', '=== !==', '< <= > >=', '<< >> >>>', '+ -', '* / %'];
const CONSTANTS: Readonly<Record<string, boolean | null>> = { true: true, false: false, null: null };

const levelOf = (token: string): number => LEVELS.findIndex((level) => level.split(' ').includes(token));

export function parseFormula(text: string): Expression {
  const tokens = (text.match(TOKEN) ?? []).reverse();
  const take = (): string => tokens.pop() ?? '';
  const accept = (token: string): boolean => tokens.at(-1) === token && take() === token;

  function refuse(): never {
    throw new SyntaxError(`An inline formula has more than parse-formula.ts reads: ${text}`);
  }

  const endedBy = <Read>(token: string, read: Read): Read => (accept(token) ? read : refuse());

  function conditional(): Expression {
    const test = binary(0);
    if (!accept('?')) return test;
    return { type: 'ConditionalExpression', test, consequent: endedBy(':', conditional()), alternate: conditional() };
  }

  function binary(loosest: number): Expression {
    let left = unary();
    while (levelOf(tokens.at(-1) ?? '') >= loosest) {
      const operator = take();
      const level = levelOf(operator);
      const type = level < 3 ? 'LogicalExpression' : 'BinaryExpression';
      left = { type, operator, left, right: binary(level + 1) } as Expression;
    }
    return left;
  }

  function unary(): Expression {
    const operator = (['-', '+', '!', '~', 'typeof'] as const).find(accept);
    return operator ? { type: 'UnaryExpression', operator, prefix: true, argument: unary() } : suffixed(primary());
  }

  function suffixed(object: Expression): Expression {
    if (accept('(')) return suffixed({ type: 'CallExpression', callee: object, arguments: list(')'), optional: false });
    const computed = accept('[');
    if (!computed && !accept('.')) return object;
    const property = computed ? endedBy(']', conditional()) : primary();
    return suffixed({ type: 'MemberExpression', object, property, computed, optional: false });
  }

  function primary(): Expression {
    if (accept('(')) return endedBy(')', conditional());
    if (accept('[')) return { type: 'ArrayExpression', elements: list(']') };
    const raw = take();
    if (/^\d+n$/.test(raw)) return { type: 'Literal', value: BigInt(raw.slice(0, -1)), raw, bigint: raw.slice(0, -1) };
    if (/^\.?\d/.test(raw)) return { type: 'Literal', value: Number(raw), raw };
    if (/^".*"$/.test(raw)) return { type: 'Literal', value: raw.slice(1, -1), raw };
    if (Object.hasOwn(CONSTANTS, raw)) return { type: 'Literal', value: CONSTANTS[raw], raw };
    return /^[\w$]/.test(raw) ? { type: 'Identifier', name: raw } : refuse();
  }

  function list(closer: string): Expression[] {
    if (accept(closer)) return [];
    const items = [conditional()];
    while (accept(',')) items.push(conditional());
    return endedBy(closer, items);
  }

  const formula = conditional();
  return tokens.length === 0 ? formula : refuse();
}
