/** Links: the values that generated code gets from outside. Each is described as data, so that an emitted module can store it. */

import type { Bounds } from '../runtime/bounds.js';
import { weightOf } from '../runtime/collections.js';
import { located, type Place, recover } from '../runtime/errors.js';
import { remember } from '../runtime/memoize.js';
import { lowOfLong, toBigInt, toNumber } from '../runtime/numbers/words.js';
import { checkSize, DEFAULT_LIMITS, type Settings } from '../runtime/settings.js';
import { type DataType, type Field, isWide } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { wordsOf } from '../runtime/vectors/vector.js';
import { exporter } from '../values/export.js';
import { checker, entryOf, importer } from '../values/import.js';
import { readProperty } from '../values/row.js';
import type { Form } from './forms.js';
import type { FastSite, Kernel, Operation, Site, Start } from './operation.js';

let zeros = new Uint8Array(0);

const HELPERS = {
  located,
  recover,
  readProperty,
  toBigInt,
  asBigInt: (value: number | bigint): bigint =>
    typeof value !== 'number' ? value : (value | 0) === value ? BigInt(value | 0) : toBigInt(value),
  toNumber,
  entryOf,
  addWeight: (weight: number, value: Value, valueSize: number): number => {
    const sum = weight + weightOf(value);
    if (sum > valueSize) checkSize(sum, { limits: { ...DEFAULT_LIMITS, valueSize } });
    return sum;
  },
  lowOfLong,
  remember,
  wordsOf,
  noNulls: (length: number): Uint8Array => {
    if (zeros.length < length) zeros = new Uint8Array(length);
    return zeros;
  },
};

type HelperName = keyof typeof HELPERS;

export const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];

export type Link =
  | {
      readonly kind: 'kernel' | 'perPartition' | 'draws' | 'accumulator';
      readonly operation: Operation;
      readonly site: Site;
    }
  | { readonly kind: 'narrow'; readonly operation: Operation; readonly site: Site; readonly bounds: readonly Bounds[] }
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'lookup'; readonly size: number }
  | { readonly kind: 'importer' | 'checker'; readonly field: Field; readonly settings: Settings }
  | { readonly kind: 'exporter'; readonly type: DataType; readonly settings: Settings }
  | { readonly kind: 'places'; readonly places: readonly (Place | undefined)[] }
  | { readonly kind: 'helper'; readonly name: HelperName };

export const formOf = ({ fast }: Operation, site: FastSite): Form | undefined =>
  (typeof fast === 'function' ? fast(site) : fast) || undefined;

/** The kernel over JavaScript numbers. If an emitted module asks for one that is gone, wraps the BigInt kernel. */
function narrowKernel(operation: Operation, site: FastSite): Kernel {
  const form = formOf(operation, site);
  if (form?.kind === 'inline' && form.kernel) return form.kernel;
  const scalar = (operation.run ?? operation.prepare?.(site)) as (...args: Value[]) => Value;
  return (...args: Value[]) => {
    const result = scalar(
      ...args.map((arg, i) => (arg !== null && isWide(site.types[i]) ? BigInt(arg as number) : arg)),
    );
    return typeof result === 'bigint' ? Number(result) : result;
  };
}

export function resolveLink(link: Link): unknown {
  switch (link.kind) {
    case 'kernel':
      return link.operation.run ?? link.operation.prepare?.(link.site);
    case 'narrow':
      return narrowKernel(link.operation, { ...link.site, bounds: link.bounds, isNarrow: true });
    case 'perPartition':
      return (start: Start) => link.operation.perPartition?.(link.site, start);
    case 'draws': {
      const form = formOf(link.operation, { ...link.site, bounds: [], isNarrow: true });
      return form?.kind === 'draws' ? form.start : undefined;
    }
    case 'accumulator':
      return link.operation.accumulator?.(link.site);
    case 'constant':
      return link.value;
    case 'lookup':
      return new Array(link.size).fill(null);
    case 'importer':
      return importer(link.field, link.settings);
    case 'checker':
      return checker(link.field, link.settings);
    case 'exporter':
      return exporter(link.type, link.settings);
    case 'places':
      return link.places;
    case 'helper':
      return HELPERS[link.name];
  }
}
