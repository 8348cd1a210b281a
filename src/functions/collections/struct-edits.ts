/** What `withField` and `dropFields` of a Column stand for. SQL has no name for them. */

import { type Builder, defineFunction } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { conditional, constantOf, literal, share } from '../../ir/nodes.js';
import { ANY, constant, repeated, STRUCT } from '../../ir/parameters.js';
import { sameName } from '../../runtime/names.js';
import { STRING, typeName } from '../../runtime/types.js';
import { mismatch } from './rules.js';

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
