import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { openTable } from '../../src/node.js';
import { valuesOf } from '../../src/runtime/vectors/convert.js';

/** As `write_binary.py` spells a value. */
function spelt(value) {
  if (typeof value === 'bigint' || Number.isInteger(value)) return String(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (Array.isArray(value)) return value.map(spelt);
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, spelt(part)]));
}

export function columnOf(table, position) {
  const values = [];
  for (const { length, columns } of table.read(0, [position]))
    values.push(...valuesOf(columns[0], table.schema[position].type, length));
  return values;
}

/** The columns, in a folder that `write_binary.py` filled, that do not hold the values that were written. */
export async function wrongColumns(folder) {
  const [files, values] = readFileSync(join(folder, 'values.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const wrong = [];
  for (const [file, names] of Object.entries(files)) {
    const table = await openTable(join(folder, file));
    for (const name of names) {
      const found = columnOf(
        table,
        table.schema.findIndex((field) => field.name === name),
      );
      if (!isDeepStrictEqual(spelt(found), values[name])) wrong.push(`${file}: ${name}`);
    }
  }
  return wrong;
}
