/** All that generated code takes from outside. Each link is described as data, so a saved module can ask for it again. */

import type { Bounds } from '../runtime/bounds.js';
import { located, type Place, recover } from '../runtime/errors.js';
import { lowOfLong, toBigInt, toNumber } from '../runtime/hash/words.js';
import { remember } from '../runtime/memoize.js';
import type { Settings } from '../runtime/settings.js';
import type { DataType, Field } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { exporter } from '../values/export.js';
import { importer } from '../values/import.js';
import { readProperty } from '../values/row.js';
import type { Operation, Site, Start } from './operation.js';

let zeros = new Uint8Array(0);

const HELPERS = {
  located,
  recover,
  readProperty,
  toBigInt,
  toNumber,
  lowOfLong,
  remember,
  /** A column of 64-bit integers as their low and high words, which is how to reach it without a BigInt. */
  wordsOf: ({ buffer, byteOffset, length }: BigInt64Array): Int32Array =>
    new Int32Array(buffer, byteOffset, 2 * length),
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
  | { readonly kind: 'importer'; readonly field: Field; readonly settings: Settings }
  | { readonly kind: 'exporter'; readonly type: DataType; readonly settings: Settings }
  | { readonly kind: 'places'; readonly places: readonly (Place | undefined)[] }
  | { readonly kind: 'helper'; readonly name: HelperName };

/** Nothing, for a `narrow` kernel that the operation declines to make. */
export function resolveLink(link: Link): unknown {
  switch (link.kind) {
    case 'kernel':
      return link.operation.run ?? link.operation.prepare?.(link.site);
    case 'narrow':
      return link.operation.narrow?.({ ...link.site, bounds: link.bounds });
    case 'perPartition':
      return (start: Start) => (link.operation.tuned ?? link.operation.perPartition)?.(link.site, start);
    case 'draws':
      return (start: Start) => link.operation.draws?.(link.site, start);
    case 'accumulator':
      return link.operation.accumulator?.(link.site);
    case 'constant':
      return link.value;
    case 'lookup':
      return new Array(link.size).fill(null);
    case 'importer':
      return importer(link.field, link.settings);
    case 'exporter':
      return exporter(link.type, link.settings);
    case 'places':
      return link.places;
    case 'helper':
      return HELPERS[link.name];
  }
}
