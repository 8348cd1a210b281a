/** The paths of `get_json_object`, such as `$.items[*]['unit price']`. */

import { type Json, JsonObject } from '../../runtime/json/read.js';
import { echoJson } from '../../runtime/json/write.js';
import { isWellFormed } from '../../runtime/text/utf8.js';

/** `[*]`. */
const EACH = null;
/** Keys and indices. */
export type JsonPath = readonly (string | number | typeof EACH)[];

/** Spark skips blanks only before a name, an index or `['`. It reads `.*` too, but lets it match nothing. */
const STEP = /\.(?!\*)\s*([^.[\s][^.[]*)|\s*\['(?!\*')\s*([^'\s][^']*)'\]|\[\s*(\d+)\]|\[\*\]/y;

/** `undefined` for a path that is malformed, or can match nothing. */
export function readJsonPath(text: string): JsonPath | undefined {
  if (text[0] !== '$') return undefined;
  const path: JsonPath[number][] = [];
  const end = text.trimEnd().length;
  for (STEP.lastIndex = 1; STEP.lastIndex < end; ) {
    const match = STEP.exec(text);
    if (!match) return undefined;
    path.push(match[1] ?? match[2] ?? (match[3] === undefined ? EACH : Number(match[3])));
  }
  return path;
}

/**
 * How a match is written. `bare`: a string without its quotes, and the only match of `[*]` without brackets around it.
 * `listed`: with both. `flat`: an array as its elements.
 */
type Style = 'bare' | 'listed' | 'flat';

export function followJsonPath(root: Json, path: JsonPath): string | null {
  /** Says whether anything matched. Brackets may be written even where nothing did, as Spark's are. */
  function follow(json: Json, at: number, style: Style, out: string[]): boolean {
    const step = path[at];
    if (step === undefined) {
      if (style === 'flat' && Array.isArray(json)) return followEach(json, at, style, out) > 0;
      out.push(style === 'bare' && typeof json === 'string' ? json : echoJson(json));
      return true;
    }
    if (typeof step === 'string') {
      return (
        json instanceof JsonObject &&
        json.values.some((value, i) => json.keys[i] === step && value !== null && follow(value, at + 1, style, out))
      );
    }
    if (!Array.isArray(json)) return false;
    const beforeEach = path[at + 1] === EACH;
    if (step !== EACH) return step < json.length && follow(json[step], at + 1, beforeEach ? 'listed' : style, out);

    const found: string[] = [];
    const count = beforeEach
      ? followEach(json, at + 2, 'flat', found)
      : followEach(json, at + 1, style === 'flat' ? style : 'listed', found);
    if (beforeEach || style === 'listed' || count > 1) out.push(`[${found.join()}]`);
    else if (count === 1) out.push(found.join());
    return count > 0;
  }

  const followEach = (elements: Json[], at: number, style: Style, out: string[]): number =>
    elements.filter((element) => follow(element, at, style, out)).length;

  const out: string[] = [];
  const text = follow(root, 0, 'bare', out) ? out.join(' ') : null;
  return text !== null && isWellFormed(text) ? text : null;
}
