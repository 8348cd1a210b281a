import { fail } from '../../runtime/errors.js';
import { sameType, typeName } from '../../runtime/types.js';
import { asDamage, type ByteSource, type FileColumn, type Format } from './format.js';

/** `inspect` for a format whose files state their types. The table has every column that any file has. */
export const inspectTyped =
  (columnsOf: (file: ByteSource) => FileColumn[]): Format['inspect'] =>
  (files, { declared }) => {
    const columns = new Map<string, FileColumn>();
    for (const file of files) {
      try {
        for (const column of columnsOf(file)) columns.set(column.name, merged(columns.get(column.name), column, file));
      } catch (error) {
        throw asDamage(file, error);
      }
    }
    for (const { name, type } of declared) {
      const stored = columns.get(name)?.type;
      if (stored && sameType(stored, type)) continue;
      fail(
        'INVALID_OPTIONS',
        `${files[0].name} states its own types, and has no \`${name}\` ${typeName(type)}. Use CAST.`,
      );
    }
    return [...columns.values()];
  };

function merged(earlier: FileColumn | undefined, column: FileColumn, file: ByteSource): FileColumn {
  if (!earlier || column.problem) return column;
  if (earlier.problem || sameType(earlier.type, column.type)) return earlier;
  const types = `${typeName(column.type)} in ${file.name}, but ${typeName(earlier.type)} in an earlier file`;
  return {
    ...earlier,
    problem: { condition: 'CANNOT_MERGE_SCHEMAS', reason: `Column \`${column.name}\` is ${types}.` },
  };
}
