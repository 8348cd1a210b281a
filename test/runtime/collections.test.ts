import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { timSort } from '../../src/functions/collections/timsort.js';
import { sql } from '../../src/index.js';

describe('timSort', () => {
  it('is a stable sort, on long arrays with runs and ties too', () => {
    const run = fc.tuple(fc.nat(99), fc.integer({ min: -2, max: 2 }), fc.nat(80));
    const sorts = (runs: [number, number, number][]): void => {
      const items = runs
        .flatMap(([start, step, length]) => Array.from({ length }, (_, i) => start + i * step))
        .map((key, position) => ({ key, position }));
      const byKey = (a: { key: number }, b: { key: number }): number => a.key - b.key;
      const positions = (sorted: typeof items): string => sorted.map(({ position }) => position).join();
      expect(positions(timSort(items, byKey))).toBe(positions(items.toSorted(byKey)));
    };
    fc.assert(fc.property(fc.array(run, { maxLength: 40, size: 'max' }), sorts), { seed: 20, numRuns: 200 });
  });
});

describe.each(['interpreter', 'codegen'] as const)('a value that grows too large, on the %s', (backend) => {
  const limitExceeded = expect.objectContaining({ condition: 'LIMIT_EXCEEDED' });

  it.each(['sequence(1, 2000000000)', 'array_repeat(1, 2000000000)', 'array_insert(array(1), -2000000000, 1)'])(
    'is refused before it is begun: %s',
    (expression) => expect(() => sql(`SELECT ${expression}`, { backend }).collect()).toThrow(limitExceeded),
  );

  it.each([
    'array_repeat(sequence(1, 500), 500)',
    'transform(sequence(1, 500), x -> sequence(1, 500))',
    "transform_values(map_from_arrays(sequence(1, 500), sequence(1, 500)), (k, v) -> repeat('x', 5000))",
    'aggregate(sequence(1, 99), array(1), (all, x) -> flatten(array(all, all)))',
    'arrays_zip(sequence(1, 9000))',
    'array_distinct(sequence(1, 9000))',
    'to_json(sequence(1, 9000))',
    "array_join(array_repeat('x', 500), repeat('-', 500))",
    "json_array_length('[' || repeat('{},', 3000) || '1]')",
  ])('counts what it holds at every level: %s', (expression) => {
    const options = { backend, limits: { valueSize: 10_000 } };
    expect(() => sql(`SELECT ${expression}`, options).collect()).toThrow(limitExceeded);
  });
});
