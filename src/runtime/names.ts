/** Spark compares the names of columns, fields and tables with Java's `equalsIgnoreCase`. */

/** Java maps one character to one: `ß` has no capital, and `İ` has the small letter `i`. */
function foldCharacter(character: string): string {
  const upper = [...character.toUpperCase()];
  return [...(upper.length === 1 ? upper[0] : character).toLowerCase()][0];
}

/** The spelling that all equal names share, for the key of a map. */
export const foldName = (name: string): string =>
  /^[ -~]*$/.test(name) ? name.toLowerCase() : Array.from(name, foldCharacter).join('');

export const sameName = (a: string | undefined, b: string): boolean =>
  a === b || (a?.length === b.length && foldName(a) === foldName(b));
