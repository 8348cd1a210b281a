/** A cast rule as operations. */
import type { BoundedSite, Operation, Site } from '../../ir/operation.js';
import { type Settings, settingsOf } from '../../runtime/settings.js';
import type { DataType } from '../../runtime/types.js';
import type { BoundedConversion, CastRule, Conversion } from './rule.js';

export const conversionOf = (from: DataType, to: DataType, settings: Settings, isTry: boolean): Conversion => ({
  ...settingsOf(settings),
  ansi: settings.ansi || isTry,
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
