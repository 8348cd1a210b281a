/** Writes the inner loops of hash joins and hash aggregations: hashing and comparing keys, and updating accumulators. */
import type { Statement } from 'estree';
import { type CellShape, type KeyShape, type Loops, MAX_HIGH_WORD } from '../engine/operators/loops.js';
import { keptLoop } from './load.js';
import { type Code, js, statements } from './template.js';
import { Unit } from './unit.js';

/** Collects the statements that run once before a loop, and those that run for each row. */
class Writer {
  readonly unit = new Unit();
  readonly before: Statement[] = [];
  readonly body: Statement[] = [];

  hoist(hint: string, code: Code): Code {
    return this.define(this.before, hint, code);
  }

  bind(hint: string, code: Code): Code {
    return this.define(this.body, hint, code);
  }

  private define(block: Statement[], hint: string, code: Code): Code {
    const name = this.unit.name(hint);
    block.push(...statements`const ${name} = ${code};`);
    return name;
  }
}

/** Reads a row's key into one local for each word. The words of a NULL are 0. */
function readKey({ widths, hasNullMask, readsNulls }: KeyShape, writer: Writer): Code[] {
  const nullBits: Code[] = [];
  const words = widths.flatMap((width, i) => {
    const column = writer.hoist('column', js`columns[${i}]`);
    const isNull = readsNulls && writer.bind('isNull', js`${writer.hoist('nulls', js`nulls[${i}]`)}[row]`);
    if (isNull) nullBits.push(js`${isNull} << ${i}`);
    return Array.from({ length: width }, (_, part) => {
      const word = width === 1 ? js`${column}[row]` : js`${column}[${width} * row + ${part}]`;
      return writer.bind('word', isNull ? js`${word} & (${isNull} - 1)` : word);
    });
  });
  if (!hasNullMask) return words;
  return [
    ...words,
    writer.bind(
      'nullMask',
      nullBits.reduce((mask, bit) => js`${mask} | ${bit}`, js`0`),
    ),
  ];
}

function keyLoop(shape: KeyShape, writer: Writer): Code {
  const words = readKey(shape, writer);
  const mixing = words.flatMap(
    (word) => statements`hash = Math.imul(hash ^ ${word}, -2048144789); hash ^= hash >>> 15;`,
  );
  const isEqual = words.reduce((all, word, i) => js`${all} && keys[at + ${i}] === ${word}`, js`slots[slot] === hash`);
  const insertion = statements`
    if (number < 0) {
      number = count++;
      slots[slot] = hash;
      slots[slot + 1] = count;
      ${words.flatMap((word, i) => statements`keys[${words.length} * number + ${i}] = ${word};`)};
    }`;
  return js`function findKeys(table, columns, nulls, numbers) {
    ${writer.before};
    const slots = table.slots, keys = table.keys, mask = slots.length - 2;
    let count = table.count | 0;
    for (let row = 0; row < numbers.length; row++) {
      ${writer.body};
      let hash = 0;
      ${mixing};
      hash = Math.imul(hash, -1028477387);
      hash ^= hash >>> 16;
      let slot = hash & mask, number = slots[slot + 1] - 1;
      while (number >= 0) {
        const at = ${words.length} * number;
        if (${isEqual}) break;
        slot = (slot + 2) & mask;
        number = slots[slot + 1] - 1;
      }
      ${shape.inserts ? insertion : []};
      numbers[row] = number;
    }
    table.count = count;
  }`;
}

function update({ operation, words, offset }: CellShape, position: number, writer: Writer): Statement[] {
  const [count, first, second] = [0, 1, 2].map((i) => js`cells[at + ${offset + i}]`);
  if (operation === 'count') return statements`${count}++;`;
  const values = writer.hoist('values', js`values[${position}]`);
  if (words === 0) {
    if (operation === 'sum') return statements`${count}++; ${first} += ${values}[row];`;
    // NaN is greater than every number, and of equal values the first stays.
    const isBetter = operation === 'max' ? js`value > best || value !== value` : js`value < best || best !== best`;
    return statements`
      const value = ${values}[row], best = ${first};
      if (${count}++ === 0 || ${isBetter}) ${first} = value;`;
  }

  const word = (i: number): Code => js`${values}[${words} * row + ${i}]`;
  if (operation !== 'sum') {
    const difference = js`(high - ${second}) * 2 ** 32 + (low - ${first})`;
    return statements`
      const low = ${word(0)} >>> 0, high = ${word(1)};
      if (${count}++ === 0 || ${operation === 'max' ? js`${difference} > 0` : js`${difference} < 0`}) {
        ${first} = low;
        ${second} = high;
      }`;
  }
  const isSmall = js`Math.abs(high) < ${MAX_HIGH_WORD}`;
  const fits = words === 2 ? isSmall : js`${isSmall} && ${word(2)} === ${word(1)} >> 31 && ${word(3)} === ${word(2)}`;
  return statements`
    let low = ${first} + (${word(0)} >>> 0), high = ${second} + ${word(1)};
    if (low >= 2 ** 51) {
      low -= 2 ** 51;
      high += 2 ** 19;
    }
    ${count}++;
    if (${fits}) {
      ${first} = low;
      ${second} = high;
    } else overflow(${position}, row);`;
}

function updateLoop(aggregates: readonly CellShape[], stride: number, writer: Writer): Code {
  const updates = aggregates.flatMap((shape, i) => {
    const body = update(shape, i, writer);
    if (!shape.skips) return statements`{ ${body} }`;
    return statements`if (${writer.hoist('skips', js`skips[${i}]`)}[row] === 0) { ${body} }`;
  });
  return js`function updateGroups(cells, groups, values, skips, overflow) {
    ${writer.before};
    for (let row = 0; row < groups.length; row++) {
      const at = ${stride} * groups[row];
      ${updates};
    }
  }`;
}

const MAX_CACHED = 256;
const cache = new Map<string, unknown>();

/** A loop depends on its shape alone, so every operator of that shape shares one that V8 has already optimised. */
function compiled<Loop>(shape: object, write: (writer: Writer) => Code): Loop {
  const key = JSON.stringify(shape);
  if (!cache.has(key)) {
    if (cache.size === MAX_CACHED) cache.clear();
    const writer = new Writer();
    const { source, table } = writer.unit.finish(write(writer));
    cache.set(key, keptLoop(source)(table));
  }
  return cache.get(key) as Loop;
}

export const loops: Loops = {
  keys: (shape) => compiled(shape, (writer) => keyLoop(shape, writer)),
  update: (aggregates, stride) => compiled([aggregates, stride], (writer) => updateLoop(aggregates, stride, writer)),
};
