import { expect, test } from 'vitest';
import { renderTable } from '../../src/api/table-view.js';
import { DEFAULT_SETTINGS } from '../../src/runtime/settings.js';
import { BIGINT, BINARY, STRING } from '../../src/runtime/types.js';
import type { Value } from '../../src/runtime/values.js';

const FIELDS = [
  { name: 'text', type: STRING },
  { name: 'n', type: BIGINT },
];
const lines = (rows: Value[][], options = {}): string[] =>
  renderTable(FIELDS, rows, { settings: DEFAULT_SETTINGS, isCut: false, ...options }).split('\n');

test('aligns wide characters, emoji and combining marks', () => {
  const rows = ['日本語', '👨‍👩‍👧', 'e\u0301', null].map((text, index) => [text, 10n ** BigInt(index)]);
  expect(lines(rows)).toEqual([
    '+--------+------+',
    '| text   |    n |',
    '+--------+------+',
    '| 日本語 |    1 |',
    '| 👨‍👩‍👧     |   10 |',
    '| e\u0301      |  100 |',
    '| NULL   | 1000 |',
    '+--------+------+',
  ]);
});

test('escapes what a terminal would obey', () => {
  expect(lines([['\x1b[2J\n\u202e\x9b', 1n]])[3]).toBe('| \\u001b[2J\\n\\u202e\\u009b | 1 |');
});

test('shortens text to the width, but never a number', () => {
  const [, , , row] = lines([['語'.repeat(50), 1234567890123456789n]], { width: 40 });
  expect(row).toBe('| 語語語語語語…  | 1234567890123456789 |');
});

test('says when rows were cut', () => {
  expect(lines([['a', 1n]], { isCut: true }).at(-1)).toBe('only showing the first 1 row');
});

test('shows binary in hex', () => {
  const options = { settings: DEFAULT_SETTINGS, isCut: false };
  expect(renderTable([{ name: 'b', type: BINARY }], [[Uint8Array.of(0, 255)]], options)).toContain('| [00 FF] |');
});
