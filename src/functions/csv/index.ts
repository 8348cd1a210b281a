/** The CSV functions. */

import { defineFunction } from '../../ir/define.js';
import type { Arguments } from '../../ir/operation.js';
import { ANY, constant, exactly } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { STRING, type StructType, structType, typeName, VOID } from '../../runtime/types.js';
import { holds, mismatch } from '../collections/rules.js';
import { toDdl } from '../json/infer.js';
import { label, OPTIONS, optionsMapAt, readSchema, rejectDropMalformed, SCHEMA } from '../json/parameters.js';
import { csvDecoder } from './decode.js';
import { csvEncoder } from './encode.js';
import { fieldsOf } from './fields.js';
import { csvTypeWidener } from './infer.js';
import { type CsvOptions, csvOptions } from './options.js';

const reading = (index: number, args: Arguments): CsvOptions => csvOptions(optionsMapAt(index, args), args);

/** The text is a single record, even if it contains line breaks. An empty line or a comment has no fields. */
const split = (line: string, options: CsvOptions): string[] | undefined =>
  line === '' || line[0] === options.comment ? undefined : fieldsOf(line, options);

export const fromCsv = defineFunction({
  name: 'from_csv',
  summary: 'Parses a line of CSV into a struct. A field that does not fit its type becomes NULL.',
  examples: [["from_csv('7;Ada;?', 'id INT, name STRING, born DATE', map('sep', ';'))", '{7, Ada, null}']],
  label,
  parameters: { csv: exactly(STRING), schema: SCHEMA, options: OPTIONS },
  returns: (args) => {
    const type = readSchema(args.constants[1], args.limits);
    reading(2, args);
    return type.kind === 'struct'
      ? type
      : fail('INVALID_SCHEMA.NON_STRUCT_TYPE', 'The schema of from_csv must be a struct.');
  },
  prepare: (site) => {
    const [{ fields: columns }, options] = [site.type as StructType, rejectDropMalformed(reading(2, site))];
    const decode = csvDecoder(columns, options);
    return (line: string) => {
      const fields = split(line, options);
      return (fields && decode(fields, line)) ?? columns.map(() => null);
    };
  },
});

export const toCsv = defineFunction({
  name: 'to_csv',
  summary: 'A struct as a line of CSV.',
  examples: [["to_csv(struct(7, NULL, 'Lovelace, Ada'))", '7,,"Lovelace, Ada"']],
  label,
  parameters: { value: { ...ANY, description: 'struct' }, options: OPTIONS },
  returns: (args) => {
    const [type] = args.types;
    optionsMapAt(1, args);
    const isWritable =
      type.kind === 'void' || (type.kind === 'struct' && !holds(type, ({ kind }) => kind === 'variant'));
    return isWritable ? STRING : mismatch('UNSUPPORTED_INPUT_TYPE', `to_csv cannot write ${typeName(type)}.`);
  },
  nullable: true,
  prepare: (site) => csvEncoder(site.types[0] as StructType, optionsMapAt(1, site), site),
});

export const schemaOfCsv = defineFunction({
  name: 'schema_of_csv',
  summary: 'Infers the schema of a constant line of CSV, in the DDL form that `from_csv` takes.',
  examples: [["schema_of_csv('7,2030-12-31')", 'STRUCT<_c0: INT, _c1: DATE>']],
  label,
  parameters: { csv: constant(exactly(STRING)), options: OPTIONS },
  returns: (args) =>
    args.constants[0] === null ? mismatch('UNEXPECTED_NULL', 'The sample must not be NULL.') : STRING,
  prepare: (site) => (line: string) => {
    const options = reading(1, site);
    const widen = csvTypeWidener(options);
    const fields = split(line, options) ?? fail('MALFORMED_RECORD_IN_PARSING', 'The sample of CSV has no fields.');
    const types = fields.map((field) => widen(VOID, field));
    return toDdl(structType(types.map((type, i) => ({ name: `_c${i}`, type: type === VOID ? STRING : type }))));
  },
});
