/** Blocks of statements, and the branches that join several blocks in one value. */
import type { Statement } from 'estree';
import { union } from '../runtime/bounds.js';
import type { DataType } from '../runtime/types.js';
import {
  box,
  isBigInt,
  isUnboxed,
  negation,
  type Operand,
  placeholder,
  present,
  type Shape,
  unbox,
} from './operand.js';
import { breakOut, type Code, js, labelled, type Name, sizeOf, statements } from './template.js';
import type { Unit } from './unit.js';

/** An expression longer than this gets a name, which keeps lines readable and trees shallow. */
const MAX_SIZE = 10;

/** A list of statements. It remembers the pure calls that it has evaluated, so that each is computed once. */
export class Block {
  readonly body: Statement[] = [];
  /** Whether it only declares constants, and so is safe to run unconditionally. */
  isPure = true;
  readonly #known = new Map<number, Operand>();

  constructor(
    readonly unit: Unit,
    /** Whether it may run more than once for a row, as a lambda's body does. */
    readonly repeats: boolean,
    private readonly parent?: Block,
  ) {}

  child(repeats = this.repeats): Block {
    return new Block(this.unit, repeats, this);
  }

  add(more: readonly Statement[]): void {
    for (const statement of more) this.body.push(statement);
    this.isPure = false;
  }

  /** Appends the statements of a child that turned out to need no condition. */
  absorb(child: Block): void {
    for (const statement of child.body) this.body.push(statement);
    for (const [key, operand] of child.#known) this.#known.set(key, operand);
    this.isPure &&= child.isPure;
  }

  /** Evaluates code that has an effect, here and now. */
  run(hint: string, code: Code): Name {
    const name = this.unit.name(hint);
    this.add(statements`const ${name} = ${code};`);
    return name;
  }

  /** Ends the block with an assignment. `const x = f(); target = x;` is shortened to `target = f();`. */
  assign(target: Name, code: Code): void {
    const last = this.body.at(-1);
    const named = last?.type === 'VariableDeclaration' && last.kind === 'const' ? last.declarations[0] : undefined;
    const isDirect = named?.id === code;
    if (isDirect) this.body.pop();
    this.add(statements`${target} = ${isDirect ? (named.init as Code) : code};`);
  }

  /** Stores code without effects in a constant, if it is larger than `most`. */
  bind(hint: string, code: Code, most = 0): Code {
    if (sizeOf(code) <= most) return code;
    const name = this.unit.name(hint);
    this.body.push(...statements`const ${name} = ${code};`);
    return name;
  }

  /** The operand stored in constants, so that it is cheap to use many times. */
  hold(operand: Operand, hint = 'value', most = 0): Operand {
    const { code, isNull } = operand;
    return { ...operand, code: this.bind(hint, code, most), isNull: isNull && this.bind('isNull', isNull, most) };
  }

  shorten(operand: Operand): Operand {
    return this.hold(operand, 'value', MAX_SIZE);
  }

  recall(key: number): Operand | undefined {
    return this.#known.get(key) ?? this.parent?.recall(key);
  }

  remember(key: number, operand: Operand): void {
    this.#known.set(key, operand);
  }
}

/** One branch: its statements, and its value. */
export interface Arm {
  readonly block: Block;
  readonly result: Operand;
}

function commonShape(type: DataType, arms: readonly Arm[]): Shape {
  const bounds = arms.map(({ result }) => result.bounds).reduce(union);
  return { type, bounds, isHybrid: isBigInt({ type, bounds }) && arms.some(({ result }) => result.isHybrid) };
}

/** Declares the variable for the result, and ends each arm by assigning it. */
export function merge(block: Block, type: DataType, arms: readonly Arm[]): Operand {
  const shape = commonShape(type, arms);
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

/** The arm's value, or NULL without running it where `isNull` holds. */
export function unlessNull(block: Block, isNull: Code, { block: arm, result }: Arm): Operand {
  const { type, bounds, isHybrid, raw } = result;
  const value = block.unit.name('result');
  if (!isUnboxed(result)) {
    arm.assign(value, box(result));
    block.add(statements`let ${value} = null; if (${negation(isNull)}) { ${arm.body} }`);
    return { ...unbox(value, type, true, bounds), raw };
  }
  const flag = result.isNull ? block.unit.name('isNull') : block.bind('isNull', isNull);
  if (result.isNull) {
    block.add(statements`let ${flag} = ${isNull};`);
    arm.add(statements`${flag} = ${result.isNull};`);
  }
  arm.assign(value, result.code);
  block.add(statements`let ${value} = ${placeholder(result)}; if (!${flag}) { ${arm.body} }`);
  return { type, bounds, isHybrid, code: value, isNull: flag };
}

export interface Choice {
  /** Evaluates the test in the block, which all the tests share. */
  readonly test: (block: Block) => Code;
  readonly result: (block: Block) => Operand;
}

/** Up to this many choices may be written as one chain of `?:`. */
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
    const shape = commonShape(type, [...arms, last]);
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
