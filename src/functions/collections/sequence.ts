import { commonType } from '../../ir/coercion.js';
import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { wasm } from '../../ir/forms.js';
import type { Site } from '../../ir/operation.js';
import { family, optional } from '../../ir/parameters.js';
import { arrayType, isIntegral, typeName } from '../../runtime/types.js';
import { datetimeSequence } from '../datetime/sequence.js';
import { sequenceLength } from './arrays.scalar.js';
import { mismatch } from './rules.js';

const BOUND = family('integral', (type) => isIntegral(type) || type.kind === 'void' || type.kind === 'string');

const numbers =
  (site: Site) =>
  (start: number, stop: number, step = start <= stop ? 1 : -1): number[] => {
    const values: number[] = [];
    for (let i = 0, length = sequenceLength(stop - start, step, site); i < length; i++) values.push(start + i * step);
    return values;
  };

const bigints =
  (site: Site) =>
  (start: bigint, stop: bigint, step = start <= stop ? 1n : -1n): bigint[] => {
    const values = [start];
    for (let i = 1, length = sequenceLength(stop - start, step, site); i < length; i++)
      values.push(values[i - 1] + step);
    return values;
  };

const ofIntegers: OverloadSpec = {
  parameters: { start: BOUND, stop: BOUND, step: optional(BOUND) },
  coerce: ({ types, ansi }) => {
    const common = commonType(types, { ansi });
    if (common && isIntegral(common)) return types.map(() => common);
    const given = types.map(typeName).join(', ');
    return mismatch('SEQUENCE_WRONG_INPUT_TYPES', `sequence takes integers, dates or timestamps, not ${given}.`);
  },
  returns: ({ types }) => arrayType(types[0]),
  prepare: (site) => (site.types[0].kind === 'bigint' ? bigints(site) : numbers(site)),
  fast: wasm('sequences'),
};

export const sequence = defineFunction({
  name: 'sequence',
  summary: 'The values from a start up or down to a stop, both included, by a step.',
  examples: [
    ['sequence(3, 0)', '[3, 2, 1, 0]'],
    ['sequence(0, 10, 4)', '[0, 4, 8]'],
  ],
  overloads: [ofIntegers, datetimeSequence],
});
