/**
 * Extracts, counts, splits at and replaces matches. The text must be well-formed. If a match splits a surrogate pair,
 * each half becomes `?`.
 */
import { fail, quoted } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { TextBuilder } from '../../runtime/text/builder.js';
import { isWellFormed, wellFormed } from '../../runtime/text/utf8.js';
import { advance } from '../strings/characters.js';
import { endOf, type Regex } from './regex.js';
import type { Match } from './tree.js';

/** Literal text and group numbers, in order. */
type Replacement = readonly (string | number)[];

const withoutLoneSurrogates = (text: string): string => (isWellFormed(text) ? text : text.replace(/\p{Cs}/gu, '?'));

function groupOf(match: Match, group: number): string {
  if (group < 0 || group >= match.length) {
    const reason = `There is no group ${group}: the pattern has ${match.length - 1}, and 0 is the whole match.`;
    fail('INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX', reason);
  }
  return withoutLoneSurrogates(match[group] ?? '');
}

export function extractFirst(text: string, regex: Regex, group: number): string {
  const match = regex.find(text);
  return match ? groupOf(match, group) : '';
}

export function extractAll(text: string, regex: Regex, group: number, settings: Settings): string[] {
  const found: string[] = [];
  let size = 0;
  for (let match = regex.find(text); match; match = regex.find(text, match)) {
    const part = groupOf(match, group);
    size += part.length || 1;
    checkSize(size, settings);
    found.push(part);
  }
  return found;
}

export function countMatches(text: string, regex: Regex): number {
  let count = 0;
  for (let match = regex.find(text); match; match = regex.find(text, match)) count++;
  return count;
}

/** At most `limit` parts, where that is positive. */
export function splitAround(text: string, regex: Regex, limit: number): string[] {
  const parts: string[] = [];
  let start = 0;
  const { literal } = regex;
  if (literal !== undefined) {
    for (let at = text.indexOf(literal); at >= 0 && parts.length + 1 !== limit; at = text.indexOf(literal, start)) {
      parts.push(text.slice(start, at));
      start = at + literal.length;
    }
    parts.push(text.slice(start));
    return parts;
  }
  if (regex.source === '') {
    for (let end = advance(text, 0, 1); end < text.length && parts.length + 1 !== limit; end = advance(text, end, 1)) {
      parts.push(text.slice(start, end));
      start = end;
    }
  } else {
    for (let match = regex.find(text); match && parts.length + 1 !== limit; match = regex.find(text, match)) {
      if (endOf(match) > 0) parts.push(withoutLoneSurrogates(text.slice(start, match.index)));
      start = endOf(match);
    }
  }
  parts.push(withoutLoneSurrogates(text.slice(start)));
  return parts;
}

/** `$1` and `${name}` refer to groups, and a backslash escapes the next character. */
function parseReplacement(template: string, { pattern: { groupCount, groupNames } }: Regex): Replacement {
  const parts: (string | number)[] = [];
  for (const [token, escaped, name, digits] of template.matchAll(/[^\\$]+|\\(.)|\$\{([a-z\d]+)\}|\$(\d+)|./gis)) {
    if (!/^[\\$]/.test(token) || escaped) {
      parts.push(escaped ?? token);
      continue;
    }
    // Digits are consumed for as long as the number is that of an existing group.
    let length = 1;
    while (digits && length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
    const group = digits ? Number(digits.slice(0, length)) : groupNames.get(name);
    if (group === undefined || group > groupCount) {
      const reason = `In the replacement ${quoted(template)}, ${quoted(token)} names no group. Put a backslash before a plain $ or \\.`;
      fail('INVALID_REGEXP_REPLACE', reason);
    }
    parts.push(group, digits?.slice(length) ?? '');
  }
  return parts;
}

/** Replaces each match from a position on. Anchors and lookbehind cannot see the text before it. */
export function replacer(
  regex: Regex,
  settings: Settings,
): (text: string, template: string, position: number) => string {
  const replacementOf = memoizeLast((template: string) => parseReplacement(wellFormed(template), regex));
  return (whole, template, position) => {
    const start = advance(whole, 0, position - 1);
    const text = whole.slice(start);
    let match = position > 1 && text === '' ? null : regex.find(text);
    // An invalid replacement is an error only if there is a match.
    if (!match) return whole;
    const parts = replacementOf(template);
    const result = new TextBuilder(settings);
    result.add(whole.slice(0, start));
    let copied = 0;
    for (; match; match = regex.find(text, match)) {
      result.add(text.slice(copied, match.index));
      for (const part of parts) result.add(typeof part === 'string' ? part : (match[part] ?? ''));
      copied = endOf(match);
    }
    result.add(text.slice(copied));
    return withoutLoneSurrogates(result.toString());
  };
}
