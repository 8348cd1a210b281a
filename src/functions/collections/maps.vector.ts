/** The vector kernels that build maps. A flat map is a list with two children: its keys, and its values. */
import { type Form, vector } from '../../ir/forms.js';
import type { Site } from '../../ir/operation.js';
import { arrayType, BOOLEAN, isFloating, type MapType } from '../../runtime/types.js';
import { flatten } from '../../runtime/vectors/convert.js';
import { either, flagsIn } from '../../runtime/vectors/nulls.js';
import { isScalar, type ListVector } from '../../runtime/vectors/vector.js';
import type { VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import { compacted, listOf } from './lists.js';

/** Whether a kernel can check keys of this type. Floating-point keys also need -0 turned into 0. */
export const hasSimpleKeys = ({ type }: Site): boolean => {
  const { key } = type as MapType;
  return isScalar(key) && !isFloating(key);
};

/** Declines each row in which a key is NULL or repeats. */
export const withCheckedKeys =
  (build: VectorKernel): VectorKernel =>
  (work) => {
    const { rows, type, memory } = work;
    const maps = build(work) as ListVector | undefined;
    if (!maps) return undefined;
    const keysType = arrayType((type as MapType).key);
    const keys = flatten(listOf(maps.offsets, [maps.children[0]]), keysType, rows, memory);
    const skip = either(work.skip, maps.nulls, rows, memory);
    const args = [{ vector: keys, type: keysType }];
    return { ...maps, nulls: work.kernels.call('checkKeys', { ...work, args, skip, type: BOOLEAN }).nulls };
  };

/** Leaves the batch to the scalar body, which fails, if a row has more keys than values or fewer. */
export const mapOfArrays: VectorKernel = (work) => {
  const [keys, values] = work.args.map((arg) => compacted({ ...work, args: [arg] }));
  for (let row = 1; row <= work.rows; row++) if (keys.offsets[row] !== values.offsets[row]) return undefined;
  return listOf(keys.offsets, [keys.children[0], values.children[0]]);
};

export const mapOfEntries: VectorKernel = (work) => {
  const { offsets, children } = compacted(work);
  const { nulls, children: keysAndValues = [] } = children[0];
  return nulls && flagsIn(nulls, offsets[work.rows]) ? undefined : listOf(offsets, keysAndValues);
};

/** A regular expression that matches one ASCII character, such as `,` or `\|`. */
const ONE_CHARACTER = /^(?:\\[!-/:-@[-^`{-~]|(?![\\^$.|?*+()[\]{}])[\t\n -~])$/;

/** `str_to_map`, where each delimiter is one fixed character. */
export function splitPairs({ constants: [, ...delimiters] }: Site): Form | undefined {
  if (!delimiters.every((each): each is string => typeof each === 'string' && ONE_CHARACTER.test(each)))
    return undefined;
  const bytes = delimiters.map((each) => each.charCodeAt(each.length - 1));
  return vector(
    withCheckedKeys((work) => work.kernels.call('splitPairs', { ...work, args: [work.args[0]] }, ...bytes)),
  );
}
