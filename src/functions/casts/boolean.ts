import { js } from '../../ir/code.js';
import { keepsKeys } from '../../ir/coercion.js';
import { inline } from '../../ir/forms.js';
import { powerOfTen } from '../../runtime/numbers/decimal.js';
import { trimBlanks } from '../../runtime/numbers/parse.js';
import { isNumeric, isWide } from '../../runtime/types.js';
import { scaleOf } from '../operators/exact.js';
import { type CastRule, isLenient, refuse } from './rule.js';
import { fitDecimal } from './to-decimal.js';

const TRUE = /^(t|true|y|yes|1)$/i;
const FALSE = /^(f|false|n|no|0)$/i;

export const booleanCasts: readonly CastRule[] = [
  {
    name: 'numeric to boolean',
    applies: ({ from, to }) => isNumeric(from) && to.kind === 'boolean',
    prepare: () => (value: number | bigint) => value !== 0 && value !== 0n,
    fast: () => inline((x) => js`${x} !== 0`),
  },
  {
    name: 'string to boolean',
    applies: ({ from, to }) => from.kind === 'string' && to.kind === 'boolean',
    prepare: (conversion) => (text: string) => {
      const word = trimBlanks(text);
      return TRUE.test(word) || (FALSE.test(word) ? false : refuse(conversion, 'CAST_INVALID_INPUT', text));
    },
    nullable: isLenient,
  },
  {
    name: 'boolean to decimal',
    applies: ({ from, to }) => from.kind === 'boolean' && to.kind === 'decimal',
    prepare: (conversion) => (value: boolean) =>
      value ? fitDecimal(conversion, powerOfTen(scaleOf(conversion.to)), value) : 0n,
    nullable: (conversion) => isLenient(conversion) && !keepsKeys(conversion.from, conversion.to),
  },
  {
    name: 'boolean to numeric',
    applies: ({ from, to }) => from.kind === 'boolean' && isNumeric(to),
    prepare: ({ to }) => (isWide(to) ? (value: boolean) => (value ? 1n : 0n) : (value: boolean) => (value ? 1 : 0)),
    bounds: () => [0, 1],
    fast: () => inline((x) => js`${x} ? 1 : 0`),
  },
];
