/** A call whose arguments have been evaluated, in the fastest form that its operation offers. */

import type { Placeholder } from '../ir/code.js';
import type { Call } from '../ir/expression.js';
import type { Link } from '../ir/links.js';
import { siteOf } from '../ir/nodes.js';
import { fail } from '../runtime/errors.js';
import { isWide } from '../runtime/types.js';
import type { Block } from './block.js';
import { type Choice, chooseForm } from './forms.js';
import { literalCode } from './literal.js';
import { lookUp, sharedKey } from './lookup.js';
import { box, isUnboxed, type Key, type Operand, orNull, placeholder, present, unbox } from './operand.js';
import { type Code, js, type Name, statements, substituted } from './template.js';
import { refillIfEmpty } from './unit.js';

const OPERATOR_NAMES: Readonly<Record<string, string>> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
  '[]': 'item',
  '.': 'field',
};

/** Engines allow a call about this many. */
const MAX_ARGUMENTS = 60_000;

/** Codegen reads its answer off the flags. */
export const isNullTest = ({ operation }: Call): boolean => operation.name === 'isnull' && !operation.isForeign;

function placeholdersIn(code: Code): Placeholder['position'][] {
  if (code.type === 'Placeholder') return [code.position];
  return code.type === 'Template' ? (code.holes as Code[]).flatMap(placeholdersIn) : [];
}

export class CallWriter {
  private readonly choice: Choice;
  private readonly hint: string;
  private readonly acceptsNulls: boolean;
  private readonly key: Key | undefined;

  constructor(
    private readonly call: Call,
    private readonly args: readonly Operand[],
  ) {
    const { operation } = call;
    if (args.length > MAX_ARGUMENTS) {
      fail('LIMIT_EXCEEDED', `Generated code can give a function ${MAX_ARGUMENTS} arguments, not ${args.length}.`);
    }
    this.choice = chooseForm(
      call,
      args.map(({ bounds }) => bounds),
      true,
    );
    this.hint = operation.isForeign ? 'userFunction' : (OPERATOR_NAMES[operation.name] ?? operation.name);
    this.acceptsNulls = operation.nulls === 'accepted';
    this.key = sharedKey(call, args);
  }

  /**
   * The call as an expression with no effects, where it has such a form. Over plain numbers that runs whether or
   * not an argument `isNull`, since the garbage is harmless and a branch is not free.
   */
  pure(block: Block, isNull: Code | undefined): Operand | undefined {
    const { form, bounds } = this.choice;
    const shape = { type: this.call.type, bounds };
    if (isNullTest(this.call)) return { ...shape, code: js`!!${this.args[0].isNull ?? literalCode(false)}` };
    if (form?.kind !== 'inline' || !form.code || form.takesBigInts || placeholdersIn(form.code).includes('kernel'))
      return undefined;
    const code = this.fill(form.code, block);
    const isHarmless = !isNull || this.args.every(isUnboxed);
    return block.shorten({
      ...shape,
      isNull,
      key: this.key,
      code: isHarmless ? code : js`${isNull} ? ${placeholder(shape)} : ${code}`,
    });
  }

  /** The call as statements, given that no argument that it would skip for is NULL. */
  run(block: Block): Operand {
    const { operation, type, place } = this.call;
    const { form, site, bounds } = this.choice;
    if (form?.kind === 'draws') return this.draw(block);
    const { nullable: ownNulls = false } = operation;
    const nullables = this.call.args.map((arg) => arg.nullable);
    const nullable = typeof ownNulls === 'function' ? ownNulls(site, nullables) : ownNulls;

    const faster = this.faster(block);
    const code = faster ?? js`${this.kernel(block)}(${this.args.map(this.acceptsNulls ? box : present)})`;
    block.add(block.unit.mark(place));
    const { key } = this;
    const result = block.run(
      'value',
      form?.kind === 'inline' && form.code ? code : lookUp(code, this.call, key, block),
    );
    if (!faster || this.takesBigInts || !isWide(type)) return { ...unbox(result, type, nullable, bounds), key };
    const narrow = { type, bounds, key };
    return nullable
      ? { ...narrow, code: js`${result} ?? 0`, isNull: js`${result} === null` }
      : { ...narrow, code: result };
  }

  private get takesBigInts(): boolean {
    const { form } = this.choice;
    return form?.kind === 'inline' && !!form.takesBigInts;
  }

  private faster(block: Block): Code | undefined {
    const { form, site } = this.choice;
    if (form?.kind !== 'inline') return undefined;
    if (form.code) return this.fill(form.code, block);
    const link: Link = { kind: 'narrow', operation: this.call.operation, site: siteOf(this.call), bounds: site.bounds };
    return js`${block.unit.link(this.hint, link, form.kernel)}(${this.args.map((arg) => this.plain(arg))})`;
  }

  private plain(arg: Operand): Code {
    if (this.takesBigInts) return present(arg);
    if (!this.acceptsNulls) return arg.code;
    return isWide(arg.type) ? orNull(arg, arg.code) : box(arg);
  }

  /** An argument that is used twice gets a name. */
  private fill(code: Code, block: Block): Code {
    const used = placeholdersIn(code);
    const args = this.args.map((arg, i) =>
      block.bind('value', this.plain(arg), used.indexOf(i) === used.lastIndexOf(i) ? Infinity : 0),
    );
    const kernel = used.includes('kernel') ? this.kernel(block) : undefined;
    return substituted(code, (position) => (position === 'kernel' ? (kernel as Code) : args[position]));
  }

  private kernel({ unit }: Block): Name {
    const { operation } = this.call;
    const site = siteOf(this.call);
    if (!operation.perPartition) return unit.link(this.hint, { kind: 'kernel', operation, site });
    const kernel = unit.name(this.hint);
    const make = unit.link(`start ${this.hint}`, { kind: 'perPartition', operation, site });
    unit.setup.push(...statements`const ${kernel} = ${make}(start);`);
    return kernel;
  }

  private draw(block: Block): Operand {
    const { unit } = block;
    const [blocks, values, next] = [unit.name(this.hint), unit.name('draws'), unit.name('next')];
    const make = unit.link(`start ${this.hint}`, {
      kind: 'draws',
      operation: this.call.operation,
      site: siteOf(this.call),
    });
    unit.setup.push(...statements`const ${blocks} = ${make}(start);`);
    const cursor = { blocks, values, next, repeats: block.repeats };
    unit.cursors.push(cursor);
    if (cursor.repeats) block.add(refillIfEmpty(cursor));
    return { type: this.call.type, bounds: this.choice.bounds, code: block.run('draw', js`${values}[${next}++]`) };
  }
}
