/** An expression as a function of a row object. */
import type { Expression, Property } from 'estree';
import type { RowExpression } from '../ir/backend.js';
import type { Expr } from '../ir/expression.js';
import { isCall } from '../ir/tree.js';
import type { Settings } from '../runtime/settings.js';
import { isFloating, isIntegral, type StructType, typeSize } from '../runtime/types.js';
import { isStrict } from '../values/import.js';
import { isInherited } from '../values/row.js';
import { Block } from './block.js';
import { ExpressionWriter } from './expression.js';
import { converted, mapElements, propertyCode, readField, readValue, whereNotNull } from './inputs.js';
import { literalCode } from './literal.js';
import { box, type Operand, orNull, present } from './operand.js';
import { type Code, js, statements } from './template.js';
import { type Generated, Unit } from './unit.js';

export function generateRowFunction({ value, inputs, settings }: RowExpression): Generated {
  const unit = new Unit(Infinity, true);
  const writer = new ExpressionWriter();
  const block = new Block(unit, true);
  if (inputs.length > 0) {
    const refuse = js`readProperty(row, ${literalCode(inputs[0].name)})`;
    block.add(statements`if (typeof row !== 'object' || row === null) return ${refuse};`);
  }
  const checksAll = isStrict(settings) || settings.limits.steps;
  for (const input of inputs) {
    const operand = readValue(propertyCode(js`row`, input.name), input, settings, block);
    writer.variables.set(input, checksAll ? converted(operand, block) : operand);
  }
  const result = returned(value, writer, block, settings);
  block.add(statements`return ${result};`);
  const cursors = unit.cursors.flatMap(
    ({ blocks, values, next }) => statements`const ${values} = ${blocks}.values; let ${next} = ${blocks}.next;`,
  );
  return unit.finish(js`(start) => {
    ${unit.setup}; ${cursors};
    return (row) => { ${unit.locating(block.body)} };
  }`);
}

/** A struct that is built only to be returned, as several outputs are, is written as an object literal. */
function returned(value: Expr, writer: ExpressionWriter, block: Block, settings: Settings): Code {
  if (value.kind === 'let') {
    writer.define(value.variable, value.value, block);
    return returned(value.body, writer, block, settings);
  }
  if (!isCall(value, 'struct') || value.operation.isForeign)
    return exported(writer.write(value, block), settings, block);
  return objectOf(value.type as StructType, (i) =>
    block.run('field', exported(writer.write(value.args[i], block), settings, block)),
  );
}

function objectOf({ fields }: StructType, codeOf: (position: number) => Code): Code {
  const properties = fields.map(({ name }, i): Property => {
    // A key that is not computed could set the prototype.
    const computed = isInherited(name);
    return {
      type: 'Property',
      kind: 'init',
      key: literalCode(name),
      value: codeOf(i) as Expression,
      computed,
      method: false,
      shorthand: false,
    };
  });
  return { type: 'ObjectExpression', properties };
}

/** A larger type would make a function too long for V8 to optimise. */
const MAX_INLINED_TYPE = 500;

/** The value as the user sees it. */
function exported(result: Operand, settings: Settings, block: Block): Code {
  const { type } = result;
  if (isIntegral(type) || isFloating(type) || type.kind === 'boolean') return box(result);
  if ((type.kind === 'array' || type.kind === 'struct') && typeSize(type) <= MAX_INLINED_TYPE) {
    const part = (value: Operand, inner: Block): Code => exported(value, settings, inner);
    return whereNotNull(result, block, (inner) =>
      type.kind === 'array'
        ? mapElements(result, inner, (element, _, body) => part(element, body))
        : objectOf(type, (i) => inner.run('field', part(readField(result, i, inner), inner))),
    );
  }
  const exporter = block.unit.link('export', { kind: 'exporter', type, settings });
  if (type.kind !== 'string') return orNull(result, js`${exporter}(${present(result)})`);
  const text = block.bind('text', result.code);
  return orNull(result, js`${text}.isWellFormed() ? ${text} : ${exporter}(${text})`);
}
