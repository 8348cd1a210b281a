/** A call whose arguments have been evaluated, in the fastest form that its operation offers. */

import type { Call } from '../ir/expression.js';
import { type Link, resolveLink } from '../ir/links.js';
import { siteOf } from '../ir/nodes.js';
import type { BoundedSite } from '../ir/operation.js';
import { type Bounds, boundsOfType, intersection, isSafe, loosened, UNBOUNDED } from '../runtime/bounds.js';
import { type DataType, isWide } from '../runtime/types.js';
import type { Block } from './block.js';
import { literalCode } from './literal.js';
import { lookUp, sharedKey } from './lookup.js';
import { box, isBigInt, isUnboxed, type Key, type Operand, orNull, placeholder, present, unbox } from './operand.js';
import { type Code, formula, js, type Name, statements } from './template.js';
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

/** Bounds that are empty belong to a call that always fails, and wide ones that are not safe may have been rounded. */
function trusted(claimed: Bounds, type: DataType): Bounds {
  const bounds = intersection(claimed, boundsOfType(type));
  if (!(bounds[0] <= bounds[1])) return boundsOfType(type);
  if (!isWide(type) || isSafe(bounds)) return bounds;
  return type.kind === 'bigint' ? loosened(bounds) : boundsOfType(type);
}

export class CallWriter {
  private readonly site: BoundedSite;
  private readonly bounds: Bounds;
  private readonly hint: string;
  private readonly acceptsNulls: boolean;
  /** Whether no BigInt is needed, so that the shortcuts apply. */
  private readonly isPlain: boolean;
  private readonly key: Key | undefined;

  constructor(
    private readonly call: Call,
    private readonly args: readonly Operand[],
  ) {
    const { operation, type } = call;
    this.site = { ...siteOf(call), bounds: args.map(({ bounds }) => bounds) };
    this.bounds = trusted(operation.bounds?.(this.site) ?? UNBOUNDED, type);
    this.hint = operation.isForeign ? 'userFunction' : (OPERATOR_NAMES[operation.name] ?? operation.name);
    this.acceptsNulls = operation.nulls === 'accepted';
    this.isPlain = !args.some(isBigInt) && !isBigInt({ type, bounds: this.bounds });
    this.key = sharedKey(call, args);
  }

  private get formula(): string | undefined {
    const { inline } = this.call.operation;
    return !this.isPlain ? undefined : typeof inline === 'function' ? inline(this.site) : inline;
  }

  /**
   * The call as an expression with no effects, where it has such a form. Over plain numbers that runs whether or
   * not an argument `isNull`, since the garbage is harmless and a branch is not free.
   */
  pure(block: Block, isNull: Code | undefined): Operand | undefined {
    const { type, operation } = this.call;
    const shape = { type, bounds: this.bounds };
    if (operation.isNullTest) return { ...shape, code: js`!!${this.args[0].isNull ?? literalCode(false)}` };
    const text = this.formula;
    if (text === undefined || text.includes('kernel(')) return undefined;
    const code = this.fill(text, block);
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
    if (operation.draws) return this.draw(block);
    const { nullable: ownNulls = false } = operation;
    const nullables = this.call.args.map((arg) => arg.nullable);
    const nullable = typeof ownNulls === 'function' ? ownNulls(this.site, nullables) : ownNulls;

    const shortcut = this.shortcut(block);
    const code = shortcut ?? this.overKernelValues(block);
    block.add(block.unit.mark(place));
    const { bounds, key } = this;
    const isCheap = this.formula !== undefined && type.kind !== 'string';
    const result = block.run('value', isCheap ? code : lookUp(code, this.call, key, block));
    if (!shortcut || !isWide(type)) return { ...unbox(result, type, nullable, bounds), key };
    const narrow = { type, bounds, key };
    return nullable
      ? { ...narrow, code: js`${result} ?? 0`, isNull: js`${result} === null` }
      : { ...narrow, code: result };
  }

  private shortcut(block: Block): Code | undefined {
    const text = this.formula;
    if (text !== undefined)
      return this.fill(text.replaceAll('kernel(', `$${this.args.length}(`), block, this.kernel(block));
    if (!this.isPlain) return undefined;
    const link: Link = {
      kind: 'narrow',
      operation: this.call.operation,
      site: siteOf(this.call),
      bounds: this.site.bounds,
    };
    const kernel = resolveLink(link);
    return kernel
      ? js`${block.unit.link(this.hint, link, kernel)}(${this.args.map((arg) => this.plain(arg))})`
      : undefined;
  }

  private overKernelValues(block: Block): Code {
    const values = this.args.map(this.acceptsNulls ? box : present);
    const text = this.call.operation.inlineBigInt?.(this.site);
    return text === undefined ? js`${this.kernel(block)}(${values})` : formula(text, values);
  }

  private plain(arg: Operand): Code {
    if (!this.acceptsNulls) return arg.code;
    return isWide(arg.type) ? orNull(arg, arg.code) : box(arg);
  }

  private fill(text: string, block: Block, ...more: Code[]): Code {
    const uses = new Map<string, number>();
    for (const hole of text.match(/\$\d+/g) ?? []) uses.set(hole, (uses.get(hole) ?? 0) + 1);
    const holes = this.args.map((arg, i) =>
      block.bind('value', this.plain(arg), (uses.get(`$${i}`) ?? 0) > 1 ? 0 : Infinity),
    );
    return formula(text, [...holes, ...more]);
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
    return { type: this.call.type, bounds: this.bounds, code: block.run('draw', js`${values}[${next}++]`) };
  }
}
