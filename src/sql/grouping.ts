/** GROUP BY. Each way to ask for several groupings comes down to a list of sets of keys. */
import { checkSetCount, cubeSets, itemsOf, rollupSets } from './build.js';
import type { Cursor } from './cursor.js';
import { expression } from './expressions.js';
import { printExpression } from './print.js';
import type { GroupingSyntax, Syntax } from './syntax.js';

type Sets = (readonly Syntax[])[];

const SHORTHANDS: Record<string, ((count: number) => number[][]) | undefined> = { ROLLUP: rollupSets, CUBE: cubeSets };

export function groupBy(cursor: Cursor): { groupBy?: GroupingSyntax } {
  if (!cursor.accept('GROUP', 'BY')) return {};
  let isPlain = true;
  const elements = cursor.list((): Sets => {
    const sets = analytics(cursor);
    isPlain &&= !sets;
    return sets ?? [[expression(cursor)]];
  });
  const keys = elements.flat(2);
  if (!isPlain) return { groupBy: numbered(keys, elements.reduce(product)) };
  const shorthand = cursor.at('WITH') && SHORTHANDS[cursor.peek().key];
  if (shorthand) cursor.moveTo(cursor.peek().end);
  const sets = shorthand ? spelledOut(shorthand, elements.flat()) : cursor.at('GROUPING') && analytics(cursor);
  return { groupBy: sets ? numbered(keys, sets) : { keys } };
}

/** ROLLUP, CUBE or GROUPING SETS, if that is what comes next. */
function analytics(cursor: Cursor): Sets | undefined {
  const shorthand = cursor.peek().key === '(' && SHORTHANDS[cursor.token.key];
  if (shorthand) cursor.advance();
  else if (!cursor.accept('GROUPING', 'SETS')) return undefined;
  const outer = cursor.enter();
  const sets = cursor.enclosed(() => cursor.list(() => (!shorthand && analytics(cursor)) || [set(cursor)])).flat();
  cursor.leave(outer);
  checkSetCount(sets.length);
  return shorthand ? spelledOut(shorthand, sets) : sets;
}

const set = (cursor: Cursor): readonly Syntax[] => (cursor.accept('(', ')') ? [] : itemsOf(expression(cursor)));

const spelledOut = (shorthand: (count: number) => number[][], parts: Sets): Sets =>
  shorthand(parts.length).map((chosen) => chosen.flatMap((i) => parts[i]));

function product(left: Sets, right: Sets): Sets {
  checkSetCount(left.length * right.length);
  return left.flatMap((first) => right.map((second) => [...first, ...second]));
}

function numbered(written: readonly Syntax[], sets: Sets): GroupingSyntax {
  const texts = new Map([...new Set([...written, ...sets.flat()])].map((key) => [key, printExpression(key)]));
  const keys = new Map([...texts].map(([key, text]) => [text, key]));
  const order = [...keys.keys()];
  return {
    keys: [...keys.values()],
    sets: sets.map((each) => each.map((key) => order.indexOf(texts.get(key) as string))),
  };
}
