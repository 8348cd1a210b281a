/** Random well-typed expressions, drawn from the whole registry: a new function is covered by being added. */
import fc from 'fast-check';
import { builtins } from '../../src/functions/library.js';
import { range, SparkError, sql } from '../../src/index.js';
import { parseExpression } from '../../src/sql/parse.js';
import { printExpression } from '../../src/sql/print.js';
import { mapSyntax } from '../../src/sql/walk.js';

const EDGES = {
  boolean: ['true', 'false'],
  tinyint: ['0Y', '-1Y', '127Y', '-128Y', '7Y'],
  smallint: ['0S', '-3S', '32767S', '-32768S'],
  int: ['0', '1', '-1', '2', '3', '-7', '31', '64', '1000', '2147483647', '-2147483648'],
  bigint: [
    '0L',
    '-1L',
    '5L',
    '4294967296L',
    '9007199254740991L',
    '-9007199254740993L',
    '9223372036854775807L',
    '-9223372036854775808L',
  ],
  float: ['0F', '-0F', '0.1F', '16777216F', "float('NaN')", '3.4E38F'],
  double: [
    '0D',
    '-0D',
    '0.5D',
    '-2.5D',
    '1.005D',
    '1E15D',
    '1E300D',
    '4.9E-324D',
    "double('NaN')",
    "double('-Infinity')",
  ],
  'decimal(5,2)': ['0.00', '-0.05', '1.19', '999.99', '-12.50'],
  'decimal(15,3)': ['0.001', '-999999999999.999', '4294967.296'],
  'decimal(38,10)': ['0.0000000001', '-1.5', '9999999999999999999999999999.9999999999'],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is there to look like code
  string: ["''", "'a'", "'Été 😀'", "' 12 '", "'-1.5'", "'2024-02-29'", "'a,b,,c'", "'*/ `${x}`'"],
  binary: ["X''", "X'80FF'", "X'6162'"],
  date: ["DATE'1970-01-01'", "DATE'2024-02-29'", "DATE'0001-01-01'", "DATE'9999-12-31'"],
  timestamp: [
    "TIMESTAMP'1969-12-31 23:59:59.999999'",
    "TIMESTAMP'2021-03-14 02:30:00'",
    "TIMESTAMP'9999-12-31 00:00:00'",
  ],
  timestamp_ntz: ["TIMESTAMP_NTZ'1900-01-01 00:00:00'", "TIMESTAMP_NTZ'2030-06-15 12:00:00.5'"],
  'interval day to second': ["INTERVAL '0' SECOND", "INTERVAL '-1 02:03:04.5' DAY TO SECOND"],
  'interval year to month': ["INTERVAL '-1' MONTH", "INTERVAL '3-4' YEAR TO MONTH"],
  'array<int>': ['array(1, 2, 3)', 'array(NULL, -1, -1)', 'array()'],
  'array<string>': ["array('b', NULL, 'a')", "array('')"],
  'array<double>': ["array(0D, -0D, double('NaN'))"],
  'map<string,int>': ["map('a', 1, '__proto__', NULL)", 'map()'],
  'struct<k:int,v:string>': ["named_struct('k', 1, 'v', 'x')", "named_struct('k', NULL, 'v', NULL)"],
};
const TYPES = Object.keys(EDGES);

/** Numbers whose bounds codegen can prove, on both sides of the edges of int32 and of exact doubles. */
const BOUNDED = [
  'id',
  '(id - 6)',
  '(id * 700000001)',
  '((id - 6) * 1500000000000007)',
  'CAST(id - 3 AS INT)',
  'CAST(id % 5 AS TINYINT)',
  'CAST(id - 5 AS DECIMAL(9,4))',
  'rand(1)',
  'randn(2)',
  '(rand(3) * -0D)',
  'uniform(-3, 4, 4)',
  'uniform(-2147483648, 2147483647, 5)',
  'uniform(-9000000000000000L, 9000000000000000L, 6)',
  'uniform(-99.99, 99.99, 7)',
  'uniform(0F, 1F, 8)',
  'if(rand(9) < 0.3, NULL, id - 4)',
  'if(id % 3 = 0, NULL, randn(10))',
  '(rand(11) < 0.5)',
  'randstr(3, 12)',
  "date_add(DATE'1969-12-25', uniform(0, 900, 13))",
  'timestamp_seconds((id - 6) * 40000001)',
];

