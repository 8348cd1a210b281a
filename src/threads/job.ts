/** A query as plain data, from which a worker builds the same query. */
import type { Session } from '../api/options.js';
import { Query } from '../api/query.js';
import { library } from '../functions/library.js';
import type { FileTable, TableHandle } from '../io/read/open.js';
import type { FileFormat } from '../io/write/formats.js';
import type { Pipeline, Source } from '../ir/plan.js';
import type { QuerySyntax } from '../sql/syntax.js';

/** What to make of each stretch. */
export type Work =
  | { readonly kind: 'batches' }
  | { readonly kind: 'partials' }
  | { readonly kind: 'pieces'; readonly format: FileFormat }
  | { readonly kind: 'part'; readonly format: FileFormat; readonly folder: string };

export interface QueryDescription {
  readonly syntax: QuerySyntax;
  readonly session: Omit<Session, 'library' | 'tables' | 'functions'>;
  readonly table: { readonly name: string; readonly handle: TableHandle } | undefined;
}

export interface Job {
  readonly query: QueryDescription;
  readonly work: Work;
  /** One number, shared by all the threads. */
  readonly rowsRead: BigInt64Array;
}

export const originOf = ({ source }: Pipeline): Source => ('input' in source ? originOf(source.input) : source);

/** Nothing for a query that only this thread can run: one with the user's functions, or with rows in memory or a pipe. */
export function describeQuery({
  session: { library: _, tables, functions, ...session },
  syntax,
  plan,
}: Query): QueryDescription | undefined {
  const origin = originOf(plan);
  const [name, table] = [...tables].find(([, each]) => origin.kind === 'table' && each === origin.table) ?? [];
  const handle = (table as FileTable | undefined)?.handle;
  if (functions.size > 0 || (origin.kind === 'table' && !handle)) return undefined;
  const named = name === undefined || !handle ? undefined : { name, handle };
  return { syntax: sharingTexts(syntax, new Map()) as QuerySyntax, session, table: named };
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

export async function rebuildQuery({ syntax, session, table }: QueryDescription): Promise<Query> {
  const tables = new Map<string, FileTable>();
  if (table) tables.set(table.name, await (await import('../io/read/open.js')).reopenTable(table.handle));
  return Query.of(syntax, { ...session, library, tables, functions: new Map() });
}
