import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';

test.each(['interpreter', 'codegen'])('large inputs work or are refused, in a 512 MB heap, on %s', (backend) => {
  const printed = execFileSync(process.execPath, ['--max-old-space-size=512', 'test/support/large-inputs.js', backend]);
  expect(JSON.parse(printed)).toEqual({
    or: [true, true],
    in: [true, true],
    case: [5000, 5000],
    calls: [3, 3],
    terms: [1800, 1800],
    columns: 2001,
    chain: Number(2n ** 1000n % 1009n),
    parentheses: 'LIMIT_EXCEEDED',
    nots: 'LIMIT_EXCEEDED',
    methods: 'LIMIT_EXCEEDED',
    limits: 'LIMIT_EXCEEDED',
    randstr: 'LIMIT_EXCEEDED',
    repeat: 'LIMIT_EXCEEDED',
    sequence: 'LIMIT_EXCEEDED',
    exponent: 'NUMERIC_OUT_OF_SUPPORTED_RANGE',
    explodes: 'LIMIT_EXCEEDED',
  });
});

test.each([
  ['textLength', '1 + 1 + 1 + 1'],
  ['depth', 'abs(abs(abs(abs(abs(abs(1))))))'],
  ['valueSize', 'randstr(6, 1)'],
])('limits.%s can be set', (name, text) => {
  expect(() => compile(text, { limits: { [name]: 5 } })).toThrow('LIMIT_EXCEEDED');
  expect(() => compile(text, { limits: { [name]: 50 } })).not.toThrow();
});
