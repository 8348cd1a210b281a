import fc from 'fast-check';
import { expect, test } from 'vitest';
import { queryOf } from '../../src/api/dataframe.js';
import { drive } from '../../src/engine/flow.js';
import { sql } from '../../src/index.js';
import { arrayType, BOOLEAN, INT } from '../../src/runtime/types.js';
import { getValue, valuesOf, vectorOf } from '../../src/runtime/vectors/convert.js';
import { concat, copy, take } from '../../src/runtime/vectors/gather.js';
import { Arena } from '../../src/runtime/vectors/memory.js';
import { slice } from '../../src/runtime/vectors/vector.js';
import { coreKernels } from '../../src/runtime/wasm/core-kernels.js';
import { everyType } from '../support/every-type.js';

const ROWS = 60;
const MORE =
  "make_interval(1, 2, 3, int(id)) AS period, CAST(unhex(hex(id * 999)) AS STRING) AS broken, repeat('x', int(id) * 5)";
const query = queryOf(sql(`SELECT *, ${MORE} FROM (${everyType(ROWS, 1)})`, { backend: 'interpreter' }));
const [batch] = drive(query.rows());
const row = fc.nat(ROWS - 1);

test.each(query.fields.map((field, i) => ({ ...field, vector: batch.columns[i] })))(
  'a flat $name holds the values of a boxed one, however it is cut',
  ({ type, vector }) => {
    const values = Array.from({ length: ROWS }, (_, i) => getValue(vector, type, i));
    const arena = new Arena();
    const property = fc.property(row, fc.array(row), fc.boolean(), (start, picks, isFlat) => {
      arena.reset();
      const rest = slice(isFlat ? vectorOf(values, type, arena) : vector, type, start, ROWS);
      const length = ROWS - start;
      const indices = Int32Array.from(picks, (pick) => pick % length);
      const picked = Array.from(indices, (index) => values[start + index]);
      const taken = take(rest, type, indices, indices.length, arena);
      const both = concat(
        [
          { vector: rest, length },
          { vector: taken, length: indices.length },
        ],
        type,
        arena,
      );
      expect(getValue(rest, type, 0)).toEqual(values[start]);
      expect(valuesOf(copy(rest, type, length), type, length)).toEqual(values.slice(start));
      expect(valuesOf(both, type, length + indices.length)).toEqual([...values.slice(start), ...picked]);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  },
);

test('a large value that is taken many times is shared', () => {
  const type = { kind: 'string' } as const;
  const text = 'a'.repeat(1 << 20);
  const taken = take(vectorOf([text], type), type, new Int32Array(4096), 4096);
  expect(getValue(taken, type, 4095)).toBe(text);
});

test("a kernel sees an array's NULLs wherever the array starts among its elements", () => {
  const size = 1 << 17;
  const children = [{ values: new Int32Array(size).fill(7), nulls: new Uint8Array(size).fill(1) }];
  const seven = { vector: vectorOf([7], INT), type: INT, isConstant: true };
  const memory = new Arena();
  const missed = [];
  for (let start = 0; start < size; start += 16) {
    const lists = { vector: { children, offsets: Int32Array.of(start, start + 1) }, type: arrayType(INT) };
    const work = { args: [lists, seven], rows: 1, type: BOOLEAN, valueSize: 1, memory };
    if (coreKernels().call('search', work, 0).nulls[0] !== 1) missed.push(start);
  }
  expect(missed).toEqual([]);
});
