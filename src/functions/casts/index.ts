/** The cast table. The first rule that applies does the cast; where none does, Spark refuses it too. */

import type { CastOptions } from '../../ir/define.js';
import type { Call, Expr, Literal } from '../../ir/expression.js';
import { invoke } from '../../ir/nodes.js';
import { fail, type Place } from '../../runtime/errors.js';
import { decimalToScientificText } from '../../runtime/numbers/text.js';
import type { Settings } from '../../runtime/settings.js';
import { type DataType, isIntegral, isNumeric, STRING, sameType, typeName } from '../../runtime/types.js';
import { datetimeCasts } from './datetime.js';
import { intervalCasts } from './intervals.js';
import { castSpecialWord } from './literals.js';
import { type Converter, nestedCasts } from './nested.js';
import { booleanCasts, decimalCasts, floatingCasts, integralCasts } from './numbers.js';
import type { CastRule, Conversion } from './rule.js';
import { castsOf, conversionOf } from './rule.js';
import { textCasts } from './text.js';
import { variantCasts } from './variant.js';

export const CAST_RULES: readonly CastRule[] = [
  { name: 'void to any', applies: ({ from }) => from.kind === 'void', prepare: () => () => null },
  ...integralCasts,
  ...floatingCasts,
  ...decimalCasts,
  ...booleanCasts,
  ...textCasts,
  ...datetimeCasts,
  ...intervalCasts,
  ...nestedCasts(isAllowed, converterFor),
  ...variantCasts(isAllowed, converterFor),
];

const CASTS = CAST_RULES.map(castsOf);

const isCastCall = (expr: Expr): expr is Call =>
  expr.kind === 'call' && CASTS.some((pair) => pair.includes(expr.operation));

function isAllowed(conversion: Conversion): boolean {
  return sameType(conversion.from, conversion.to) || CAST_RULES.some((rule) => rule.applies(conversion));
}

function ruleIndex(conversion: Conversion, place?: Place): number {
  const index = CAST_RULES.findIndex((rule) => rule.applies(conversion));
  if (index >= 0) return index;
  const [subclass, advice] = adviceFor(conversion);
  const reason = `${typeName(conversion.from)} cannot be cast to ${typeName(conversion.to)}.${advice}`;
  return fail(`DATATYPE_MISMATCH.${subclass}`, reason, place);
}

function adviceFor(conversion: Conversion): [subclass: string, advice: string] {
  const { from, to, isTry } = conversion;
  if (from.kind === 'date' && isNumeric(to)) return ['CAST_WITH_FUNC_SUGGESTION', ' Use unix_date.'];
  if (isNumeric(from) && to.kind === 'date') return ['CAST_WITH_FUNC_SUGGESTION', ' Use date_from_unix_date.'];
  const isLegacy = !isTry && isAllowed({ ...conversion, ansi: false });
  return isLegacy ? ['CAST_WITH_CONF_SUGGESTION', ' It can be with ANSI mode off.'] : ['CAST_WITHOUT_SUGGESTION', ''];
}

function converterFor(conversion: Conversion): Converter {
  if (sameType(conversion.from, conversion.to)) return (value) => value;
  const kernel = CAST_RULES[ruleIndex(conversion)].prepare(conversion) as Converter;
  return (value) => (value === null ? null : kernel(value));
}

/** A cast as a plain function, which passes NULL through. */
export const converter = (from: DataType, to: DataType, settings: Settings, isTry = false): Converter =>
  converterFor(conversionOf(from, to, settings, isTry));

export function cast(
  value: Expr,
  type: DataType,
  settings: Settings,
  { isTry = false, place, now }: CastOptions = {},
): Expr {
  if (sameType(value.type, type)) return value;
  // Spark merges two widening casts, and counts an integer to FLOAT as one: `float(n) + 1D` never rounds `n` to a float.
  const [inner] = type.kind === 'double' && value.type.kind === 'float' && isCastCall(value) ? value.args : [];
  if (inner && isIntegral(inner.type)) return cast(inner, type, settings, { isTry, place });
  const special = now !== undefined && castSpecialWord(value, type, settings, now);
  if (special) return special;
  const index = ruleIndex(conversionOf(value.type, type, settings, isTry), place);
  return invoke(CASTS[index][+isTry], [value], type, settings, place);
}

/** A constant as Spark shows it in the default name of a column. */
export function literalLabel({ value, type }: Literal, settings: Settings): string {
  if (value === null) return 'NULL';
  if (value instanceof Uint8Array) {
    return `X'${Array.from(value, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('')}'`;
  }
  if (type.kind === 'decimal') return decimalToScientificText(value as bigint, type.scale);
  const text = type.kind === 'string' ? value : converter(type, STRING, { ...settings, ansi: true })(value as never);
  const isTagged = ['date', 'timestamp', 'timestamp_ntz', 'interval'].includes(type.kind);
  return isTagged ? `${type.kind.toUpperCase()} '${text}'` : String(text);
}
