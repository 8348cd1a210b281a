/** Compiles common regular expressions for the matcher in `regex.as.ts`. */
import { orNothing } from '../../runtime/errors.js';
import { type CharacterLookup, withLookup } from '../../runtime/text/character-lookup.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { bytesOf } from '../../runtime/vectors/vector.js';
import { calling, firstAnd, type VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import type { KernelName } from '../../runtime/wasm/core-kernels.js';
import { parsePattern } from './parse.js';
import { translate } from './regex.js';
import { childrenOf, type RegexNode, type Repeat, widthOf } from './tree.js';

const [RUN, SPLIT, JUMP, SAVE, START, END, LAST_LINE_END, MATCH] = Array(8).keys();
const TABLE_BYTES = 132;
/** Each class has a bit in a 32-bit answer, and one bit is for the characters that can start a match. */
const MAX_CLASSES = 31;
const INSTRUCTION_BYTES = 16;
const MAX_INSTRUCTIONS = 200;
const MAX_GROUP = 9;
const MAX_SOURCE = 500;
const MAX_COUNT = 2 ** 30;

export interface CompiledRegex {
  readonly groupCount: number;
  /** Calls a kernel with its parameters, the text, this program, and any more constants. */
  kernel(name: KernelName, parameters?: readonly number[], constants?: readonly Uint8Array[]): VectorKernel;
}

const ASCII = /* @__PURE__ */ Array.from({ length: 0x80 }, (_, code) => String.fromCharCode(code));

const tableOf = (pattern: RegExp, index: number): number[] => [
  ...ASCII.map((character) => +pattern.test(character)),
  ...bytesOf(Int32Array.of(1 << index)),
];

/** The classes that can match its first character. */
function firstsOf(node: RegexNode): string[] {
  if (node.kind === 'character') return [node.source];
  const parts = childrenOf(node);
  const certain = node.kind === 'sequence' ? parts.findIndex((part) => widthOf(part)[0] > 0) : -1;
  return (certain < 0 ? parts : parts.slice(0, certain + 1)).flatMap(firstsOf);
}

class Assembler {
  readonly instructions: number[][] = [];
  readonly classes: string[] = [];
  private readonly anchors = new Map(
    ['^', '\\z', '$'].map((anchor, i) => [translate(parsePattern(anchor).root), [START, END, LAST_LINE_END][i]]),
  );

  private get here(): number {
    return TABLE_BYTES + INSTRUCTION_BYTES * this.instructions.length;
  }

  private emit(...instruction: number[]): number[] {
    this.instructions.push(instruction);
    return instruction;
  }

  /** Says whether the kernel can match it. */
  add(node: RegexNode): boolean {
    if (this.instructions.length > MAX_INSTRUCTIONS) return false;
    switch (node.kind) {
      case 'character':
        return this.run(node.source, 1, 1);
      case 'assertion':
        return this.anchors.has(node.source) && !!this.emit(this.anchors.get(node.source) as number);
      case 'sequence':
        return node.parts.every((part) => this.add(part));
      case 'capture':
        this.emit(SAVE, 2 * node.group);
        return this.add(node.body) && !!this.emit(SAVE, 2 * node.group + 1);
      case 'choice':
        return this.choice(node.parts);
      case 'repeat':
        return this.repeat(node);
      default:
        return false;
    }
  }

  /** The operand is the class's index for now. It becomes the address of its table once the program's size is known. */
  private run(source: string, min: number, max: number): boolean {
    if (!this.classes.includes(source)) this.classes.push(source);
    return (
      this.classes.length <= MAX_CLASSES &&
      min < MAX_COUNT &&
      !!this.emit(RUN, this.classes.indexOf(source), min, Math.min(max, MAX_COUNT))
    );
  }

  private choice([first, ...others]: readonly RegexNode[]): boolean {
    if (others.length === 0) return this.add(first);
    const split = this.emit(SPLIT, this.here + INSTRUCTION_BYTES);
    if (!this.add(first)) return false;
    const jump = this.emit(JUMP);
    split.push(this.here);
    return this.choice(others) && !!jump.push(this.here);
  }

  private repeat({ min, max, isLazy, body }: Repeat): boolean {
    if (body.kind === 'character' && !isLazy) return this.run(body.source, min, max);
    for (let i = 0; i < min; i++) if (!this.add(body)) return false;
    const turns: [split: number[], start: number][] = [];
    for (let i = min; i < (max === Infinity ? min + 1 : max); i++) {
      turns.push([this.emit(SPLIT), this.here]);
      if (!this.add(body)) return false;
    }
    if (max === Infinity) this.emit(JUMP, turns[0][1] - INSTRUCTION_BYTES);
    for (const [split, start] of turns) split.push(...(isLazy ? [this.here, start] : [start, this.here]));
    return true;
  }
}

/** `undefined` for a pattern that can match the empty string, or that the kernel does not support. */
export function compileRegex(source: string): CompiledRegex | undefined {
  const { root, groupCount = 0 } = (source.length <= MAX_SOURCE && orNothing(() => parsePattern(source))) || {};
  const assembler = new Assembler();
  if (!root || groupCount > MAX_GROUP || widthOf(root)[0] === 0 || !translate(root) || !assembler.add(root))
    return undefined;
  const instructions = [...assembler.instructions, [MATCH]];
  const tablesAt = TABLE_BYTES + INSTRUCTION_BYTES * instructions.length;
  const words = instructions.flatMap(([kind, a = 0, b = 0, c = 0]) => [
    kind,
    kind === RUN ? tablesAt + TABLE_BYTES * a : a,
    b,
    c,
  ]);
  const classes = [firstsOf(root).join('|'), ...assembler.classes].map((each) => new RegExp(each, 'v'));
  const [firsts, ...tables] = classes.map(tableOf);
  const program = Uint8Array.from([...firsts, ...bytesOf(Int32Array.from(words)), ...tables.flat()]);
  const lookUp: CharacterLookup = (character) =>
    classes.reduce((bits, each, i) => bits | (+each.test(character) << i), 0);
  return {
    groupCount,
    kernel: (name, parameters = [], constants = []) =>
      withLookup(lookUp, calling(name, firstAnd(program, ...constants), ...parameters)),
  };
}

const GROUP = 0xff;

/** `undefined` unless it has only text and one-digit group references. */
export function compileReplacement(template: string, { groupCount }: CompiledRegex): Uint8Array | undefined {
  const tokens = template.match(/\$\d+|\\?./gsu) ?? [];
  const bytes = tokens.flatMap((token) => {
    if (token[0] === '$') return token.length === 2 && Number(token[1]) <= groupCount ? [GROUP, Number(token[1])] : -1;
    return token === '\\' || !token.isWellFormed() ? -1 : [...encodeUtf8(token.replace(/^\\/, ''))];
  });
  return bytes.includes(-1) ? undefined : Uint8Array.from(bytes);
}
