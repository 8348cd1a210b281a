/** As Spark does it: a missing name is `_c` and its position, and each of a repeated name gets its position. */
export function uniqueNames(header: readonly string[]): string[] {
  const names = header.map((name, i) => name || `_c${i}`);
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  const taken = new Set(counts.keys());
  return names.map((name, i) => {
    if (counts.get(name.toLowerCase()) === 1) return name;
    let unique = `${name}${i}`;
    while (taken.has(unique.toLowerCase())) unique += '_';
    taken.add(unique.toLowerCase());
    return unique;
  });
}
