/**
 * Matches the fields of structs by name, for `unionByName` and `to(schema)`. A cast matches them by position, so the value
 * is first rebuilt with its fields in the right order. The result is syntax, so that `toSQL()` can print it too.
 *
 *   s: STRUCT<y, x> as STRUCT<x, y, z>   ->   if(s IS NULL, NULL, named_struct('x', s.x, 'y', s.y, 'z', NULL))
 */
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { arrayType, type DataType, type Field, structType, typeName, VOID } from '../../runtime/types.js';
import { callSyntax, literalSyntax, nameSyntax, stringSyntax } from '../../sql/build.js';
import type { Syntax } from '../../sql/syntax.js';

/** Spark's `to` matches by name inside maps, and its `unionByName` does not. */
type Maps = 'by name' | 'by position';

/** The layout of a union: the left side's fields, then those that only the right side has. */
export function unionLayout(left: DataType, right: DataType, allowMissing: boolean): DataType {
  if (left.kind === 'array' && right.kind === 'array') {
    return arrayType(unionLayout(left.element, right.element, allowMissing));
  }
  if (left.kind !== 'struct' || right.kind !== 'struct' || hasLayout(right, left, 'by position')) return left;
  const shared = left.fields.map(({ name, type }) => {
    const other = right.fields.find((field) => sameName(field.name, name));
    if (!other && !allowMissing)
      fail('FIELD_NOT_FOUND', `The other side's ${typeName(right)} has no field \`${name}\`.`);
    return { name, type: other ? unionLayout(type, other.type, allowMissing) : type };
  });
  const extra = right.fields.filter(({ name }) => !left.fields.some((field) => sameName(field.name, name)));
  return structType([...shared, ...extra]);
}

/** Rebuilds a value so that its structs have the fields of `target`, with NULL for a missing one. It casts nothing. */
export function withLayout(value: Syntax, own: Omit<Field, 'name'>, target: DataType, maps: Maps): Syntax {
  const { type, nullable } = own;
  const nested = (part: Syntax, from: DataType, to: DataType): Syntax =>
    withLayout(part, { type: from, nullable: true }, to, maps);
  const elements = (array: Syntax, from: DataType, to: DataType): Syntax =>
    callSyntax('transform', [
      array,
      { kind: 'lambda', parameters: ['element'], body: nested(nameSyntax('element'), from, to) },
    ]);

  if (hasLayout(type, target, maps)) return value;
  if (type.kind === 'array' && target.kind === 'array') return elements(value, type.element, target.element);
  if (type.kind === 'map' && target.kind === 'map') {
    return callSyntax('map_from_arrays', [
      elements(callSyntax('map_keys', [value]), type.key, target.key),
      elements(callSyntax('map_values', [value]), type.value, target.value),
    ]);
  }
  if (type.kind !== 'struct' || target.kind !== 'struct') return value;
  const namesAndValues = target.fields.flatMap(({ name, type: wanted }) => {
    const found = type.fields.find((field) => sameName(field.name, name));
    const field = found
      ? nested({ kind: 'field', target: value, name }, found.type, wanted)
      : literalSyntax(null, wanted);
    return [stringSyntax(name), field];
  });
  const struct = callSyntax('named_struct', namesAndValues);
  return nullable ? callSyntax('if', [callSyntax('isnull', [value]), literalSyntax(null, VOID), struct]) : struct;
}

/** Whether matching by position would already pair the right fields. */
function hasLayout(type: DataType, target: DataType, maps: Maps): boolean {
  if (type.kind === 'array' && target.kind === 'array') return hasLayout(type.element, target.element, maps);
  if (type.kind === 'map' && target.kind === 'map' && maps === 'by name') {
    return hasLayout(type.key, target.key, maps) && hasLayout(type.value, target.value, maps);
  }
  if (type.kind !== 'struct' || target.kind !== 'struct') return true;
  return (
    type.fields.length === target.fields.length &&
    type.fields.every(
      (field, i) => sameName(field.name, target.fields[i].name) && hasLayout(field.type, target.fields[i].type, maps),
    )
  );
}
