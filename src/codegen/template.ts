/** Turns templates into ESTree nodes. Each is parsed once, and copied with its holes filled. */
import type { Identifier, Statement } from 'estree';
import { type Code, type Hole, js, type Placeholder } from '../ir/code.js';
import { literalCode } from './literal.js';
import { parseTemplate } from './parse-template.js';

export { type Code, js, sizeOf } from '../ir/code.js';
export type Name = Identifier;

type Fill = (holes: readonly unknown[]) => unknown;

function holeIndex(node: { type?: string; name?: string; expression?: object }): number | undefined {
  if (node.type === 'ExpressionStatement') return holeIndex(node.expression as object);
  return node.type === 'Identifier' && /^\$\d+$/.test(node.name as string) ? Number(node.name?.slice(1)) : undefined;
}

/** A function that copies the tree with its holes filled. Undefined if it has no holes, and so can be shared. */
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
  return template(holes.map(toNode));
}

function toNode(hole: Hole): unknown {
  if (typeof hole !== 'object') return literalCode(hole);
  if (!('type' in hole)) return hole.map(toNode);
  return hole.type === 'Template' ? fill(hole.strings, hole.holes, true) : hole;
}

/** Any number of statements. */
export const statements = (strings: TemplateStringsArray, ...holes: Hole[]): Statement[] =>
  fill(strings, holes, false) as Statement[];

/** A function's inline code, with each placeholder replaced. */
export function substituted(code: Code, replace: (position: Placeholder['position']) => Code): Code {
  if (code.type === 'Placeholder') return replace(code.position);
  return code.type === 'Template'
    ? js(code.strings, ...code.holes.map((hole) => substituted(hole as Code, replace)))
    : code;
}

export const labelled = (label: Name, body: Statement[]): Statement => ({
  type: 'LabeledStatement',
  label,
  body: { type: 'BlockStatement', body },
});

export const breakOut = (label: Name): Statement => ({ type: 'BreakStatement', label });
