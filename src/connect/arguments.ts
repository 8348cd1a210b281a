/** Bound arguments as Spark Connect's literals. They travel beside a statement, and are never part of its text. */
import type { Session } from '../api/options.js';
import { fail } from '../runtime/errors.js';
import { decimalToText } from '../runtime/numbers/text.js';
import { type DataType, STRING, typeName } from '../runtime/types.js';
import type { MapValue, Value } from '../runtime/values.js';

/** The fields of the `Sql` message that hold them. */
export function boundArguments({ args }: Session, arePositional: boolean): object {
  const bound = [...args].map(([name, { value, type }]) => [name, expressionOf(value, type)] as const);
  return arePositional ? { positional: bound.map(([, each]) => each) } : { named: Object.fromEntries(bound) };
}

const call = (name: string, args: readonly object[]): object => ({ call: { name, args } });

function expressionOf(value: Value, type: DataType): object {
  if (value === null) return { literal: { void: { void: {} } } };
  switch (type.kind) {
    case 'array':
      return call(
        'array',
        (value as Value[]).map((element) => expressionOf(element, type.element)),
      );
    case 'map': {
      const { keys, values } = value as MapValue;
      return call(
        'map',
        keys.flatMap((key, i) => [expressionOf(key, type.key), expressionOf(values[i], type.value)]),
      );
    }
    case 'struct':
      return call(
        'named_struct',
        type.fields.flatMap(({ name, type }, i) => [
          expressionOf(name, STRING),
          expressionOf((value as Value[])[i], type),
        ]),
      );
    case 'decimal':
      return { literal: { decimal: { ...type, digits: decimalToText(value as bigint, type.scale) } } };
    case 'bigint':
    case 'timestamp':
      return { literal: { [type.kind]: `${value}` } };
    case 'binary':
    case 'boolean':
    case 'int':
    case 'double':
    case 'string':
      return { literal: { [type.kind]: value } };
    default:
      return fail('UNSUPPORTED_FEATURE', `An argument of type ${typeName(type)} cannot be sent. Cast text to it.`);
  }
}
