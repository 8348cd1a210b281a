/**
 * JavaScript as typed values. A template is parsed once and its holes take nodes, never strings, so that no text
 * can become code.
 */
import type { Expression, Identifier, Statement } from 'estree';
import { parseFormula } from './parse-formula.js';
import { parseTemplate } from './parse-template.js';

/** `size` counts the templates in it, so that a long expression can be given a name. */
export type Code = Expression & { readonly size?: number };
export type Name = Identifier;
/** A list takes the place of a statement, an argument, a parameter or a property. */
export type Hole = Code | Statement | readonly (Code | Statement)[];

type Fill = (holes: readonly Hole[]) => unknown;

export const sizeOf = (code: Hole): number => (code as Code).size ?? 0;

function holeIndex(node: { type?: string; name?: string; expression?: object }): number | undefined {
  if (node.type === 'ExpressionStatement') return holeIndex(node.expression as object);
  return node.type === 'Identifier' && /^\$\d+$/.test(node.name as string) ? Number(node.name?.slice(1)) : undefined;
}

/** A function that copies the tree with its holes filled, or nothing where it has none and can be shared. */
function filler(node: unknown): Fill | undefined {
  if (typeof node !== 'object' || node === null) return undefined;
  const index = holeIndex(node);
  if (index !== undefined) return (holes) => holes[index];
  const parts = Object.entries(node).flatMap(([key, child]) => {
    const fill = filler(child);
    return fill ? [{ key, fill }] : [];
  });
  if (parts.length === 0) return undefined;
  if (Array.isArray(node)) {
    const fills = node.map((child, i) => parts.find(({ key }) => key === `${i}`)?.fill ?? (() => child));
    return (holes) => {
      const list: unknown[] = [];
      for (const fill of fills) {
        const filled = fill(holes);
        if (Array.isArray(filled)) for (const each of filled) list.push(each);
        else list.push(filled);
      }
      return list;
    };
  }
  return (holes) => {
    const copy: Record<string, unknown> = { ...node };
    for (const { key, fill } of parts) copy[key] = fill(holes);
    return copy;
  };
}

const toFill = (tree: unknown): Fill => filler(tree) ?? (() => tree);

const parsed = new WeakMap<TemplateStringsArray, Fill>();

function fill(strings: TemplateStringsArray, holes: readonly Hole[], isExpression: boolean): unknown {
  let template = parsed.get(strings);
  if (!template) {
    const text = strings.reduce((joined, part, i) => `${joined}$${i - 1}${part}`);
    template = toFill(parseTemplate(text, isExpression));
    parsed.set(strings, template);
  }
  return template(holes);
}

function sized(code: Code, holes: readonly Hole[]): Code {
  if (code.type === 'Identifier' || code.type === 'Literal' || holes.includes(code)) return code;
  let size = 1;
  for (const hole of holes) size += sizeOf(hole);
  (code as { size?: number }).size = size;
  return code;
}

/** An expression: js`${a} + ${b}`. */
export const js = (strings: TemplateStringsArray, ...holes: Hole[]): Code =>
  sized(fill(strings, holes, true) as Code, holes);

/** Any number of statements. */
export const statements = (strings: TemplateStringsArray, ...holes: Hole[]): Statement[] =>
  fill(strings, holes, false) as Statement[];

const MAX_FORMULAS = 1000;
const formulas = new Map<string, Fill>();

/** The `inline` formula of a function's record, with `$0`, `$1`, … for its holes. */
export function formula(text: string, holes: readonly Code[]): Code {
  let template = formulas.get(text);
  if (!template) {
    if (formulas.size === MAX_FORMULAS) formulas.clear();
    template = toFill(parseFormula(text));
    formulas.set(text, template);
  }
  return sized(template(holes) as Code, holes);
}

export const labelled = (label: Name, body: Statement[]): Statement => ({
  type: 'LabeledStatement',
  label,
  body: { type: 'BlockStatement', body },
});

export const breakOut = (label: Name): Statement => ({ type: 'BreakStatement', label });
