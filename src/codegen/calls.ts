/** A call whose arguments have been evaluated, in the fastest form that its operation offers. */

import type { Placeholder } from '../ir/code.js';
import type { Call } from '../ir/expression.js';
import type { Link } from '../ir/links.js';
import { siteOf } from '../ir/nodes.js';
import { type Bounds, intersection, SAFE, within } from '../runtime/bounds.js';
import { fail } from '../runtime/errors.js';
import { isPrimitive } from '../runtime/ordering.js';
import { isFloating, isWide } from '../runtime/types.js';
import { type Block, merge } from './block.js';
import { type Choice, chooseForm } from './forms.js';
import { literalCode } from './literal.js';
import {
  box,
  isBigInt,
  isNumber,
  isUnboxed,
  type Key,
  type Operand,
  orNull,
  placeholder,
  present,
  unbox,
} from './operand.js';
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

/** JavaScript engines allow about this many arguments in a call. */
const MAX_ARGUMENTS = 60_000;

/** `x IS NULL` needs no call: the answer is the operand's flag. */
export const isNullTest = ({ operation }: Call): boolean => operation.name === 'isnull' && !operation.isForeign;

function placeholdersIn(code: Code): Placeholder['position'][] {
  if (code.type === 'Placeholder') return [code.position];
  return code.type === 'Template' ? (code.holes as Code[]).flatMap(placeholdersIn) : [];
}

const isOverNumbers = ({ form }: Choice): boolean => form?.kind === 'inline' && !form.takesBigInts;

/** Below 2 to this power, too few rows would pass a test for it to pay. */
const FEWEST_BITS = 12;

/** The largest limit of the form 2^n - 1, up to the largest safe integer, that passes the test. */
function largestLimit(passes: (limit: number) => boolean): number | undefined {
  if (passes(SAFE[1])) return SAFE[1];
  let [passing, failing] = [FEWEST_BITS, 53];
  if (!passes(2 ** passing - 1)) return undefined;
  while (failing - passing > 1) {
    const bits = (passing + failing) >> 1;
    if (passes(2 ** bits - 1)) passing = bits;
    else failing = bits;
  }
  return 2 ** passing - 1;
}

export class CallWriter {
  private readonly choice: Choice;
  private readonly hint: string;
  private readonly acceptsNulls: boolean;
  private readonly key: Key | undefined;

  constructor(
    private readonly call: Call,
    private readonly args: readonly Operand[],
    private readonly site = siteOf(call),
  ) {
    const { operation } = call;
    if (args.length > MAX_ARGUMENTS) {
      fail('LIMIT_EXCEEDED', `Generated code can give a function ${MAX_ARGUMENTS} arguments, not ${args.length}.`);
    }
    this.choice = chooseForm(
      call,
      args.map(({ bounds }) => bounds),
      true,
      site,
    );
    this.hint = operation.isForeign ? 'userFunction' : (OPERATOR_NAMES[operation.name] ?? operation.name);
    this.acceptsNulls = operation.nulls === 'accepted';
    this.key = sharedKey(call, args);
  }

  /**
   * The call as an expression with no effects, if it has such a form. Arithmetic on plain numbers runs even where an
   * argument is NULL, since the result is ignored and a branch would cost more.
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

  /** The call as statements. The caller has dealt with NULL arguments, unless the operation accepts them. */
  run(block: Block): Operand {
    return (block.unit.speculates && this.speculate(block)) || this.general(block);
  }

