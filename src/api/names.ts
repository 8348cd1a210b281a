/** Parses the column names that users pass to methods, such as `a.b` or `t.*`. */
import { fail, quoted } from '../runtime/errors.js';
import { STAR } from '../sql/build.js';
import type { NameSyntax, StarSyntax } from '../sql/syntax.js';

const NAME_PART = /`((?:[^`]|``)*)`(?:\.(?!$)|$)|([^`.]+)(?:\.(?!$)|$)/y;

export const checkedName = (name: string): string =>
  typeof name === 'string' ? name : fail('INVALID_ARGUMENT', `A name must be a string, not of type ${typeof name}.`);

/** Splits at each dot that is not in backticks. */
export function namePartsOf(name: string): string[] {
  const parts: string[] = [];
  for (NAME_PART.lastIndex = 0; NAME_PART.lastIndex < checkedName(name).length; ) {
    const [, backticked, plain] =
      NAME_PART.exec(name) ??
      fail('INVALID_ATTRIBUTE_NAME_SYNTAX', `Put ${quoted(name)} in backticks, with any backtick in it doubled.`);
    parts.push(plain ?? backticked.replaceAll('``', '`'));
  }
  return name ? parts : [''];
}

export function referenceOf(name: string): NameSyntax | StarSyntax {
  if (checkedName(name) !== '*' && !name.endsWith('.*')) return { kind: 'name', parts: namePartsOf(name) };
  return name.length > 2 ? { ...STAR, qualifier: namePartsOf(name.slice(0, -2)) } : STAR;
}
