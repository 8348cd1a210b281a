const MAX_SUGGESTIONS = 3;

/** A sentence that suggests the candidates nearest to a misspelt name. Empty if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const allowed = Math.min(3, Math.ceil(name.length / 3));
  const near = [...new Set(candidates)]
    .filter((candidate) => Math.abs(candidate.length - name.length) <= allowed && candidate.length < 200)
    .map((candidate) => ({ candidate, edits: typingDistance(name.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= allowed)
    .sort((a, b) => a.edits - b.edits);
  const best = near.filter(({ edits }) => edits === near[0].edits).slice(0, MAX_SUGGESTIONS);
  return best.length ? ` Did you mean ${best.map(({ candidate }) => `\`${candidate}\``).join(' or ')}?` : '';
}

/** Edit distance in which swapping two neighbours is one edit. */
export function typingDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1, isSwap ? rows[i - 2][j - 2] + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
