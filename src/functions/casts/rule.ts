/** A rule of the cast table, and the two operations that it gives: CAST and TRY_CAST. */
import type { Form } from '../../ir/forms.js';
import type { BoundedSite, FastSite, Kernel, Operation, Site } from '../../ir/operation.js';
import type { Bounds } from '../../runtime/bounds.js';
import { fail, quoted } from '../../runtime/errors.js';
import { decimalToText, doubleToText } from '../../runtime/numbers/text.js';
import type { Settings } from '../../runtime/settings.js';
import { type DataType, isFloating, isIntegral, typeName } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';

/** A `try_cast` follows the ANSI rules, so `ansi` is always set with `isTry`. */
export interface Conversion extends Settings {
  readonly from: DataType;
  readonly to: DataType;
  readonly isTry: boolean;
}

export interface BoundedConversion extends Conversion {
  /** Of the value that is cast. */
  readonly bounds: Bounds;
}

export interface CastRule {
  /** Unique among the rules. */
  readonly name: string;
  /** Whether Spark allows this cast, and this rule does it. It is never asked about a type and itself. */
  readonly applies: (conversion: Conversion) => boolean;
  /** Makes the kernel, which is never given NULL. */
  readonly prepare: (conversion: Conversion) => Kernel;
  /** Whether the kernel can give NULL. For one that does so only through `refuse`, this is `isLenient`. */
  readonly nullable?: (conversion: Conversion) => boolean;
  /** As in an operation. */
  readonly bounds?: (conversion: BoundedConversion) => Bounds | undefined;
  readonly fast?: (
    conversion: BoundedConversion & Pick<FastSite, 'isNarrow' | 'isRowWise'>,
  ) => Form | false | undefined;
}

/** Whether a value that cannot be cast gives NULL, not an error. */
export const isLenient = ({ ansi, isTry }: Conversion): boolean => isTry || !ansi;

/** What a kernel returns for a value that it cannot cast. No error or message is made unless it is thrown. */
export function refuse(conversion: Conversion, condition: string, value: Present): null {
  if (isLenient(conversion)) return null;
  const { from, to } = conversion;
  const fault = condition === 'CAST_INVALID_INPUT' ? 'cannot be read as' : 'does not fit in';
  return fail(condition, `${describe(value, from)} ${fault} ${typeName(to)}. Use try_cast to get NULL instead.`);
}

function describe(value: Present, type: DataType): string {
  if (typeof value === 'string') return `The string ${quoted(value)}`;
  if (type.kind === 'decimal') return `The decimal ${decimalToText(value as bigint, type.scale)}`;
  if (isFloating(type)) return `The ${type.kind} ${doubleToText(value as number)}`;
  return isIntegral(type) || type.kind === 'boolean' ? `The ${type.kind} ${value}` : `This ${typeName(type)}`;
}

// A cast rule as operations.

export const conversionOf = (from: DataType, to: DataType, settings: Settings, isTry: boolean): Conversion => ({
  ansi: settings.ansi || isTry,
  timeZone: settings.timeZone,
  limits: settings.limits,
  mapKeyDedupPolicy: settings.mapKeyDedupPolicy,
  from,
  to,
  isTry,
});

function operationOf(rule: CastRule, isTry: boolean): Operation {
  const name = isTry ? 'try_cast' : 'cast';
  const at = (site: Site): Conversion => conversionOf(site.types[0], site.type, site, isTry);
  const bounded = (site: BoundedSite): BoundedConversion => ({ ...at(site), bounds: site.bounds[0] });
  return {
    name,
    id: `${name}(${rule.name})`,
    prepare: (site) => rule.prepare(at(site)),
    nullable: (site) => rule.nullable?.(at(site)) ?? false,
    bounds: (site) => rule.bounds?.(bounded(site)),
    fast: (site) => rule.fast?.({ ...bounded(site), isNarrow: site.isNarrow, isRowWise: !!site.isRowWise }),
  };
}

/** Its `CAST`, and its `TRY_CAST`. */
export const castsOf = (rule: CastRule): Operation[] => [operationOf(rule, false), operationOf(rule, true)];