/** The values of the parameters that expressions may name. */
export const ARGS = { nothing: null, three: 3, word: 'ab' };

/** NULLs that are constants, but that analysis cannot fold away: Spark evaluates a divisor before its dividend. */
const HIDDEN_NULLS = [
  '(NULL / length(string(id)))',
  '(:nothing DIV length(string(id)))',
  'pmod(CAST(NULL AS INT), length(hex(id)))',
  'string(:nothing % length(string(id)))',
];

/** A column of each type, which runs through its edge values and NULL. Neighbours do so at different strides. */
const COLUMNS = TYPES.map((type, i) => {
  const cases = EDGES[type].map((edge, n) => `WHEN ${n} THEN CAST(${edge} AS ${type})`);
  return `CASE (id + id DIV ${i + 2}) % ${cases.length + 1} ${cases.join(' ')} END AS c${i}`;
});

const sources = new Map();

export function sourceFor(options, rows = 12) {
  const key = JSON.stringify([options, rows]);
  if (!sources.has(key))
    sources.set(key, range(0, rows, 1, 2, { ...options, args: ARGS }).selectExpr('id', ...COLUMNS));
  return sources.get(key);
}

/** The same columns read from a table, so that nothing is known of their values. */
export function tableFor(options) {
  const source = sourceFor(options);
  const schema = source.schema.map(({ name, type }) => `${name} ${type}`).join(', ');
  return { rows: source.collect(), schema };
}

const SOURCE = sourceFor({ backend: 'interpreter' });

