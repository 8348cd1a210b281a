/**
 * Functions on arrays, structs and maps that codegen writes out itself. A lambda becomes the body of a plain loop, and
 * the user's own objects are read in place. For `exists(items, i -> i.weight > 15)`, in outline:
 *
 *   let found = false;
 *   for (let i = 0; i < items.length; i++) if (items[i].weight > 15) { found = true; break; }
 */
import type { Call } from '../ir/expression.js';
import { constantOf, siteOf } from '../ir/nodes.js';
import { type Bounds, boundsOfType, INT32, UNBOUNDED } from '../runtime/bounds.js';
import { isPrimitive } from '../runtime/ordering.js';
import { type ArrayType, BOOLEAN, INT, isBytes, isFloating, isNested, isWide, type MapType } from '../runtime/types.js';
import { type Block, merge, unlessNull } from './block.js';
import { converted, forEachElement, mapElements, readElement, readField, readPart } from './inputs.js';
import { literalCode } from './literal.js';
import { box, isBigInt, isTrue, negation, nullOperand, type Operand, present, unbox } from './operand.js';
import { type Code, js, statements } from './template.js';

/** A call whose first argument is not NULL, and may be `raw`. */
export interface IntrinsicCall {
  readonly call: Call;
  readonly args: readonly Operand[];
  readonly block: Block;
  /** Writes the body of the lambda at this position, with these values for its parameters. */
  apply(position: number, values: readonly Operand[], block: Block): Operand;
}

/** Gives nothing, and writes nothing, to leave the call to its kernel. */
type Intrinsic = (call: IntrinsicCall) => Operand | undefined;

const LENGTHS: Bounds = [0, INT32[1]];

const indexOperand = (code: Code): Operand => ({ type: INT, bounds: LENGTHS, code });

const transform: Intrinsic = ({ call, args: [array], block, apply }) => {
  const { element: type } = call.type as ArrayType;
  // As in the kernel, elements that have a size count towards `limits.valueSize`.
  const weight = isNested(type) || isBytes(type) || type.kind === 'string' ? block.unit.name('weight') : undefined;
  if (weight) block.add(statements`let ${weight} = 0;`);
  const result = mapElements(array, block, (element, index, body) => {
    const value = body.bind('value', box(apply(1, [element, indexOperand(index)], body)));
    if (weight) {
      body.add(body.unit.mark(call.place));
      body.add(statements`${weight} = addWeight(${weight}, ${value}, ${call.settings.limits.valueSize});`);
    }
    return value;
  });
  return unbox(result, call.type, false);
};

const filter: Intrinsic = ({ call, args: [array], block, apply }) => {
  const kept = block.run('kept', js`[]`);
  forEachElement(array, block, (element, index, body) => {
    const test = isTrue(apply(1, [element, indexOperand(index)], body));
    body.add(statements`if (${test}) ${kept}.push(${box(element)});`);
  });
  // Nested elements are still the user's own.
  return { ...unbox(kept, call.type, false), raw: isNested((call.type as ArrayType).element) ? array.raw : undefined };
};

/** `decisive` for the first element whose verdict is that. Otherwise NULL if a verdict was NULL, else the opposite. */
function search(
  array: Operand,
  block: Block,
  decisive: boolean,
  verdictOf: (element: Operand, body: Block) => Operand,
): Operand {
  const [result, isNull] = [block.unit.name('result'), block.unit.name('isNull')];
  block.add(statements`let ${result} = ${literalCode(!decisive)}, ${isNull} = false;`);
  forEachElement(array, block, (element, _, body) => {
    const verdict = verdictOf(element, body);
    body.add(statements`
      if (${verdict.isNull ?? literalCode(false)}) ${isNull} = true;
      else if (${decisive ? verdict.code : negation(verdict.code)}) {
        ${result} = ${literalCode(decisive)}; ${isNull} = false; break;
      }`);
  });
  return { type: BOOLEAN, bounds: UNBOUNDED, code: result, isNull };
}

const quantifier =
  (decisive: boolean): Intrinsic =>
  ({ args: [array], block, apply }) =>
    search(array, block, decisive, (element, body) => apply(1, [element], body));

