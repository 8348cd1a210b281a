/** The build for browsers puts a table of this function's results in its place, so that pages need no acorn. */
import { parse } from 'acorn';
import type { BlockStatement, ExpressionStatement, Program } from 'estree';

export function parseTemplate(text: string, isExpression: boolean): unknown {
  // The loop makes `continue` legal.
  const wrapped = `for (;;) { ${isExpression ? `[${text}]` : text} }`;
  const { body } = parse(wrapped, { ecmaVersion: 2022, allowReturnOutsideFunction: true }) as Program;
  const statements = (body[0] as { body: BlockStatement }).body.body;
  return isExpression
    ? ((statements[0] as ExpressionStatement).expression as { elements: unknown[] }).elements[0]
    : statements;
}
