/**
 * JavaScript as typed values. A template's holes take code and numbers, never strings, so that no text can become code.
 * Nothing is parsed until codegen asks, so a record can hold code at no cost.
 */
import type { Expression, Statement } from 'estree';

export interface Template {
  readonly type: 'Template';
  readonly strings: TemplateStringsArray;
  readonly holes: readonly Hole[];
  /** How many templates it is made of, so that a long expression can be given a name. */
  readonly size: number;
}

/** A gap in a function's inline code, which codegen fills with an argument or with the function's kernel. */
export interface Placeholder {
  readonly type: 'Placeholder';
  readonly position: number | 'kernel';
}

export type Code = Template | Placeholder | Expression;
/** A list takes the place of a statement, an argument, a parameter or a property. */
export type Hole = Code | number | bigint | Statement | readonly (Code | Statement)[];

export const sizeOf = (hole: Hole): number => (hole as Template).size ?? 0;

/** An expression: js`${a} + ${b}`. A hole is always one operand, so it needs no parentheses. */
export function js(strings: TemplateStringsArray, ...holes: Hole[]): Code {
  let size = 1;
  for (const hole of holes) size += sizeOf(hole);
  return { type: 'Template', strings, holes, size };
}

export const argument = (position: number): Code => ({ type: 'Placeholder', position });

export const KERNEL: Code = { type: 'Placeholder', position: 'kernel' };
