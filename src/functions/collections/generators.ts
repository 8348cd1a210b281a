/** Functions that turn one row into many. Each gives an array of structs: a row for each, a column for each field. */

import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { ANY, ARRAY, constant, family, MAP, repeated } from '../../ir/parameters.js';
import { checkEntries } from '../../runtime/collections.js';
import {
  arrayType,
  type DataType,
  INT,
  type StructField,
  type StructType,
  sameType,
  structType,
  VOID,
} from '../../runtime/types.js';
import type { List, MapValue } from '../../runtime/values.js';
import { asStructs } from './arrays.scalar.js';
import { positionsIn, rewrapped, structOf } from './arrays.vector.js';
import { arrayOf, elementOf, entryOf, mismatch } from './rules.js';

const rowsOf = (...fields: StructField[]): DataType => arrayType(structType(fields));
const POS: StructField = { name: 'pos', type: INT };

const positionsOf = (array: List): List => array.map((_, i) => i);
const withPositions = vector(
  rewrapped((children, work, offsets) => structOf([positionsIn(offsets, work), ...children])),
);

const exploding: readonly OverloadSpec[] = [
  {
    parameters: { collection: ARRAY },
    returns: ({ types }) => rowsOf({ name: 'col', type: elementOf(types[0]) }),
    run: (array: List) => asStructs([array]),
    fast: vector(rewrapped(structOf)),
  },
  { parameters: { collection: MAP }, rewrite: ([map], { call }) => call('map_entries', map) },
];

const explodingWithPositions: readonly OverloadSpec[] = [
  {
    parameters: { collection: ARRAY },
    returns: ({ types }) => rowsOf(POS, { name: 'col', type: elementOf(types[0]) }),
    run: (array: List) => asStructs([positionsOf(array), array]),
    fast: withPositions,
  },
  {
    parameters: { collection: MAP },
    returns: ({ types }) => rowsOf(POS, ...(entryOf(types[0]) as StructType).fields),
    run: ({ keys, values }: MapValue) => asStructs([positionsOf(keys), keys, values]),
    fast: withPositions,
  },
];

const inlining: OverloadSpec = {
  parameters: { input: arrayOf('structs', ({ kind }) => kind === 'struct') },
  rewrite: ([structs]) => structs,
};

export const explode = defineFunction({
  name: 'explode',
  summary: 'A row for each element of an array (`col`), or each entry of a map (`key`, `value`).',
  examples: [['explode(array(5))', '5']],
  generator: 'inner',
  takesNames: true,
  overloads: exploding,
});

export const explodeOuter = defineFunction({
  name: 'explode_outer',
  summary: 'As `explode`, but with one row of NULLs where there would be none.',
  examples: [['explode_outer(array())', 'NULL']],
  generator: 'outer',
  takesNames: true,
  overloads: exploding,
});

export const posexplode = defineFunction({
  name: 'posexplode',
  summary: 'As `explode`, with a first column `pos` that counts from 0.',
  examples: [["posexplode(array('x'))", '0, x']],
  generator: 'inner',
  takesNames: true,
  overloads: explodingWithPositions,
});

export const posexplodeOuter = defineFunction({
  name: 'posexplode_outer',
  summary: 'As `posexplode`, but with one row of NULLs where there would be none.',
  examples: [['posexplode_outer(array())', 'NULL, NULL']],
  generator: 'outer',
  takesNames: true,
  overloads: explodingWithPositions,
});

export const inline = defineFunction({
  name: 'inline',
  summary: 'A row for each struct of an array, with a column for each field.',
  examples: [['inline(array(struct(5)))', '5']],
  generator: 'inner',
  takesNames: true,
  ...inlining,
});

export const inlineOuter = defineFunction({
  name: 'inline_outer',
  summary: 'As `inline`, but with one row of NULLs where there would be none.',
  examples: [['inline_outer(slice(array(struct(5)), 1, 0))', 'NULL']],
  generator: 'outer',
  takesNames: true,
  ...inlining,
});

export const stack = defineFunction({
  name: 'stack',
  summary: 'The values split into a number of rows, with columns `col0`, `col1` and so on. NULLs fill the last rows.',
  examples: [['stack(1, 5)', '5']],
  generator: 'inner',
  parameters: { rows: constant(family('int', ({ kind }) => kind === 'int')), values: repeated(ANY) },
  returns: ({ types: [, ...types], constants: [rows] }) => {
    if (typeof rows !== 'number' || rows < 1) return mismatch('VALUE_OUT_OF_RANGE', 'stack makes 1 row or more.');
    const columns = new Array<DataType>(Math.ceil(types.length / rows)).fill(VOID);
    types.forEach((type, i) => {
      const column = i % columns.length;
      if (columns[column].kind === 'void') columns[column] = type;
      else if (type.kind !== 'void' && !sameType(type, columns[column])) {
        mismatch('STACK_COLUMN_DIFF_TYPES', `The values of stack's column col${column} differ in type.`);
      }
    });
    return arrayType(structType(columns.map((type, i) => ({ name: `col${i}`, type }))));
  },
  nulls: 'accepted',
  prepare: (site) => {
    const { fields } = elementOf(site.type) as StructType;
    return (rows: number, ...values: List) => {
      checkEntries(rows, fields.length, site);
      return Array.from({ length: rows }, (_, row) => fields.map((_, i) => values[row * fields.length + i] ?? null));
    };
  },
});
