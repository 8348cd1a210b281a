/** Under `limits.steps`, a call pays for each turn of its lambda and for the size of what it takes and gives. */
import { spend, withSteps } from '../runtime/steps.js';
import { type DataType, isBytes, isNested } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import type { Operation, Site } from './operation.js';

type Callback = (...args: Value[]) => Value;

const ELEMENTS_PER_STEP = 64;

const hasSize = (type: DataType): boolean => type.kind === 'string' || isBytes(type) || isNested(type);

function payFor(value: Value): Value {
  const sized = value as { readonly length?: number; readonly keys?: { readonly length: number } } | null;
  spend(Math.floor((sized?.length ?? sized?.keys?.length ?? 0) / ELEMENTS_PER_STEP));
  return value;
}

const paying =
  (callback: Callback): Callback =>
  (...args) => {
    spend(1);
    return callback(...args);
  };

const known = new WeakMap<Operation, Operation>();

/** The same operation with no faster form, so that both back ends count alike. Work on numbers alone is free. */
export function metered(operation: Operation, types: readonly DataType[]): Operation {
  const { name, id, nulls, nullable, isForeign, run, prepare } = operation;
  if (!(run ?? prepare) || !types.some(hasSize)) return operation;
  const counting = (site: Site) => {
    const kernel = (run ?? prepare?.(site)) as (...args: (Value | Callback)[]) => Value;
    return withSteps(site.limits.steps ?? Infinity, (...args: (Value | Callback)[]) =>
      payFor(kernel(...args.map((arg) => (typeof arg === 'function' ? paying(arg) : payFor(arg))))),
    );
  };
  if (!known.has(operation))
    known.set(operation, { name, id, nulls, nullable, isForeign, prepare: counting } as Operation);
  return known.get(operation) as Operation;
}
