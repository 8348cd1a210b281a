/** `describe`, `summary` and `df.stat`, as aggregates. */
import { type DataFrame, queryOf } from '../api/dataframe.js';
import { invalidArgument } from '../api/options.js';
import { valuesOf } from '../api/runnable.js';
import { isNumeric } from '../runtime/types.js';
import { call, distinct } from './calls.js';
import { type Column, col, lit } from './column.js';
import { columnsOf, fillMissing, type TypedColumn } from './missing-values.js';

const STATISTICS = 'count, mean, stddev, min, max, count_distinct, approx_count_distinct or a percentage such as 25%';

function statisticOf(name: string, { column, type }: TypedColumn): Column {
  const number = type.kind === 'string' ? column.try_cast('double') : column;
  if (/^(count|min|max|approx_count_distinct)$/.test(name)) return call(name, column);
  if (name === 'count_distinct') return distinct('count')(column);
  if (name === 'mean' || name === 'stddev') return call(name, number);
  if (!/^[\d.]+%$/.test(name)) invalidArgument('statistics', STATISTICS);
  return call('percentile_approx', number, lit(Number.parseFloat(name) / 100).cast('double'));
}

/** A row for each statistic, and a column of text for each numeric or string column. */
export function summarise<Frame extends DataFrame>(frame: Frame, statistics: readonly string[]): Frame {
  const columns = columnsOf(frame).filter(({ type }) => isNumeric(type) || type.kind === 'string');
  const rows = statistics.map((name) =>
    call('struct', [lit(name), ...columns.map((each) => statisticOf(name.toLowerCase(), each).cast('string'))]),
  );
  // The count keeps it an aggregation, with one row, even if there is no column to summarise.
  return frame
    .agg(call('array', rows).alias('rows'), call('count', 1))
    .select(call('inline', 'rows'))
    .toDF('summary', ...columns.map(({ name }) => name));
}

const aggregate = (frame: DataFrame, column: Column): unknown => valuesOf(queryOf(frame.agg(column)))[0][0];

/** Unlike the functions of SQL, `df.stat` counts a NULL as 0. */
export function pairStatistic(frame: DataFrame, name: 'corr' | 'covar_samp', first: string, second: string): number {
  const [x, y] = [first, second].map((each) => call('coalesce', col(each).cast('double'), 0));
  return (aggregate(frame, call(name, x, y)) as number | null) ?? (name === 'corr' ? Number.NaN : 0);
}

export function quantiles(frame: DataFrame, name: string, probabilities: readonly number[], error: number): number[] {
  if (!(error >= 0)) invalidArgument('relativeError', 'a number that is not negative');
  const accuracy = Math.min(Math.ceil(1 / error), 2 ** 31 - 1);
  const numbers = call('nanvl', col(name).cast('double'), lit(null));
  const found = call('percentile_approx', numbers, lit(probabilities).cast('array<double>'), accuracy);
  return (aggregate(frame, found) as number[] | null) ?? [];
}

export function crosstab<Frame extends DataFrame>(frame: Frame, first: string, second: string): Frame {
  const [down, across] = [first, second].map((name) => call('coalesce', col(name).cast('string'), lit('null')));
  const counts = frame
    .groupBy(down.alias(`${first}_${second}`))
    .pivot(call('replace', across, lit('`')))
    .count();
  return fillMissing(counts, [0]);
}
