import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as source from '../src/index.js';
import { expressions, tableFor } from './support/expressions.js';

const built: typeof source = await import(new URL('../dist/browser/index.js', import.meta.url).href);

test('the build for browsers, whose templates were parsed ahead, generates the code that the source does', () => {
  const { rows, schema } = tableFor({});
  const options = { schema, seed: 1, now: '2026-01-02T03:04:05Z', limits: { valueSize: 2000 } };
  const codeOf = ({ compile, from, range, SparkError }: typeof source, text: string): string[] => {
    try {
      return [
        compile(text, options).source,
        from(rows.slice(0, 0), options).selectExpr(`${text} AS x`).filter('x IS NOT NULL').explain(),
        range(9, options)
          .sample(0.5)
          .selectExpr('explode(array(id, 1)) AS x')
          .selectExpr('sum(x)', 'max(x / 2)')
          .explain(),
      ];
    } catch (error) {
      if (error instanceof SparkError) return [error.condition];
      throw error;
    }
  };
  expect(codeOf(built, 'id + 1')).toHaveLength(3);
  const property = fc.property(expressions(), (text) => {
    expect(codeOf(built, text)).toEqual(codeOf(source, text));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