  /**
   * BigInt is slow, and real values are nearly always small. So where the types cannot prove that a call fits in doubles,
   * the code tests the values: `if (Math.abs(a) <= limit && Math.abs(b) <= limit) r = a * b; else r = multiply(…)`.
   */
  private speculate(block: Block): Operand | undefined {
    const { call, choice } = this;
    if (this.acceptsNulls || isOverNumbers(choice) || ![call, ...call.args].some(({ type }) => isWide(type)))
      return undefined;
    if (this.args.some((arg) => isBigInt(arg) && !arg.isHybrid)) return undefined;
    const boundsAt = (limit: number): Bounds[] =>
      this.args.map((arg, i) =>
        call.args[i].kind !== 'literal' && (arg.isHybrid || isNumber(arg))
          ? intersection(arg.bounds, [-limit, limit])
          : arg.bounds,
      );
    const limit = largestLimit((each) => {
      const bounds = boundsAt(each);
      return bounds.every(([min, max]) => min <= max) && isOverNumbers(chooseForm(call, bounds, true, this.site));
    });
    if (!limit) return undefined;

    const args = this.args.map((arg) => ({ ...arg, code: block.bind('value', arg.code), isNull: undefined }));
    const bounds = boundsAt(limit);
    const tests = args.flatMap(({ code, isHybrid, bounds: known }, i) => [
      ...(isHybrid ? [js`typeof ${code} === 'number'`] : []),
      ...(within(isHybrid ? intersection(known, SAFE) : known, bounds[i]) ? [] : [js`Math.abs(${code}) <= ${limit}`]),
    ]);
    const [small, large] = [block.child(), block.child()];
    const onNumbers = new CallWriter(
      call,
      args.map((arg, i) => ({ ...arg, bounds: bounds[i], isHybrid: false })),
      this.site,
    );
    const fast = onNumbers.pure(small, undefined) ?? onNumbers.general(small);
    const slow = new CallWriter(call, args, this.site).general(large);
    const result = merge(block, call.type, [
      { block: small, result: { ...fast, isHybrid: isBigInt(slow) } },
      { block: large, result: slow },
    ]);
    block.add(statements`if (${tests.reduce((a, b) => js`${a} && ${b}`)}) { ${small.body} } else { ${large.body} }`);
    return result;
  }

  private general(block: Block): Operand {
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
    const link: Link = { kind: 'narrow', operation: this.call.operation, site: this.site, bounds: site.bounds };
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
    const site = this.site;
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
      site: this.site,
    });
    unit.setup.push(...statements`const ${blocks} = ${make}(start);`);
    const cursor = { blocks, values, next, repeats: block.repeats };
    unit.cursors.push(cursor);
    if (cursor.repeats) block.add(refillIfEmpty(cursor));
    return { type: this.call.type, bounds: this.choice.bounds, code: block.run('draw', js`${values}[${next}++]`) };
  }
}

// Lookup tables. Generated data is full of values that depend on one small integer alone, such as
// `concat('city ', id % 50)`. The kernel then runs once for each such integer, and its result is kept in a table.

const countOf = ([min, max]: Bounds): number => max - min + 1;

/** An integer is its own key, unless it was computed from one that has fewer possible values. */
function keyOf(operand: Operand): Key | undefined {
  const { key, type, code, bounds } = operand;
  const isInteger = isNumber(operand) && !isFloating(type);
  return isInteger && !(key && countOf(key.bounds) <= countOf(bounds)) ? { code, bounds } : key;
}

/** The key that determines a call's result, if all its arguments are constants or have that key. */
function sharedKey({ operation, args }: Call, operands: readonly Operand[]): Key | undefined {
  if (operation.perPartition || operation.isForeign) return undefined;
  const varying = operands.filter((_, i) => args[i].kind !== 'literal');
  if (operation.nulls === 'accepted' && varying.some(({ isNull }) => isNull)) return undefined;
  const keys = varying.map(keyOf);
  return keys.every((key) => key?.code === keys[0]?.code) ? keys[0] : undefined;
}

/** Memoises the call by its key. The table is filled on demand, so an error is still raised on the right row. */
function lookUp(call: Code, { type }: Call, key: Key | undefined, block: Block): Code {
  const table = key && isPrimitive(type) && block.unit.lookupTable(countOf(key.bounds));
  if (!table) return call;
  const [least] = key.bounds;
  const index = block.bind('key', least === 0 ? js`${key.code} | 0` : js`(${key.code} - ${literalCode(least)}) | 0`);
  return js`${table}[${index}] ?? remember(${table}, ${index}, ${call})`;
}
