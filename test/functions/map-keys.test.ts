import { expect, test } from 'vitest';
import { sql } from '../../src/index.js';
import { BACKENDS } from '../conformance/judge.js';

test.each([
  "map('a', id, 'b', 2, 'a', 3)",
  "map_from_arrays(array('a', 'b', 'a'), array(id, 2, 3))",
  "map_from_entries(array(('a', 1), ('b', 2), ('a', int(id) + 3)))",
  "map_concat(map('a', id, 'b', 2), map('a', 3))",
  "transform_keys(map('a', id, 'b', 2, 'A', 3), (k, v) -> lower(k))",
  "str_to_map('a:' || id || ',b:2,a:3')",
])('a key that %s repeats is an error, or keeps its first place and its last value', (map) => {
  for (const backend of BACKENDS) {
    const run = (policy) =>
      sql(`SELECT string(${map}) m FROM range(1)`, {
        backend,
        conf: { 'spark.sql.mapKeyDedupPolicy': policy },
      }).collect();
    expect(run('LAST_WIN')).toEqual([{ m: '{a -> 3, b -> 2}' }]);
    expect(() => run('EXCEPTION')).toThrow('DUPLICATED_MAP_KEY');
  }
});
