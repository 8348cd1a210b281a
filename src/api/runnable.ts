import { drive, driveAsync } from '../engine/flow.js';
import { type Batch, getRow } from '../runtime/batch.js';
import { typeName } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import type { Row } from '../values/row.js';
import { limitClause } from './clauses.js';
import { explanationText } from './explain.js';
import { checkOptions, FLAG, invalidArgument } from './options.js';
import type { Query } from './query.js';
import { batchExporter, type ColumnBatch, rowCollector } from './results.js';
import { publicField, type SchemaField } from './schema.js';
import { printable, renderTable } from './table-view.js';
import { querySql } from './to-sql.js';

export interface BatchOptions {
  /** Lets each batch overwrite the arrays of the last, which saves a copy. */
  readonly reuse?: boolean;
}

/** Every row, as the engine holds it. */
export function valuesOf(query: Query): Value[][] {
  const { fields } = query;
  const rows: Value[][] = [];
  for (const batch of drive(query.rows())) {
    for (let row = 0; row < batch.length; row++) rows.push(getRow(batch, fields, row));
  }
  return rows;
}

/** The half of a DataFrame that says what it is and gives its rows. */
export abstract class Runnable {
  protected abstract readonly currentQuery: Query;

  /** The name, type and nullability of each column. */
  get schema(): SchemaField[] {
    return this.currentQuery.fields.map(publicField);
  }
  /** The names of the columns. */
  get columns(): string[] {
    return this.currentQuery.fields.map(({ name }) => name);
  }
  /** Why these rows may not be the ones that Spark gives, each a sentence with what to do. Empty when they are. */
  get caveats(): string[] {
    return [...this.currentQuery.caveats];
  }

  /** Every row, as an object. A second column named `a` is `a_2`. `Shape` is taken on trust: nothing checks it. */
  collect<Shape = Row>(): Shape[] {
    const rows: Row[] = [];
    const add = rowCollector(this.currentQuery.fields, this.currentQuery.session.settings);
    for (const batch of drive(this.currentQuery.rows())) add(batch, rows);
    return rows as Shape[];
  }
  /** Like `collect`, for tables that are read asynchronously. */
  async collectAsync<Shape = Row>(): Promise<Shape[]> {
    const rows: Row[] = [];
    const add = rowCollector(this.currentQuery.fields, this.currentQuery.session.settings);
    for await (const batch of driveAsync(this.currentQuery.rows())) add(batch, rows);
    return rows as Shape[];
  }
  /** The rows by column, a few thousand at a time, in constant memory. */
  *batches(options: BatchOptions = {}): Generator<ColumnBatch, void, undefined> {
    const toPublic = this.#batchExporter(options);
    for (const batch of drive(this.currentQuery.rows())) yield toPublic(batch);
  }
  /** Like `batches`, for tables that are read asynchronously. */
  async *stream(options: BatchOptions = {}): AsyncGenerator<ColumnBatch, void, undefined> {
    const toPublic = this.#batchExporter(options);
    for await (const batch of driveAsync(this.currentQuery.rows())) yield toPublic(batch);
  }
  /** The number of rows. */
  count(): number {
    let count = 0;
    for (const { length } of drive(this.currentQuery.with({ kind: 'select', items: [] }).rows())) count += length;
    return count;
  }
  /** Prints the first rows as a table. */
  show(count = 20): void {
    if (count < 0) invalidArgument('count', 'a whole number from 0');
    const { fields, session } = this.currentQuery;
    const rows = valuesOf(this.currentQuery.with(limitClause(count + 1)));
    const view = renderTable(fields, rows.slice(0, count), { settings: session.settings, isCut: rows.length > count });
    console.log(view.trimEnd());
  }
  /** The logical plan before and after the rules, the pipelines and the generated JavaScript, as text. */
  explain(): string {
    return explanationText(this.currentQuery);
  }
  /** The query as Spark SQL, with every seed, the clock and the partition count written in, so it repeats this run. */
  toSQL(): string {
    return querySql(this.currentQuery);
  }

  /** Such as `DataFrame[id: bigint, name: string]`. */
  toString(): string {
    const columns = this.currentQuery.fields.map(({ name, type }) => `${name}: ${typeName(type)}`);
    return printable(`DataFrame[${columns.join(', ')}]`);
  }
  /** What Node's `console.log` shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #batchExporter(options: BatchOptions): (batch: Batch) => ColumnBatch {
    checkOptions(options, { reuse: FLAG });
    return batchExporter(this.currentQuery.fields, this.currentQuery.session.settings, options.reuse ?? false);
  }
}
