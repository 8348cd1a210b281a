import type { Settings } from '../../runtime/settings.js';
import { mapCharacters, TextBuilder } from '../../runtime/text/builder.js';
import { wellFormed } from '../../runtime/text/utf8.js';

export function replaceText(text: string, wanted: string, replacement: string, settings: Settings): string {
  let offset = wanted === '' ? -1 : text.indexOf(wanted);
  if (offset < 0) return text;
  const result = new TextBuilder(settings);
  let copied = 0;
  for (; offset >= 0; offset = text.indexOf(wanted, copied)) {
    result.add(text.slice(copied, offset));
    result.add(replacement);
    copied = offset + wanted.length;
  }
  result.add(text.slice(copied));
  return result.toString();
}

/** Swaps each character of `from` for the one at its position in `to`, or drops it where there is none. */
export function translator(from: string, to: string): (text: string) => string {
  const substitutes = new Map<string, string>();
  const targets = wellFormed(to)[Symbol.iterator]();
  for (const character of wellFormed(from)) {
    const target = targets.next().value ?? '';
    if (!substitutes.has(character)) substitutes.set(character, target);
  }
  return (text) => mapCharacters(wellFormed(text), (character) => substitutes.get(character) ?? character);
}

const KINDS = [/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u, /./su];

/** Hides capitals, small letters, digits and all else behind one mask each. A kind whose mask is NULL is kept. */
export function masker(masks: readonly (string | null)[]): (text: string) => string {
  const hide = (character: string): string => masks[KINDS.findIndex((kind) => kind.test(character))] ?? character;
  const ascii: string[] = [];
  return (text) =>
    mapCharacters(wellFormed(text), (character) => {
      const unit = character.charCodeAt(0);
      if (unit >= 0x80) return hide(character);
      ascii[unit] ??= hide(character);
      return ascii[unit];
    });
}