function typed(text) {
  try {
    return { text: `(${text})`, type: SOURCE.selectExpr(text).schema[0].type };
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}

const LEAVES = [
  ...TYPES.flatMap((type, i) => [`c${i}`, `c${i}`, ...EDGES[type].map((edge) => `CAST(${edge} AS ${type})`)]),
  ...BOUNDED,
  ...BOUNDED,
  ...BOUNDED,
  ...TYPES.map((type, i) => `CAST(${i % 2 ? 'NULL' : ':nothing'} AS ${type})`),
  ...HIDDEN_NULLS,
  ...HIDDEN_NULLS,
  ...Object.keys(ARGS).map((name) => `:${name}`),
  'NULL',
].map(typed);

export const SCALARS = builtins.filter(
  ({ internal, generator, examples, overloads }) =>
    !internal &&
    !generator &&
    !overloads.some((each) => each.operation?.accumulator) &&
    examples.length > 0 &&
    !isTotal(examples[0][0]),
);

function isTotal(example) {
  return sql(`SELECT ${example} FROM range(2)`, { backend: 'interpreter' }).count() === 1;
}

const MORE_EXAMPLES = {
  nullif: ['nullif(1, 2)'],
  nullifzero: ['nullifzero(1)'],
  ...Object.fromEntries(
    ['add', 'subtract', 'multiply', 'divide', 'mod'].map((name) => [`try_${name}`, [`try_${name}(7, 2)`]]),
  ),
};

/**
 * A function's examples, with each literal that need not be a constant turned into a column that is sometimes NULL.
 * Random arguments seldom make a valid cipher text or date pattern, but these do.
 */
export function examplesOverColumns({ name, examples }) {
  // The examples of `try_x` show its NULL, so those of `x` are added.
  const strict = builtins.find((other) => name === `try_${other.name}`);
  const texts = [...examples, ...(strict?.examples ?? [])].map(([text]) =>
    strict ? text.replace(new RegExp(`\\b${strict.name}\\(`), `${name}(`) : text,
  );
  return [...texts, ...(MORE_EXAMPLES[name] ?? [])].map((example) => {
    const withColumns = (chosen) => {
      let count = 0;
      const vary = (syntax) => {
        if (syntax.kind !== 'literal') return mapSyntax(syntax, vary);
        const isChosen = chosen.includes(count++);
        return isChosen
          ? parseExpression(`if(id % 12 = ${6 + (count % 6)}, NULL, ${printExpression(syntax)})`)
          : syntax;
      };
      return { text: printExpression(vary(parseExpression(example))), count };
    };
    const chosen = [];
    for (let literal = 0; literal < withColumns([]).count; literal++) {
      if (typed(withColumns([...chosen, literal]).text)) chosen.push(literal);
    }
    return withColumns(chosen).text;
  });
}

const OPERATORS = ['+', '-', '*', '/', '%', 'div', '=', '<', '>=', '<=>', '&', 'AND', 'OR'];

/** Builds an expression from a list of numbers, so that fast-check can shrink it. Some attempts do not type-check. */
function build(root, choices) {
  let next = 0;
  const pick = (options) => options[(choices[next++ % choices.length] + next) % options.length];
  const pool = [];
  const fitting = (accepts) => {
    const made = pool.filter(({ type }) => accepts(type));
    const options = made.length > 0 && pick([true, true, false]) ? made : LEAVES.filter(({ type }) => accepts(type));
    return options.length > 0 ? pick(options).text : undefined;
  };

  /** An example shows a shape that works, with its patterns and lambdas. Some of its literals are replaced. */
  const varyExample = ({ examples }) => {
    const vary = (syntax) => {
      const isReplaced = syntax.kind === 'literal' && pick([true, true, false]);
      const other = isReplaced && fitting((type) => type.kind === syntax.type.kind);
      return other ? parseExpression(other) : mapSyntax(syntax, vary);
    };
    return printExpression(vary(parseExpression(pick(examples)[0])));
  };
  const followSignature = (definition) => {
    const { parameters } = pick(definition.overloads);
    if (parameters.some(({ lambda }) => lambda)) return varyExample(definition);
    const count = parameters.length + (parameters.at(-1)?.atLeast === undefined ? 0 : pick([0, 1, 2]));
    const args = Array.from({ length: count }, (_, i) => {
      const { admit, isSeed } = parameters[Math.min(i, parameters.length - 1)];
      return parseExpression(isSeed ? '5' : (fitting((type) => admit(type) !== undefined) ?? 'NULL'));
    });
    return printExpression({ kind: 'call', name: definition.name, args });
  };
  const callOf = (definition) => pick([varyExample, followSignature])(definition);
  const any = () => fitting(() => true);
  const number = () => fitting(({ kind }) => /int$|decimal|double|float/.test(kind));
  const forms = [
    () => callOf(pick(SCALARS)),
    () => `${number()} ${pick(OPERATORS)} ${number()}`,
    () => `${number()} ${pick(OPERATORS)} ${number()}`,
    () => `${pick(['CAST', 'TRY_CAST'])}(${pick([any, number])()} AS ${pick(TYPES)})`,
    () =>
      `CASE WHEN ${fitting(({ kind }) => kind === 'boolean')} THEN ${number()} WHEN ${number()} > 0 THEN ${number()} END`,
    () => `coalesce(${number()}, ${number()})`,
    () => [0, 0, 0].map(() => fitting(({ kind }) => kind === 'boolean')).join(pick([' AND ', ' OR '])),
  ];

  for (let i = pick([0, 2, 4, 6]); i > 0; i--) {
    const made = typed(pick(forms)());
    if (made && made.text.length < 600) pool.push(made);
  }
  for (let attempt = 0; attempt < 20; attempt++) {
    const made = typed(root ? callOf(root) : pick(forms)());
    if (made) return made.text;
  }
  return root ? root.examples[0][0] : 'id';
}

/** With a function's record, an expression that calls it last. */
export const expressions = (root = undefined) =>
  fc.array(fc.nat(1_000_000), { minLength: 61, maxLength: 61 }).map((choices) => build(root, choices));
