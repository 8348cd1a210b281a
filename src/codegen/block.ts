import type { Statement } from 'estree';
import type { Operand } from './operand.js';
import { type Code, type Name, sizeOf, statements } from './template.js';
import type { Unit } from './unit.js';

/** An expression longer than this gets a name, which keeps lines readable and trees shallow. */
const MAX_SIZE = 10;

/** A run of statements, and the pure calls whose values are in sight at its end. */
export class Block {
  readonly body: Statement[] = [];
  /** Whether it does nothing but name values, and so may as well run where it need not. */
  isPure = true;
  readonly #known = new Map<number, Operand>();

  constructor(
    readonly unit: Unit,
    /** Whether it may run more than once between two chances to refill the draws. */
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

  /** Takes over the statements of a child that needs no condition after all. */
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

  /** Ends the block by assigning a value. One that the last statement has only just named is assigned directly. */
  assign(target: Name, code: Code): void {
    const last = this.body.at(-1);
    const named = last?.type === 'VariableDeclaration' && last.kind === 'const' ? last.declarations[0] : undefined;
    const isDirect = named?.id === code;
    if (isDirect) this.body.pop();
    this.add(statements`${target} = ${isDirect ? (named.init as Code) : code};`);
  }

  /** Names code that has no effect, if it is larger than `most`. */
  bind(hint: string, code: Code, most = 0): Code {
    if (sizeOf(code) <= most) return code;
    const name = this.unit.name(hint);
    this.body.push(...statements`const ${name} = ${code};`);
    return name;
  }

  /** The same operand, cheap to use many times. */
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
