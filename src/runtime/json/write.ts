/** JSON that has been read, as text again. */
import { doubleToText } from '../numbers/text.js';
import { checkSize, type Settings } from '../settings.js';
import { type Json, JsonNumber, type JsonObject } from './read.js';

const hexEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

/** As `JSON.stringify` gives it, but with hex digits in capitals. */
export function quoteJson(text: string): string {
  const json = JSON.stringify(text);
  if (json.length === text.length + 2) return json;
  return json.replace(/\\(?:u(.{4})|.)/g, (whole, hex?: string) => (hex ? `\\u${hex.toUpperCase()}` : whole));
}

/** JSON has no NaN or infinity, so those go in quotes. */
export const floatingToJson = (value: number, toText = doubleToText): string =>
  Number.isFinite(value) ? toText(value) : `"${value}"`;

const echoText = (text: string): string => quoteJson(text).replace(/[\ud800-\udfff]/g, hexEscape);

/** How Spark hands back a part of its input: compact, with fractions as doubles and surrogates escaped. */
export function echoJson(json: Json): string {
  if (typeof json === 'string') return echoText(json);
  if (json === null || typeof json === 'boolean') return `${json}`;
  if (Array.isArray(json)) return `[${json.map(echoJson).join()}]`;
  if (json instanceof JsonNumber) {
    if (!json.isInteger) return floatingToJson(Number(json.text));
    return json.text === '-0' ? '0' : json.text;
  }
  return `{${json.keys.map((key, i) => `${echoText(key)}:${echoJson(json.values[i])}`).join()}}`;
}

/** A string as itself, and anything else as JSON. Half a surrogate pair, which only an escape can give, becomes `?`. */
export const jsonToText = (json: Json): string =>
  typeof json === 'string' ? json.replace(/\p{Cs}/gu, '?') : echoJson(json);

export interface Layout {
  readonly pretty: boolean;
  readonly sortKeys: boolean;
}

/** Keeps every number as it was written. */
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
