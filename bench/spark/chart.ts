export interface Result {
  readonly family: string;
  readonly name: string;
  /** Nanoseconds a row. */
  readonly spark: number;
  readonly ours: number;
  readonly ratio: number;
}

/** Bars on a logarithmic scale, out from the line where both engines are equally fast. */
export function chart(results: readonly Result[]): string {
  const [width, left, top, pitch] = [720, 140, 56, 20];
  const ratios = results.map(({ ratio }) => ratio);
  const [low, high] = [Math.floor(Math.log2(Math.min(1, ...ratios))), Math.ceil(Math.log2(Math.max(2, ...ratios)))];
  const x = (ratio: number): string =>
    (left + ((Math.log2(ratio) - low) / (high - low)) * (width - left - 60)).toFixed(1);
  const bottom = top + pitch * results.length;
  const ticks = Array.from({ length: high - low + 1 }, (_, i) => 2 ** (low + i)).map(
    (tick) =>
      `<line x1="${x(tick)}" x2="${x(tick)}" y1="${top - 6}" y2="${bottom}" stroke="${tick === 1 ? '#57606a' : '#e1e4e8'}"/>` +
      `<text x="${x(tick)}" y="${bottom + 16}" text-anchor="middle">${tick === 1 ? 'Spark' : `${tick}×`}</text>`,
  );
  const bars = results
    .toSorted((a, b) => b.ratio - a.ratio)
    .map(({ name, ratio }, i) => {
      const [from, to, y] = [x(Math.min(1, ratio)), x(Math.max(1, ratio)), top + i * pitch];
      return (
        `<text x="${left - 10}" y="${y + 12}" text-anchor="end">${name}</text>` +
        `<rect x="${from}" y="${y}" width="${(Number(to) - Number(from)).toFixed(1)}" height="16" rx="2" fill="${ratio < 1 ? '#c9512c' : '#2f6fba'}"/>` +
        `<text x="${Number(to) + 6}" y="${y + 12}">${ratio.toFixed(1)}×</text>`
      );
    });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 30}" width="${width}" font-family="system-ui, sans-serif" font-size="13" fill="#24292f">
<title>Speed of mini-tungsten relative to Spark</title>
<rect width="100%" height="100%" rx="6" fill="#fff"/>
<text x="${left}" y="28" font-size="15" font-weight="600">Rows a second relative to Spark 4.3, one core each</text>
${[...ticks, ...bars].join('\n')}
</svg>
`;
}
