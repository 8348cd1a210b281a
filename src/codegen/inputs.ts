/**
 * Reads the user's own JavaScript values. The usual case of each type is tested inline, and anything else goes to the
 * importer, which converts it or throws. Arrays, structs and maps stay as they are (`Operand.raw`), so that only the
 * parts that an expression uses are read.
 */
import { boundsOfType } from '../runtime/bounds.js';
import { doublePowerOfTen, MAX_EXACT_POWER } from '../runtime/numbers/decimal.js';
import type { Settings } from '../runtime/settings.js';
import { type ArrayType, type DataType, type Field, isNested, type StructType } from '../runtime/types.js';
import { largestSmallDecimal } from '../values/import.js';
import { isInherited } from '../values/row.js';
import type { Block } from './block.js';
import { literalCode } from './literal.js';
import { box, isBigInt, isNarrow, isUnboxed, negation, type Operand, unbox } from './operand.js';
import { type Code, js, type Name, statements } from './template.js';

const MILLIS_PER_DAY = 86_400_000;
/** The microseconds of a time up to 285 years from 1970 fit a double. */
const MAX_SAFE_MILLIS = 9e12;

/** A test for the usual way to give a value of the type, and the value where it passes. */
function usualCase(type: DataType, given: Code, settings: Settings, block: Block): [Code, Code] | undefined {
  const millis = (): Code => block.bind('millis', js`${given} instanceof Date ? ${given}.getTime() : NaN`);
  const isInt = js`typeof ${given} === 'number' && (${given} | 0) === ${given}`;
  switch (type.kind) {
    case 'boolean':
      return [js`typeof ${given} === 'boolean'`, given];
    case 'double':
      return [js`typeof ${given} === 'number'`, given];
    case 'float':
      return [js`typeof ${given} === 'number'`, js`Math.fround(${given})`];
    case 'tinyint':
    case 'smallint':
      return [js`${isInt} && Math.abs(${given}) <= ${boundsOfType(type)[1]}`, js`${given} | 0`];
    case 'int':
      return [isInt, js`${given} | 0`];
    case 'bigint':
      // Adding 0 turns -0 into 0.
      return [js`Number.isSafeInteger(${given})`, js`${given} + 0`];
    case 'decimal': {
      if (type.scale > MAX_EXACT_POWER) return undefined;
      const unit = doublePowerOfTen(type.scale);
      const scaled = block.bind(
        'unscaled',
        js`typeof ${given} === 'number' ? Math.round(${given} * ${unit}) + 0 : NaN`,
      );
      return [js`Math.abs(${scaled}) <= ${largestSmallDecimal(type)} && ${scaled} / ${unit} === ${given}`, scaled];
    }
    case 'date': {
      const days = block.bind('days', js`${millis()} / ${MILLIS_PER_DAY}`);
      return [js`(${days} | 0) === ${days}`, js`${days} | 0`];
    }
    case 'timestamp':
    case 'timestamp_ntz': {
      if (type.kind === 'timestamp_ntz' && settings.timeZone !== 'UTC') return undefined;
      const time = millis();
      return [js`Math.abs(${time}) <= ${MAX_SAFE_MILLIS}`, js`${time} * 1000`];
    }
    case 'string':
      return [js`typeof ${given} === 'string' && ${given}.isWellFormed()`, given];
    case 'array':
      return [js`Array.isArray(${given})`, given];
    case 'struct':
      return [js`${given}?.constructor === Object`, given];
    case 'map':
      return [js`${given}?.constructor === Object || ${given} instanceof Map`, given];
    default:
      return undefined;
  }
}

