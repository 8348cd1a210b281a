import { describe, expect, test } from 'vitest';
import { documentedFunctions } from '../../src/functions/describe.js';
import * as library from '../../src/index.js';
import { BACKENDS } from '../conformance/judge.js';

/** Each row's cells joined by commas, and the rows by semicolons, as the examples of the explode family are written. */
function shown(example: string, backend: (typeof BACKENDS)[number]): string {
  const frame = library.sql(`SELECT ${example}`, { backend });
  const names = frame.columns.map((_, i) => `c${i}`);
  const texts = frame.schema.map(({ type }, i) => (String(type) === 'binary' ? `hex(c${i})` : `CAST(c${i} AS STRING)`));
  const rows = frame
    .toDF(...names)
    .selectExpr(...texts)
    .collect();
  return rows
    .map((row) =>
      Object.values(row)
        .map((cell) => cell ?? 'NULL')
        .join(', '),
    )
    .join('; ');
}

describe.each(documentedFunctions())('$name', ({ name, aliases = [], examples }) => {
  test('gives what its examples say', () => {
    expect(examples).not.toHaveLength(0);
    for (const [example, result] of examples) {
      for (const backend of BACKENDS) expect(shown(example, backend), `${example} on ${backend}`).toBe(result);
    }
  });

  test.runIf(/^\w/.test(name) && name !== 'in')('can be imported', () => {
    for (const each of [name, ...aliases].filter((each) => /^\w/.test(each))) {
      expect(library).toHaveProperty(each, expect.any(Function));
    }
  });
});
