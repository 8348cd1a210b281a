import { generate } from 'astring';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFormula } from '../../src/codegen/parse-formula.js';
import { parseTemplate } from '../../src/codegen/parse-template.js';

const OPERATORS = '|| && | ^ & === !== < <= > >= << >> >>> + - * / %'.split(' ');
const ATOMS = [
  '$0',
  '$12',
  '0',
  '1.5',
  '1e6',
  '1e+21',
  '5e-7',
  '0xff',
  '64n',
  '""',
  '"a b"',
  'null',
  'true',
  'Math.PI',
  '[]',
];

const { formula } = fc.letrec<{ formula: string }>((tie) => {
  const part = tie('formula');
  const three = fc.tuple(part, part, part);
  return {
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...ATOMS),
      { weight: 4, arbitrary: fc.tuple(part, fc.constantFrom(...OPERATORS), part).map((parts) => parts.join(' ')) },
      fc.tuple(fc.constantFrom('-', '+', '!', '~', 'typeof'), part).map((parts) => parts.join(' ')),
      three.map(([a, b, c]) => `${a} ? ${b} : ${c}`),
      three.map(([a, b, c]) => `((${a}) ?? $0[${b}] ?? (${c}).keys.length)`),
      three.map(([a, b, c]) => `Math.max(${a}, [${b}, ${c}])`),
    ),
  };
});

const withoutPositions = (tree: unknown): unknown =>
  JSON.parse(
    JSON.stringify(tree, (key, value) =>
      key === 'start' || key === 'end' ? undefined : typeof value === 'bigint' ? `${value}n` : value,
    ),
  );

test('formulas are read as acorn reads them', () => {
  const property = fc.property(formula, (text) => {
    expect(withoutPositions(parseFormula(text))).toEqual(withoutPositions(parseTemplate(text, true)));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('parentheses come back only where they are needed', () => {
  expect(generate(parseFormula('(($0 * $1)) - ($0 - 1)'))).toBe('$0 * $1 - ($0 - 1)');
});

test.each(['', '$0 +', '($0', '$0 ** 2', '$0 == 1', '--$0', '1.5n', '$0 = 1', "'a'", '$0, $1'])(
  '%j is refused',
  (text) => {
    expect(() => parseFormula(text)).toThrow(SyntaxError);
  },
);
