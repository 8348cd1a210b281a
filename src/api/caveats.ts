import type { Query } from './query.js';

export const caveatsOf = ({ plan: { source } }: Query): string[] =>
  source.kind === 'table' ? [...(source.table.caveats ?? [])] : [];
