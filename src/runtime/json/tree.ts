/** JSON as a tree. Unlike `JSON.parse`, it keeps the digits of numbers, and keeps keys in order even if they repeat. */
import type { Limits } from '../settings.js';
import { encodeUtf8 } from '../text/utf8.js';
import { type Dialect, JsonTokenizer, Token } from './tokenizer.js';

export class JsonNumber {
  constructor(
    readonly text: string,
    /** Whether it has neither a fraction nor an exponent. */
    readonly isInteger: boolean,
  ) {}
}

export class JsonObject {
  constructor(
    readonly keys: string[] = [],
    readonly values: Json[] = [],
  ) {}
}

export type Json = null | boolean | string | JsonNumber | JsonObject | Json[];

/** The first value in the text, whatever follows it. `undefined` if it is malformed or missing. */
export function readJson(text: string, dialect: Dialect, limits: Limits): Json | undefined {
  const tokens = new JsonTokenizer(dialect, limits).reset(encodeUtf8(text));
  return readTree(tokens, tokens.next());
}

/** The value that starts at the current token. `undefined` if it is malformed. */
export function readTree(tokens: JsonTokenizer, token = tokens.token): Json | undefined {
  switch (token) {
    case Token.StartObject: {
      const object = new JsonObject();
      for (let next = tokens.next(); next !== Token.EndObject; next = tokens.next()) {
        if (next !== Token.Name) return undefined;
        object.keys.push(tokens.name());
        const value = readTree(tokens, tokens.next());
        if (value === undefined) return undefined;
        object.values.push(value);
      }
      return object;
    }
    case Token.StartArray: {
      const elements: Json[] = [];
      for (let next = tokens.next(); next !== Token.EndArray; next = tokens.next()) {
        const element = readTree(tokens, next);
        if (element === undefined) return undefined;
        elements.push(element);
      }
      return elements;
    }
    case Token.String:
      return tokens.takeStringError() ? undefined : tokens.text();
    case Token.Integer:
    case Token.Float:
      return new JsonNumber(tokens.text(), token === Token.Integer);
    case Token.True:
    case Token.False:
      return token === Token.True;
    default:
      return token === Token.Null ? null : undefined;
  }
}
