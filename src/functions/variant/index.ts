/** The VARIANT functions. A variant is a semi-structured value that carries its own types. */

import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { constantOf } from '../../ir/nodes.js';
import type { Site } from '../../ir/operation.js';
import { ANY, exactly, optional } from '../../ir/parameters.js';
import { fail, orNothing, quoted, recover } from '../../runtime/errors.js';
import { JsonTokenizer, Token } from '../../runtime/json/tokenizer.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { settingsOf } from '../../runtime/settings.js';
import { decodeUtf8 } from '../../runtime/text/utf8.js';
import {
  arrayType,
  BOOLEAN,
  type DataType,
  INT,
  isNested,
  STRING,
  structType,
  typeName,
  VARIANT,
  VOID,
} from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { decodeVariant } from '../../runtime/variant/decode.js';
import { encodeVariant, treeOfValue, VariantBuilder } from '../../runtime/variant/encode.js';
import { Scalar, type Tree } from '../../runtime/variant/tree.js';
import { bytesScalar, type WriteBytes, writingKernel } from '../bytewise.js';
import { cast } from '../casts/index.js';
import { fitsVariant } from '../casts/variant.js';
import { mismatch } from '../collections/rules.js';
import { mergeJsonTypes, sortedStruct, toDdl } from '../json/infer.js';
import { readSchema, SCHEMA } from '../json/parameters.js';
import { type Path, PathReader, readPath } from './path.js';

const A_VARIANT = exactly(VARIANT);

/** Returns false for malformed JSON. */
function jsonWriter(site: Site): WriteBytes {
  const tokens = new JsonTokenizer({}, site.limits);
  const builder = new VariantBuilder(site);
  return (bytes, start, end, out) =>
    tokens.reset(bytes, start, end).next() !== Token.Error && builder.writeJson(tokens, out);
}

function tryJsonParser(site: Site): WriteBytes {
  const write = jsonWriter(site);
  return (bytes, start, end, out) => {
    try {
      return write(bytes, start, end, out);
    } catch (error) {
      return recover(error) ?? false;
    }
  };
}

function jsonParser(site: Site): WriteBytes {
  const write = jsonWriter(site);
  return (bytes, start, end, out) =>
    write(bytes, start, end, out) ||
    fail('MALFORMED_RECORD_IN_PARSING', `${quoted(decodeUtf8(bytes, start, end))} is not JSON. Use try_parse_json.`);
}

function partExtractor(path: Path, site: Site): WriteBytes {
  const builder = new VariantBuilder(site);
  return (bytes, start, end, out) => new PathReader(bytes, start, end).writePart(path, builder, out);
}

export const parseJson = defineFunction({
  name: 'parse_json',
  summary: 'Parses JSON into a variant. Numbers without an exponent stay exact, and the keys of objects are sorted.',
  examples: [[`parse_json('{"tags": ["a"], "id": 9007199254740993}')`, '{"id":9007199254740993,"tags":["a"]}']],
  parameters: { json: exactly(STRING) },
  returns: VARIANT,
  prepare: (site) => bytesScalar(jsonParser(site)),
  fast: (site) => vector(writingKernel(jsonParser(site))),
});

export const tryParseJson = defineFunction({
  name: 'try_parse_json',
  summary: 'Like `parse_json`, but NULL for a string that is not JSON.',
  examples: [["try_parse_json('{')", 'NULL']],
  parameters: { json: exactly(STRING) },
  returns: VARIANT,
  nullable: true,
  prepare: (site) => bytesScalar(tryJsonParser(site)),
  fast: (site) => vector(writingKernel(tryJsonParser(site))),
});

export const toVariantObject = defineFunction({
  name: 'to_variant_object',
  summary: 'A struct, a map or an array as a variant, in which structs and maps become objects.',
  examples: [["to_variant_object(named_struct('id', 7, 'day', DATE'2030-12-31'))", '{"day":"2030-12-31","id":7}']],
  parameters: { value: { ...ANY, description: 'struct, array or map' } },
  returns: ({ types: [type] }) =>
    isNested(type) && fitsVariant(type, true)
      ? VARIANT
      : mismatch('CAST_WITHOUT_SUGGESTION', `to_variant_object cannot make a variant of ${typeName(type)}.`),
  prepare: (site) => (value: Present) => encodeVariant(treeOfValue(value, site.types[0]), site),
});

export const variantPart = defineOperation('variant_get', {
  nullable: true,
  prepare: (site) => {
    const extractorOf = memoizeLast((path: string) => bytesScalar(partExtractor(readPath(path), site)));
    return (bytes: Uint8Array, path: string) => extractorOf(path)(bytes);
  },
  fast: (site) => {
    const [, text] = site.constants;
    const path = typeof text === 'string' && orNothing(() => readPath(text));
    return path && vector(writingKernel(partExtractor(path, site)));
  },
});

