import { fail } from '../../runtime/errors.js';
import { type Json, JsonNumber, JsonObject } from '../../runtime/json/tree.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  STRING,
  type StructField,
  structType,
} from '../../runtime/types.js';
import { NumeralRange } from '../text/numerals.js';

const MAX_FIELDS = 10_000;

/** The type that Spark infers for some JSON values, unless that would lose digits. Values of mixed kinds are text. */
export class JsonGuess {
  private hasText = false;
  private hasBooleans = false;
  private numbers: NumeralRange | undefined;
  private elements: JsonGuess | undefined;
  private members: Map<string, JsonGuess> | undefined;

  add(json: Json): void {
    if (typeof json === 'string') this.hasText = true;
    else if (typeof json === 'boolean') this.hasBooleans = true;
    else if (json instanceof JsonNumber) {
      this.numbers ??= new NumeralRange(BIGINT);
      this.numbers.add(json.text);
    } else if (json instanceof JsonObject) {
      this.members ??= new Map();
      for (let i = 0; i < json.keys.length; i++) this.addMember(json.keys[i], json.values[i]);
    } else if (json) {
      this.elements ??= new JsonGuess();
      for (const element of json) this.elements.add(element);
    }
  }

  addMember(key: string, json: Json): void {
    this.members ??= new Map();
    let member = this.members.get(key);
    if (!member) {
      member = new JsonGuess();
      if (this.members.set(key, member).size > MAX_FIELDS) {
        fail(
          'LIMIT_EXCEEDED',
          `The JSON objects have over ${MAX_FIELDS} keys. Give their column a MAP type with --schema.`,
        );
      }
    }
    member.add(json);
  }

  /** In order of their names, as in Spark. */
  get fields(): StructField[] {
    return [...(this.members ?? [])].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, { type }]) => ({ name, type }));
  }

  get type(): DataType {
    const { hasText, hasBooleans, numbers, elements, members } = this;
    if ([hasText, hasBooleans, numbers, elements, members].filter(Boolean).length > 1) return STRING;
    if (members?.size) return structType(this.fields);
    if (elements) return arrayType(elements.type);
    return numbers?.type ?? (hasBooleans ? BOOLEAN : STRING);
  }
}
