/** The paths of `get_json_object`, such as `$.items[*]['unit price']`. */
import { Char, type JsonName, JsonTokenizer, jsonName, Token } from '../../runtime/json/tokenizer.js';
import { copyJson } from '../../runtime/json/write.js';
import type { Limits } from '../../runtime/settings.js';
import type { ByteWriter } from '../../runtime/text/byte-writer.js';
import type { WriteBytes } from '../bytewise.js';

/** The dialect of the functions that Spark took from Hive. */
export const HIVE_DIALECT = { allowSingleQuotes: true, allowUnquotedControlChars: true };

/** `[*]`. */
const WILDCARD = null;
type Step = JsonName | number | typeof WILDCARD;

/** Spark skips blanks only before a name, an index or `['`. It accepts `.*` too, but that matches nothing. */
const STEP = /\.(?!\*)\s*([^.[\s][^.[]*)|\s*\['(?!\*')\s*([^'\s][^']*)'\]|\[\s*(\d+)\]|\[\*\]/y;

/** `undefined` for a path that is malformed or can match nothing. */
function parsePath(text: string): Step[] | undefined {
  if (text[0] !== '$') return undefined;
  const path: Step[] = [];
  const end = text.trimEnd().length;
  for (STEP.lastIndex = 1; STEP.lastIndex < end; ) {
    const match = STEP.exec(text);
    if (!match) return undefined;
    const key = match[1] ?? match[2];
    path.push(key ? jsonName(key) : match[3] === undefined ? WILDCARD : Number(match[3]));
  }
  return path;
}

/**
 * How a match is written. `raw`: a string without its quotes, and the only match of `[*]` without brackets around it.
 * `quoted`: with both. `flat`: an array as its elements.
 */
type Style = 'raw' | 'quoted' | 'flat';

/** Writes what a path matches in a document. The result is NULL if nothing does, or if the document is malformed. */
export function pathExtractor(text: string, limits: Limits): WriteBytes {
  const path = parsePath(text);
  if (!path) return () => false;
  const tokens = new JsonTokenizer(HIVE_DIALECT, limits);
  let out: ByteWriter;
  let isMalformed = false;
  let outputStart = 0;

  /** Moves to the next member or element, if there is one. */
  function hasNext(): boolean {
    const token = tokens.next();
    isMalformed ||= token <= Token.Error;
    return !isMalformed && token !== Token.EndObject && token !== Token.EndArray;
  }

  function skip(): false {
    isMalformed ||= !tokens.skipChildren();
    return false;
  }

  /** `listStart` is where the list of matches that is being written starts. The outermost list has no brackets. */
  function separate(listStart: number): void {
    if (out.length > listStart) out.byte(listStart === outputStart ? Char.Space : Char.Comma);
  }

  function writeValue(style: Style): void {
    const { value } = tokens;
    if (style !== 'raw' || tokens.token !== Token.String) isMalformed ||= !copyJson(tokens, out);
    else if (tokens.takeStringError()) isMalformed = true;
    else if (value.isVerbatim) out.copy(tokens.bytes, value.start, value.end);
    else {
      const string = tokens.text();
      isMalformed ||= !string.isWellFormed();
      out.text(string);
    }
  }

  /** Says whether the value at the current token has a match for the steps from `at` on. */
  const follow = (at: number, style: Style, listStart: number): boolean => {
    const { token } = tokens;
    if (at === path.length) {
      if (style === 'flat' && token === Token.StartArray) return followEach(at, style, listStart) > 0;
      separate(listStart);
      writeValue(style);
      return true;
    }
    const step = path[at];
    const isKey = typeof step === 'object' && step !== WILDCARD;
    if (token !== (isKey ? Token.StartObject : Token.StartArray)) return skip();
    let isFound = false;
    if (isKey) {
      while (hasNext()) {
        const isWanted: boolean = !isFound && tokens.hasName(step);
        if (tokens.next() !== Token.Null && isWanted) isFound = follow(at + 1, style, listStart);
        else skip();
      }
      return isFound;
    }
    const precedesWildcard = path[at + 1] === WILDCARD;
    if (step !== WILDCARD) {
      for (let index = 0; hasNext(); index++) {
        if (index === step) isFound = follow(at + 1, precedesWildcard ? 'quoted' : style, listStart);
        else skip();
      }
      return isFound;
    }

    const before = out.length;
    separate(listStart);
    out.byte(Char.OpenBracket);
    const start = out.length;
    const count = precedesWildcard
      ? followEach(at + 2, 'flat', start)
      : followEach(at + 1, style === 'flat' ? style : 'quoted', start);
    // Spark may write brackets even where nothing matched.
    if (precedesWildcard || style === 'quoted' || count > 1) out.byte(Char.CloseBracket);
    else if (count === 1) out.bytes.copyWithin(start - 1, start, out.length--);
    else out.length = before;
    return count > 0;
  };

  /** Counts the elements of the current array that have a match. */
  function followEach(at: number, style: Style, listStart: number): number {
    let count = 0;
    while (hasNext()) if (follow(at, style, listStart)) count++;
    return count;
  }

  return (bytes, start, end, writer) => {
    out = writer;
    outputStart = out.length;
    isMalformed = false;
    return tokens.reset(bytes, start, end).next() > Token.Error && follow(0, 'raw', outputStart) && !isMalformed;
  };
}
