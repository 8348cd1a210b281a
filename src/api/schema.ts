import { type DataType, type Field, typeName } from '../runtime/types.js';

/** A Spark type. `String(type)` is Spark's name for it, such as `decimal(10,2)`. */
export type SparkType = DataType & { toString(): string };

/** A column of a result. */
export interface SchemaField {
  readonly name: string;
  readonly type: SparkType;
  readonly nullable: boolean;
}

const NAMED: object = {
  toString(this: DataType): string {
    return typeName(this);
  },
};

export function publicType(type: DataType): SparkType {
  const parts = Object.entries(type).map(([key, part]) => {
    if (key === 'fields')
      return [key, part.map((field: Field) => ({ name: field.name, type: publicType(field.type) }))];
    return [key, typeof part === 'object' ? publicType(part) : part];
  });
  return Object.assign(Object.create(NAMED), Object.fromEntries(parts));
}

export const publicField = ({ name, type, nullable }: Field): SchemaField => ({
  name,
  type: publicType(type),
  nullable,
});
