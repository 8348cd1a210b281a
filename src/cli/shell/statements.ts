import { recover } from '../../runtime/errors.js';
import { scan } from '../../sql/lexer.js';

/** The statements that a semicolon has ended, and the text after them, which is empty if it holds only comments. */
export function splitStatements(text: string): { statements: string[]; rest: string } {
  const statements: string[] = [];
  let start: number | undefined;
  for (let position = 0; position < text.length; ) {
    try {
      const token = scan(text, position);
      if (token.kind === 'end') break;
      if (token.key === ';' && start !== undefined) statements.push(text.slice(start, token.start));
      start = token.key === ';' ? undefined : (start ?? token.start);
      position = token.end;
    } catch (error) {
      recover(error);
      start ??= position;
      // A quote or a comment may be closed by a later line. Anything else is for the parser to report.
      if (/^\s*(r?['"]|`|\/\*)/i.test(text.slice(position))) break;
      position++;
    }
  }
  return { statements, rest: start === undefined ? '' : text.slice(start) };
}
