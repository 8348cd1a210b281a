/** Writes JSON text. */
import { doubleToText } from '../numbers/text.js';
import { checkSize, type Settings } from '../settings.js';
import { ByteWriter } from '../text/byte-writer.js';
import { decodeUtf8 } from '../text/utf8.js';
import { Char, type JsonTokenizer, type Span, Token } from './tokenizer.js';
import { type Json, JsonNumber, type JsonObject } from './tree.js';

const hexEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff]/;

/** Like `JSON.stringify`, but with upper-case hex digits in escapes. */
export function quoteJson(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(/\\(?:u(.{4})|.)/g, (whole, hex?: string) =>
    hex ? `\\u${hex.toUpperCase()}` : whole,
  );
}

/** JSON has no NaN or infinity, so those go in quotes. */
export const floatingToJson = (value: number, toText = doubleToText): string =>
  Number.isFinite(value) ? toText(value) : `"${value}"`;

function copyString(tokens: JsonTokenizer, span: Span, out: ByteWriter): void {
  if (span.isVerbatim) {
    out.byte(Char.Quote);
    out.copy(tokens.bytes, span.start, span.end);
    out.byte(Char.Quote);
  } else out.text(quoteJson(tokens.decode(span)).replace(/[\ud800-\udfff]/g, hexEscape));
}

/**
 * Copies the value at the current token as Spark does: without white space, with fractions as doubles, and with
 * surrogates escaped. `{"a": 1.50}` becomes `{"a":1.5}`. Returns false if it is malformed.
 */
export function copyJson(tokens: JsonTokenizer, out: ByteWriter): boolean {
  let open = 0;
  let needsComma = false;
  for (let { token } = tokens; token > Token.Error; token = tokens.next()) {
    const isStart = token === Token.StartObject || token === Token.StartArray;
    const isEnd = token === Token.EndObject || token === Token.EndArray;
    if (needsComma && !isEnd) out.byte(Char.Comma);
    needsComma = !isStart && token !== Token.Name;
    open += Number(isStart) - Number(isEnd);
    if (token === Token.Name) {
      copyString(tokens, tokens.nameSpan, out);
      out.byte(Char.Colon);
    } else if (token === Token.String) {
      if (tokens.takeStringError()) return false;
      copyString(tokens, tokens.value, out);
    } else if (isStart || isEnd) out.byte(tokens.bytes[tokens.position - 1]);
    else if (token === Token.Float) out.text(floatingToJson(Number(tokens.text())));
    else if (token === Token.Integer && tokens.integer === 0) out.byte(Char.Zero);
    else if (tokens.value.isVerbatim) out.copy(tokens.bytes, tokens.tokenStart, tokens.position);
    else out.text(tokens.text());
    if (open <= 0) return open === 0;
  }
  return false;
}

/** Half a surrogate pair, which only an escape can give, becomes `?`. */
export const withoutLoneSurrogates = (text: string): string =>
  text.isWellFormed() ? text : text.replace(/\p{Cs}/gu, '?');

/** The value at the current token: a string as itself, and anything else as JSON. `undefined` if it is malformed. */
export function readAsText(tokens: JsonTokenizer): string | undefined {
  if (tokens.token === Token.String) return tokens.takeStringError() ? undefined : withoutLoneSurrogates(tokens.text());
  if (tokens.token === Token.Integer && tokens.integer !== 0) return tokens.text();
  if (tokens.token === Token.True || tokens.token === Token.False) return `${tokens.token === Token.True}`;
  // An array of 64 bytes is allocated on V8's heap, which is cheap.
  const out = new ByteWriter(64);
  return copyJson(tokens, out) ? decodeUtf8(out.bytes, 0, out.length) : undefined;
}

export interface Layout {
  readonly pretty: boolean;
  readonly sortKeys: boolean;
}

/** Prints a tree, with every number as it was written. */
export function layOutJson(root: Json, { pretty, sortKeys }: Layout, settings: Settings): string {
  let text = '';
  const put = (compact: string, spacious = compact): void => {
    text += pretty ? spacious : compact;
    checkSize(text.length, settings);
  };

  function putObject({ keys, values }: JsonObject, indent: string): void {
    const order = keys.map((_, i) => i);
    if (sortKeys) order.sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
    put('{');
    order.forEach((member, i) => {
      const [comma, key] = [i > 0 ? ',' : '', quoteJson(keys[member])];
      put(`${comma}${key}:`, `${comma}\n${indent}  ${key} : `);
      putValue(values[member], `${indent}  `);
    });
    put('}', keys.length > 0 ? `\n${indent}}` : ' }');
  }

  function putArray(elements: Json[], indent: string): void {
    put('[');
    elements.forEach((element, i) => {
      put(i > 0 ? ',' : '', i > 0 ? ', ' : ' ');
      putValue(element, indent);
    });
    put(']', ' ]');
  }

  function putValue(json: Json, indent: string): void {
    if (Array.isArray(json)) putArray(json, indent);
    else if (json instanceof JsonNumber) put(json.text);
    else if (json === null || typeof json === 'boolean') put(`${json}`);
    else if (typeof json === 'string') put(quoteJson(json));
    else putObject(json, indent);
  }

  putValue(root, '');
  return text;
}
