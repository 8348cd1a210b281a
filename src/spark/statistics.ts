/** `describe`, `summary` and `df.stat`, as aggregates. */
import { invalidArgument } from '../api/options.js';
import { isNumeric } from '../runtime/types.js';
import { call, distinct } from './calls.js';
import { type Column, col, lit } from './column.js';
import type { DataFrame } from './dataframe.js';
import { columnsOf, type TypedColumn } from './missing-values.js';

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
export function summarise(frame: DataFrame, statistics: readonly string[]): DataFrame {
  const columns = columnsOf(frame).filter(({ type }) => isNumeric(type) || type.kind === 'string');
  const rows = statistics.map((name) =>
    call('struct', [lit(name), ...columns.map((each) => statisticOf(name.toLowerCase(), each).cast('string'))]),
  );
  const table =
    columns.length > 0
      ? frame.agg(call('array', rows))
      : frame.sparkSession.range(0, 1, 1, 1).select(call('array', rows));
  return table
    .toDF('rows')
    .select(call('inline', 'rows'))
    .toDF('summary', ...columns.map(({ name }) => name));
}

/** Unlike the functions of SQL, `df.stat` counts a NULL as 0. */
export function pairStatistic(frame: DataFrame, name: 'corr' | 'covar_samp', first: string, second: string): number {
  const [x, y] = [first, second].map((each) => call('coalesce', col(each).cast('double'), 0));
  return (frame.agg(call(name, x, y)).first()?.[0] as number | null) ?? (name === 'corr' ? Number.NaN : 0);
}

export function quantiles(frame: DataFrame, name: string, probabilities: readonly number[], error: number): number[] {
  if (!(error >= 0)) invalidArgument('relativeError', 'a number that is not negative');
  const accuracy = Math.min(Math.ceil(1 / error), 2 ** 31 - 1);
  const numbers = call('nanvl', col(name).cast('double'), lit(null));
  const found = call('percentile_approx', numbers, lit(probabilities).cast('array<double>'), accuracy);
  return (frame.agg(found).first()?.[0] as number[] | null) ?? [];
}

export function crosstab(frame: DataFrame, first: string, second: string): DataFrame {
  const [down, across] = [first, second].map((name) => call('coalesce', col(name).cast('string'), lit('null')));
  return frame
    .groupBy(down.alias(`${first}_${second}`))
    .pivot(call('replace', across, lit('`')))
    .count()
    .fillna(0);
}