const contains: Intrinsic = ({ args: [array, wanted], block }) => {
  const { type } = wanted;
  if (!array.raw || !isPrimitive(type)) return undefined;
  const b = block.bind('wanted', wanted.code);
  return search(array, block, true, ({ code: a, isNull }) => {
    // `==` compares a number with a BigInt exactly.
    const equal = isWide(type) ? js`${a} == ${b}` : js`${a} === ${b}`;
    const code = isFloating(type) ? js`${equal} || (${a} !== ${a} && ${b} !== ${b})` : equal;
    return { type: BOOLEAN, bounds: UNBOUNDED, code, isNull };
  });
};

const aggregate: Intrinsic = ({ call, args: [array, initial], block, apply }) => {
  const { type } = call.args[1];
  const bounds = boundsOfType(type);
  const isHybrid = block.unit.speculates && isBigInt({ type, bounds });
  const [code, isNull] = [block.unit.name('state'), block.unit.name('isNull')];
  const state: Operand = { type, bounds, isHybrid, code, isNull };
  const stored = (value: Operand): Code => (isBigInt(state) && !isHybrid ? present(value) : value.code);
  block.add(statements`let ${code} = ${stored(initial)}, ${isNull} = ${initial.isNull ?? literalCode(false)};`);
  forEachElement(array, block, (element, _, body) => {
    const merged = apply(2, [state, element], body);
    const next = merged.type.kind === 'void' ? nullOperand(type) : body.hold(merged);
    body.add(statements`${code} = ${stored(next)}; ${isNull} = ${next.isNull ?? literalCode(false)};`);
  });
  return call.args.length > 3 ? apply(3, [state], block) : state;
};

/** `offsetOf` turns the argument into an index from 0. The kernel gives the error or the NULL for one out of range. */
const elementAt =
  (offsetOf: (argument: Code, length: Code) => Code): Intrinsic =>
  ({ call, args: [array, argument], block }) => {
    if (!array.raw) return undefined;
    const position = block.bind('position', argument.code);
    const length = js`${array.code}.length`;
    const index = block.bind('index', offsetOf(position, length));
    const kernel = block.unit.link('outside', { kind: 'kernel', operation: call.operation, site: siteOf(call) });
    const [inside, outside] = [block.child(), block.child()];
    const element = readElement(array, index, inside);
    outside.add([...block.unit.mark(call.place), ...statements`${kernel}(${array.code}, ${position});`]);
    const result = merge(block, call.type, [
      { block: inside, result: element },
      { block: outside, result: nullOperand(call.type) },
    ]);
    block.add(statements`if (${index} >= 0 && ${index} < ${length}) { ${inside.body} } else { ${outside.body} }`);
    return { ...result, raw: element.raw };
  };

const valueAtKey: Intrinsic = ({ call, args: [map, key], block }) =>
  map.raw && (map.type as MapType).key.kind === 'string'
    ? readPart(map, js`entryOf(${map.code}, ${key.code})`, '.value', call.type, block)
    : undefined;

const positionOfField = ({ args }: Call): number => constantOf(args[1]) as number;

const fieldOfEach: Intrinsic = ({ call, args: [structs], block }) => {
  const values = mapElements(structs, block, (struct, _, body) => {
    const inner = body.child();
    const result = converted(readField(struct, positionOfField(call), inner), inner);
    return box(unlessNull(body, struct.isNull as Code, { block: inner, result }));
  });
  return unbox(values, call.type, false);
};

/** By the name of the operation. */
const INTRINSICS = new Map<string, Intrinsic>([
  ['transform', transform],
  ['filter', filter],
  ['exists', quantifier(true)],
  ['forall', quantifier(false)],
  ['aggregate', aggregate],
  ['array_contains', contains],
  ['array_size', ({ args: [array], block }) => indexOperand(block.run('length', js`${array.code}.length`))],
  ['element', elementAt((index) => index)],
  ['element_at', elementAt((position, length) => js`${position} > 0 ? ${position} - 1 : ${length} + ${position}`)],
  ['value', valueAtKey],
  ['field', ({ call, args: [struct], block }) => readField(struct, positionOfField(call), block)],
  ['fields', fieldOfEach],
]);

/** Under `limits.steps` there are none, since the kernels do the counting. */
export const intrinsicFor = ({ operation, settings }: Call): Intrinsic | undefined =>
  operation.isForeign || settings.limits.steps ? undefined : INTRINSICS.get(operation.name);
