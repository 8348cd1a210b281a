import { RecordBatchReader, Table } from 'apache-arrow';
import { type DataFrame, queryOf } from './api/dataframe.js';
import { invalidArgument, type Options } from './api/options.js';
import { distinctNames } from './api/results.js';
import { from } from './api/sources.js';
import { drive } from './engine/flow.js';
import { isArrowTable } from './formats/arrow/vectors.js';
import { batchMessage, joined, schemaMessage } from './formats/arrow/write.js';
import { FRESH } from './runtime/vectors/memory.js';

/** A DataFrame over an Arrow table, whose numbers are not copied. `from` and the `tables` option take one too. */
export const fromArrow = (table: Table, options: Options = {}): DataFrame =>
  isArrowTable(table) ? from(table, options) : invalidArgument('table', 'a Table of the apache-arrow package');

/** Runs a query, and gives its rows as an Arrow table, with the types of Spark's own Arrow output. Names are as in `collect`. */
export function toArrow(frame: DataFrame): Table {
  const query = queryOf(frame);
  const names = distinctNames(query.fields);
  const fields = query.fields.map((field, i) => ({ ...field, name: names[i] }));
  const messages = [joined(schemaMessage(fields))];
  for (const batch of drive(query.rows())) {
    if (batch.length > 0) messages.push(joined(batchMessage(fields, batch, FRESH)));
  }
  // The table's arrays are views of the messages, so values are copied once.
  const reader = RecordBatchReader.from(messages).open();
  return new Table(reader.schema, messages.length > 1 ? [...reader] : []);
}
