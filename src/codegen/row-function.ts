/** An expression as a function of a row object. */
import type { Property } from 'estree';
import type { Program, RowExpression, RowFunction } from '../ir/backend.js';
import type { Expr, Variable } from '../ir/expression.js';
import { isCall } from '../ir/tree.js';
import { boundsOfType } from '../runtime/bounds.js';
import type { Settings } from '../runtime/settings.js';
import { type DataType, isFloating, isIntegral } from '../runtime/types.js';
import { coreKernels } from '../runtime/wasm/core-kernels.js';
import { isInherited } from '../values/row.js';
import { Block } from './block.js';
import { ExpressionWriter } from './expression.js';
import { literalCode } from './literal.js';
import { load } from './load.js';
import { box, type Operand, orNull, present, unbox } from './operand.js';
import { type Code, js, statements } from './template.js';
import { type Generated, Unit } from './unit.js';

export const compiledRowFunction = (expression: RowExpression): Program<RowFunction> =>
  load(generateRowFunction(expression), coreKernels);

export function generateRowFunction({ value, inputs, settings }: RowExpression): Generated {
  const unit = new Unit();
  const writer = new ExpressionWriter();
  const reading = new Block(unit, true);
  if (inputs.length > 0) {
    const refuse = js`readProperty(row, ${literalCode(inputs[0].name)})`;
    reading.add(statements`if (typeof row !== 'object' || row === null) return ${refuse};`);
  }
  for (const input of inputs) writer.variables.set(input, readInput(input, settings, reading));

  const block = reading.child();
  const result = returned(value, writer, block, settings);
  block.add(statements`return ${result};`);
  const cursors = unit.cursors.flatMap(
    ({ blocks, values, next }) => statements`const ${values} = ${blocks}.values; let ${next} = ${blocks}.next;`,
  );
  return unit.finish(js`(start) => {
    ${unit.setup}; ${cursors};
    return (row) => { ${reading.body}; ${unit.locating(block.body)} };
  }`);
}

/** The test for a JavaScript value that needs no converting, and the value that it then is. */
function fastPath({ kind }: DataType, given: Code): [test: Code, value: Code] | undefined {
  if (kind === 'double') return [js`typeof ${given} === 'number'`, given];
  if (kind === 'boolean') return [js`typeof ${given} === 'boolean'`, given];
  if (kind === 'int') return [js`typeof ${given} === 'number' && (${given} | 0) === ${given}`, js`${given} | 0`];
  return undefined;
}

function readInput({ name, type, nullable }: Variable, settings: Settings, block: Block): Operand {
  const { unit } = block;
  const key = literalCode(name);
  const given = block.run('given', isInherited(name) ? js`readProperty(row, ${key})` : js`row[${key}]`);
  const imported = js`${unit.link('import', { kind: 'importer', field: { name, type, nullable }, settings })}(${given})`;
  const fast = fastPath(type, given);
  if (!fast) return block.hold(unbox(block.run('column', imported), type, nullable));

  const [code, isNull] = [unit.name('column'), unit.name('isNull')];
  // The operator tells the engine that both paths give the same kind of value, so it need not be boxed.
  const slow = type.kind === 'boolean' ? js`!!value` : type.kind === 'int' ? js`value | 0` : js`+value`;
  block.add(statements`
    let ${code}, ${isNull} = false;
    if (${fast[0]}) ${code} = ${fast[1]};
    else { const value = ${imported}; ${isNull} = value === null; ${code} = ${slow}; }`);
  return { type, bounds: boundsOfType(type), code, isNull: nullable ? isNull : undefined };
}

/** Needs no `toJSON`, and so can stand in an object literal. */
const isPlain = (type: DataType): boolean =>
  type.kind === 'array' ? isPlain(type.element) : type.kind !== 'bigint' && type.kind !== 'binary';

/** A struct that is made only to be returned, as several outputs are, is written straight as an object. */
function returned(value: Expr, writer: ExpressionWriter, block: Block, settings: Settings): Code {
  if (value.kind === 'let') {
    writer.define(value.variable, value.value, block);
    return returned(value.body, writer, block, settings);
  }
  const fields = value.type.kind === 'struct' ? value.type.fields : [];
  if (!isCall(value, 'struct') || !fields.every(({ type }) => isPlain(type))) {
    return exported(writer.write(value, block), settings, block.unit);
  }
  const properties = value.args.map((arg, i): Property => {
    const field = block.run('field', exported(writer.write(arg, block), settings, block.unit));
    const key = literalCode(fields[i].name);
    // A key that is not computed could set the prototype.
    const computed = isInherited(fields[i].name);
    return { type: 'Property', kind: 'init', key, value: field, computed, method: false, shorthand: false };
  });
  return { type: 'ObjectExpression', properties };
}

function exported(result: Operand, settings: Settings, unit: Unit): Code {
  const { type } = result;
  if (isIntegral(type) || isFloating(type) || type.kind === 'boolean') return box(result);
  return orNull(result, js`${unit.link('export', { kind: 'exporter', type, settings })}(${present(result)})`);
}