const getting = (isTry: boolean): OverloadSpec => ({
  label: ([variant, path], name) => `${name}(${variant}, ${path})`,
  parameters: { variant: A_VARIANT, path: exactly(STRING), type: optional(SCHEMA) },
  rewrite: ([variant, path, schema], build) => {
    const type = schema ? readSchema(constantOf(schema), build.limits) : VARIANT;
    return cast(build.invoke(variantPart, [variant, path], VARIANT), type, settingsOf(build), { isTry });
  },
});

export const variantGet = defineFunction({
  name: 'variant_get',
  summary: "Extracts the value at a path made of `$`, `.key`, `['key']` and `[0]`, and casts it if a type is given.",
  examples: [[`variant_get(parse_json('{"tags": [5, "6"]}'), '$.tags[1]', 'int')`, '6']],
  ...getting(false),
});

export const tryVariantGet = defineFunction({
  name: 'try_variant_get',
  summary: 'Like `variant_get`, but what cannot be cast becomes NULL.',
  examples: [[`try_variant_get(parse_json('[5, "many"]'), '$', 'array<int>')`, '[5, null]']],
  ...getting(true),
});

export const isVariantNull = defineFunction({
  name: 'is_variant_null',
  summary: "Whether a variant holds JSON's `null`. It is false for SQL's NULL.",
  examples: [["is_variant_null(parse_json('null'))", 'true']],
  parameters: { variant: A_VARIANT },
  returns: BOOLEAN,
  nulls: 'accepted',
  run: (bytes: Uint8Array | null) => bytes !== null && decodeVariant(bytes) === null,
});

export const isValidVariant = defineFunction({
  name: 'is_valid_variant',
  summary: 'Whether a variant is well-formed. Only one written by another program can fail to be.',
  examples: [["is_valid_variant(parse_json('[]'))", 'true']],
  parameters: { variant: A_VARIANT },
  returns: BOOLEAN,
  run: (bytes: Uint8Array) => {
    try {
      decodeVariant(bytes);
      return true;
    } catch (error) {
      return recover(error) ?? false;
    }
  },
});

const typeOf = (bytes: Uint8Array): DataType => typeOfTree(decodeVariant(bytes));
const describe = (type: DataType): string => toDdl(type, 'OBJECT');

export const schemaOfVariant = defineFunction({
  name: 'schema_of_variant',
  summary: "The schema of a variant's value.",
  examples: [[`schema_of_variant(parse_json('{"n": [1, "x"], "id": 7}'))`, 'OBJECT<id: BIGINT, n: ARRAY<VARIANT>>']],
  parameters: { variant: A_VARIANT },
  returns: STRING,
  run: (bytes: Uint8Array) => describe(typeOf(bytes)),
});

export const schemaOfVariantAgg = defineFunction({
  name: 'schema_of_variant_agg',
  summary: 'The merged schema of all the variants in a group.',
  examples: [["schema_of_variant_agg(parse_json('2.5'))", 'DECIMAL(2,1)']],
  parameters: { variant: A_VARIANT },
  returns: STRING,
  accumulator: (): Accumulator<DataType> => ({
    initial: () => VOID,
    add: (type, bytes: Uint8Array) => mergeJsonTypes([type, typeOf(bytes)], VARIANT),
    merge: (earlier, later) => mergeJsonTypes([earlier, later], VARIANT),
    finish: describe,
  }),
});

const exploding: OverloadSpec = {
  parameters: { input: A_VARIANT },
  returns: arrayType(
    structType([
      { name: 'pos', type: INT },
      { name: 'key', type: STRING },
      { name: 'value', type: VARIANT },
    ]),
  ),
  prepare: (site) => (bytes: Uint8Array) => {
    const tree = decodeVariant(bytes);
    if (tree === null || tree instanceof Scalar) return [];
    return [...tree.entries()].map(([key, value], i) => [i, key === i ? null : key, encodeVariant(value, site)]);
  },
};

export const variantExplode = defineFunction({
  name: 'variant_explode',
  summary: 'A row for each member of an object or element of an array, with the columns `pos`, `key` and `value`.',
  examples: [[`variant_explode(parse_json('{"id": 7}'))`, '0, id, 7']],
  generator: 'inner',
  takesNames: true,
  ...exploding,
});

export const variantExplodeOuter = defineFunction({
  name: 'variant_explode_outer',
  summary: 'Like `variant_explode`, but with one row of NULLs where there would be none.',
  examples: [["variant_explode_outer(parse_json('[]'))", 'NULL, NULL, NULL']],
  generator: 'outer',
  takesNames: true,
  ...exploding,
});

/** An object becomes a struct, and array elements without a common type become variants. */
function typeOfTree(tree: Tree): DataType {
  if (tree === null) return VOID;
  if (tree instanceof Scalar) return tree.type;
  if (Array.isArray(tree)) return arrayType(mergeJsonTypes(tree.map(typeOfTree), VARIANT));
  return sortedStruct(Array.from(tree, ([name, value]) => ({ name, type: typeOfTree(value) })));
}
