/** Building structs, and the edits behind a Column's `withField` and `dropFields`, which SQL has no name for. */
import { type Builder, defineFunction, defineOperation } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { conditional, constantOf, demandConstant, literal, share } from '../../ir/nodes.js';
import { ANY, constant, repeated, STRUCT } from '../../ir/parameters.js';
import { sameName } from '../../runtime/names.js';
import { STRING, structType, typeName } from '../../runtime/types.js';
import { listOfArguments, mismatch, pairs } from './rules.js';

export const makeStruct = defineOperation('struct', listOfArguments);

export const struct = defineFunction({
  name: 'struct',
  summary: 'A struct of the arguments, with the names they were written with, else `col1`, `col2` and so on.',
  examples: [["to_json(struct(7, 'x' AS tag))", '{"col1":7,"tag":"x"}']],
  parameters: { fields: repeated(ANY, 0) },
  rewrite: (values, { invoke, names }) =>
    invoke(makeStruct, values, structType(values.map(({ type }, i) => ({ name: names[i] ?? `col${i + 1}`, type })))),
});

export const namedStruct = defineFunction({
  name: 'named_struct',
  summary: 'A struct from constant names and values in turn.',
  examples: [["named_struct('width', 4, 'height', 3).height", '3']],
  parameters: { namesAndValues: repeated(ANY, 0) },
  rewrite: (args, { invoke }) => {
    const [names, values] = pairs(args, 'named_struct');
    const fields = names.map((expr, i) => {
      const name = demandConstant(expr);
      return typeof name === 'string'
        ? { name, type: values[i].type }
        : mismatch(
            'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
            `The name of field ${i + 1} must be a constant string.`,
          );
    });
    return invoke(makeStruct, values, structType(fields));
  },
});

/** The struct with the field at the end of a path set to a value, or with none, left out. */
function edited(struct: Expr, [step, ...rest]: readonly Expr[], value: Expr | undefined, build: Builder): Expr {
  const { type } = struct;
  if (type.kind !== 'struct')
    return mismatch('UNEXPECTED_INPUT_TYPE', `Only a struct has fields, not ${typeName(type)}.`);
  const name = constantOf(step) as string;
  return share(struct, (whole) => {
    const replacement = rest.length > 0 ? edited(build.call('.', whole, step), rest, value, build) : value;
    const changed = replacement ? [step, replacement] : [];
    const parts = type.fields.flatMap((field) => {
      const key = literal(field.name, STRING);
      return sameName(field.name, name) ? changed : [key, build.call('.', whole, key)];
    });
    if (!type.fields.some((field) => sameName(field.name, name))) parts.push(...changed);
    if (parts.length === 0) mismatch('CANNOT_DROP_ALL_FIELDS', 'A struct must keep one field at least.');
    const result = build.call('named_struct', ...parts);
    return conditional([{ test: build.call('isnull', whole), result: literal(null, result.type) }], result);
  });
}

export const withField = defineFunction({
  name: 'with field',
  summary: 'A struct with a field added or replaced.',
  examples: [],
  internal: true,
  label: ([struct, value]) => `update_fields(${struct}, WithField(${value}))`,
  parameters: { struct: STRUCT, value: ANY, path: repeated(constant(STRING)) },
  rewrite: ([struct, value, ...path], build) => edited(struct, path, value, build),
});

export const dropField = defineFunction({
  name: 'drop field',
  summary: 'A struct without a field.',
  examples: [],
  internal: true,
  label: ([struct]) => `update_fields(${struct}, dropfield())`,
  parameters: { struct: STRUCT, path: repeated(constant(STRING)) },
  rewrite: ([struct, ...path], build) => edited(struct, path, undefined, build),
});