/** Checks a JavaScript value. `isPart` says that it lies inside another, and so is read in the middle of the expression. */
export function readValue(source: Code, field: Field, settings: Settings, block: Block, isPart = false): Operand {
  const { unit } = block;
  const { name: path, type, nullable } = field;
  const given = block.run('given', source);
  const raw = isNested(type) ? { path, settings } : undefined;
  const link = { kind: raw ? 'checker' : 'importer', field: { name: path, type, nullable }, settings } as const;
  const imported = js`${unit.link(raw ? 'check' : 'import', link)}(${given})`;
  // An error about bad input must not point at the call that ran last.
  const unmark = isPart ? unit.mark(undefined) : [];
  const usual = usualCase(type, given, settings, block);
  if (!usual) {
    block.add(unmark);
    return block.hold(unbox(block.run('input', imported), type, nullable));
  }

  const [test, value] = usual;
  const code = unit.name('input');
  const bounds = boundsOfType(type);
  const shape = { type, bounds, isHybrid: isBigInt({ type, bounds }) };
  if (!isUnboxed(shape)) {
    block.add(statements`let ${code} = ${value}; if (!${test}) { ${unmark}; ${code} = ${imported}; }`);
    return { ...unbox(code, type, nullable), raw };
  }
  // The operator tells V8 that both branches give the same kind of value, so that it need not be boxed.
  const other = shape.isHybrid
    ? js`value ?? 0`
    : isNarrow(shape)
      ? js`Number(value)`
      : type.kind === 'boolean'
        ? js`!!value`
        : js`+value`;
  const isNull = unit.name('isNull');
  block.add(statements`
    let ${code}, ${isNull} = false;
    if (${test}) ${code} = ${value};
    else { ${unmark}; const value = ${imported}; ${isNull} = value === null; ${code} = ${other}; }`);
  return { ...shape, code, isNull: nullable ? isNull : undefined };
}

/** A name such as `constructor` counts only if the object has it as its own. */
export const propertyCode = (object: Code, name: string): Code =>
  isInherited(name) ? js`readProperty(${object}, ${literalCode(name)})` : js`${object}[${literalCode(name)}]`;

/** A part of an array, a struct or a map that is not NULL. `suffix` names the part in error messages. */
export function readPart({ raw }: Operand, source: Code, suffix: string, type: DataType, block: Block): Operand {
  if (!raw) return block.hold(unbox(block.run('part', source), type, true));
  return readValue(source, { name: raw.path + suffix, type, nullable: true }, raw.settings, block, true);
}

export const readElement = (array: Operand, index: Code, block: Block): Operand =>
  readPart(array, js`${array.code}[${index}]`, '[]', (array.type as ArrayType).element, block);

export function readField(struct: Operand, position: number, block: Block): Operand {
  const { name, type } = (struct.type as StructType).fields[position];
  const source = struct.raw ? propertyCode(struct.code, name) : js`${struct.code}[${position}]`;
  return readPart(struct, source, `.${name}`, type, block);
}

/** Writes a loop over an array that is not NULL. `each` writes its body. */
export function forEachElement(
  array: Operand,
  block: Block,
  each: (element: Operand, index: Name, body: Block) => void,
): void {
  const held = { ...array, code: block.bind('array', array.code) };
  const index = block.unit.name('i');
  const body = block.child(true);
  each(readElement(held, index, body), index, body);
  block.add(statements`for (let ${index} = 0; ${index} < ${held.code}.length; ${index}++) { ${body.body} }`);
}

/** A new array of what `make` gives for each element. */
export function mapElements(
  array: Operand,
  block: Block,
  make: (element: Operand, index: Name, body: Block) => Code,
): Name {
  const result = block.run('array', js`new Array(${array.code}.length)`);
  forEachElement(array, block, (element, index, body) => {
    const value = make(element, index, body);
    body.add(statements`${result}[${index}] = ${value};`);
  });
  return result;
}

/** What `build` makes of an array, a struct or a map, or `null` where that is NULL. */
export function whereNotNull({ isNull }: Operand, block: Block, build: (block: Block) => Code): Name {
  if (!isNull) return block.run('whole', build(block));
  const [result, inner] = [block.unit.name('whole'), block.child()];
  inner.assign(result, build(inner));
  block.add(statements`let ${result} = null; if (${negation(isNull)}) { ${inner.body} }`);
  return result;
}

/** The whole of a value, as kernels take it. */
export function converted(operand: Operand, block: Block): Operand {
  const { raw, type } = operand;
  if (!raw) return operand;
  const whole = whereNotNull(operand, block, (inner) => {
    if (type.kind === 'array') return mapElements(operand, inner, (element, _, body) => box(converted(element, body)));
    if (type.kind === 'struct')
      return js`[${type.fields.map((_, i) => box(converted(readField(operand, i, inner), inner)))}]`;
    const field = { name: raw.path, type, nullable: true };
    inner.add(block.unit.mark(undefined));
    return js`${block.unit.link('import', { kind: 'importer', field, settings: raw.settings })}(${operand.code})`;
  });
  return unbox(whole, type, !!operand.isNull);
}
