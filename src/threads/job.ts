/** A query as plain data, from which a worker builds the same query. */
import type { Session } from '../api/options.js';
import { Query } from '../api/query.js';
import type { FileTable, TableHandle } from '../formats/read/open.js';
import type { FileFormat } from '../formats/write/formats.js';
import { library } from '../functions/library.js';
import type { View } from '../planner/bind/context.js';
import type { KeyFilter } from '../runtime/key-filter.js';
import type { Table } from '../runtime/table.js';
import type { QuerySyntax } from '../sql/syntax.js';
import { partsOf, tableKey } from '../sql/walk.js';

/** What to make of each task. */
export type Work =
  /** `filters` are runtime filters, each on the output at a position. `isHead` asks for the head of `headAndTail`. */
  | { readonly kind: 'batches'; readonly isHead: boolean; readonly filters: readonly (readonly [number, KeyFilter])[] }
  | { readonly kind: 'partials' }
  | { readonly kind: 'pieces'; readonly format: FileFormat }
  | { readonly kind: 'part'; readonly format: FileFormat; readonly folder: string };

export interface QueryDescription {
  readonly syntax: QuerySyntax;
  readonly session: Omit<Session, 'library' | 'tables' | 'functions' | 'clock'>;
  readonly tables: ReadonlyMap<string, TableHandle | ViewDescription>;
}

type ViewDescription = QueryDescription & Pick<View, 'isInlined'>;

/** What a worker starts with. */
export interface Setup {
  readonly query: QueryDescription;
  /** One counter, shared by all the threads. */
  readonly rowsRead: BigInt64Array;
}

export interface Job {
  /** Its position in `pipelinesOf` the plan. */
  readonly pipeline: number;
  readonly work: Work;
}

/** Returns nothing if only this thread can run the query: it has user functions, or reads rows in memory or a pipe. */
export function describeQuery(syntax: QuerySyntax, whole: Session): QueryDescription | undefined {
  const { library: _library, clock: _clock, tables: given, functions, ...session } = whole;
  if (functions.size > 0) return undefined;
  const tables = new Map<string, TableHandle | ViewDescription>();
  for (const source of partsOf(syntax).sources) {
    if (source.kind !== 'table') continue;
    const table = given.get(tableKey(source)) as FileTable | View;
    const described = 'syntax' in table ? describeQuery(table.syntax, table.context as Session) : table.handle;
    if (!described) return undefined;
    tables.set(tableKey(source), 'syntax' in table ? { ...described, isInlined: table.isInlined } : described);
  }
  return { syntax: sharingTexts(syntax, new Map()) as QuerySyntax, session, tables };
}

/** Each node points into the SQL text. Cloning copies a string wherever it occurs, but a boxed one only once. */
function sharingTexts(node: unknown, boxes: Map<string, object>): unknown {
  if (Array.isArray(node)) return node.map((item) => sharingTexts(item, boxes));
  if (typeof node !== 'object' || node === null || ArrayBuffer.isView(node)) return node;
  if ('text' in node && 'start' in node) {
    const text = node.text as string;
    if (!boxes.has(text)) boxes.set(text, Object(text));
    return { ...node, text: boxes.get(text) };
  }
  return Object.fromEntries(Object.entries(node).map(([key, part]) => [key, sharingTexts(part, boxes)]));
}

async function rebuildSession({ session, tables: described }: QueryDescription): Promise<Session> {
  const tables = new Map<string, Table | View>();
  for (const [key, each] of described) {
    if ('syntax' in each) tables.set(key, { ...each, context: await rebuildSession(each) });
    else tables.set(key, await (await import('../formats/read/open.js')).reopenTable(each));
  }
  return { ...session, library, tables, functions: new Map(), clock: undefined };
}

export const rebuildQuery = async (description: QueryDescription): Promise<Query> =>
  Query.of(description.syntax, await rebuildSession(description));
