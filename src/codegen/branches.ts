/** Control flow: paths that part, and meet again in one operand. */
import type { Statement } from 'estree';
import { union } from '../runtime/bounds.js';
import type { DataType } from '../runtime/types.js';
import type { Block } from './block.js';
import { box, isUnboxed, negation, type Operand, placeholder, present, unbox } from './operand.js';
import { breakOut, type Code, js, labelled, statements } from './template.js';

/** A path: its statements, and the value that they end in. */
export interface Arm {
  readonly block: Block;
  readonly result: Operand;
}

/** Declares the variable that the arms meet in, and ends each arm by assigning it. */
export function merge(block: Block, type: DataType, arms: readonly Arm[]): Operand {
  const shape = { type, bounds: arms.map(({ result }) => result.bounds).reduce(union) };
  const nullable = arms.some(({ result }) => result.isNull);
  const value = block.unit.name('result');
  const isNull = nullable && isUnboxed(shape) ? block.unit.name('isNull') : undefined;
  block.add(isNull ? statements`let ${value}, ${isNull} = 0;` : statements`let ${value};`);
  for (const { block: arm, result } of arms) {
    if (isNull && result.isNull) arm.add(statements`${isNull} = ${result.isNull};`);
    arm.assign(value, isUnboxed(shape) ? result.code : box(result));
  }
  return isUnboxed(shape) ? { ...shape, code: value, isNull } : unbox(value, type, nullable, shape.bounds);
}

/** Runs the arm unless a NULL has been met, which is then the result. */
export function unlessNull(block: Block, isNull: Code, { block: arm, result }: Arm): Operand {
  const { type, bounds } = result;
  const value = block.unit.name('result');
  if (!isUnboxed(result)) {
    arm.assign(value, box(result));
    block.add(statements`let ${value} = null; if (!${isNull}) { ${arm.body} }`);
    return unbox(value, type, true, bounds);
  }
  const flag = result.isNull ? block.unit.name('isNull') : block.bind('isNull', isNull);
  if (result.isNull) {
    block.add(statements`let ${flag} = ${isNull};`);
    arm.add(statements`${flag} = ${result.isNull};`);
  }
  arm.assign(value, result.code);
  block.add(statements`let ${value} = ${placeholder(result)}; if (!${flag}) { ${arm.body} }`);
  return { type, bounds, code: value, isNull: flag };
}

export interface Choice {
  /** Evaluates the test in the block, which all the tests share. */
  readonly test: (block: Block) => Code;
  readonly result: (block: Block) => Operand;
}

/** More choices than this are never one expression. */
const MAX_TERNARIES = 6;

/** The result of the first choice whose test holds. However many there are, the code is flat. */
export function firstOf(
  block: Block,
  type: DataType,
  choices: readonly Choice[],
  otherwise: Choice['result'],
): Operand {
  const tests = block.child();
  const arms = choices.map((choice, i) => {
    const test = choice.test(i === 0 ? block : tests);
    const arm = tests.child();
    return { test, position: tests.body.length, block: arm, result: choice.result(arm) };
  });
  const lastBlock = tests.child();
  const last: Arm = { block: lastBlock, result: otherwise(lastBlock) };

  const isPlain = ({ block, result }: Arm): boolean => block.body.length === 0 && !result.isNull;
  if (arms.length <= MAX_TERNARIES && tests.body.length === 0 && [...arms, last].every(isPlain)) {
    const shape = {
      type,
      bounds: arms.reduce((bounds, { result }) => union(bounds, result.bounds), last.result.bounds),
    };
    const codeOf = (result: Operand): Code => (isUnboxed(shape) ? result.code : present(result));
    const code = arms.reduceRight((rest, { test, result }) => ternary(test, codeOf(result), rest), codeOf(last.result));
    return block.shorten({ ...shape, code });
  }

  const merged = merge(block, type, [...arms, last]);
  if (arms.length === 1) {
    block.add(statements`if (${arms[0].test}) { ${arms[0].block.body} } else { ${last.block.body} }`);
    return merged;
  }
  const label = block.unit.name('choice');
  const body = arms.flatMap(({ test, position, block: arm }, i): Statement[] => [
    ...tests.body.slice(arms[i - 1]?.position ?? 0, position),
    ...statements`if (${test}) { ${[...arm.body, breakOut(label)]} }`,
  ]);
  block.add([labelled(label, [...body, ...last.block.body])]);
  return merged;
}

function ternary(test: Code, yes: Code, no: Code): Code {
  if (yes.type === 'Literal' && yes.value === true) return js`${test} || ${no}`;
  if (yes.type === 'Literal' && yes.value === false) return js`${negation(test)} && ${no}`;
  return js`${test} ? ${yes} : ${no}`;
}
