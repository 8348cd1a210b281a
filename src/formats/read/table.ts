/** A `Table` over byte sources. Nothing here needs Node. */
import type { Batch } from '../../runtime/batch.js';
import { DEFAULT_CLUSTER } from '../../runtime/cluster.js';
import { fail } from '../../runtime/errors.js';
import { readableColumns, type Table } from '../../runtime/table.js';
import type { Value } from '../../runtime/values.js';
import { memorySource } from './bytes.js';
import { asDamage, type FileColumn, type Pushed } from './format.js';
import { formatOf, inspectFiles } from './inspect.js';
import type { InputFormat, ReadOptions } from './options.js';
import { constantVector } from './partition-columns.js';
import type { FileSplit } from './splits.js';
import { type Files, onStoredColumns, type Scan, scanAsSpark, scanByFile, subdivided } from './splits.js';
import { statisticsOf } from './statistics.js';

export interface InspectedTable extends Table {
  /** Choices that the reader made and that a user may want to know, such as a title that it skipped. */
  readonly notes: readonly string[];
}

const PARSERS: Partial<Record<InputFormat, Table['parser']>> = { csv: 'csv', tsv: 'csv', json: 'json', jsonl: 'json' };

/** `latest` gives the files as they are when a query is planned. */
export function tableOfFiles(opened: Files, latest = (): Files => opened): InspectedTable {
  const { format, layout } = opened;
  const { options, columns, notes, unlikeSpark, alwaysParsed = [] } = layout;
  const schema = columns.map(({ name, type, nullable }) => ({ name, type, nullable }));
  const keyCount = columns.length - 1 - columns.findLastIndex(({ keyValues }) => !keyValues);
  const shape = { schema, keyCount, parser: PARSERS[options.format], hasFiles: true };
  const readable = readableColumns(shape);

  /** The values of a file's partition columns, by position in the schema. */
  const constantsOf = (file: number): Map<number, Value> =>
    new Map(columns.flatMap(({ keyValues }, i) => (keyValues ? [[i, keyValues[file]]] : [])));
  const storedAt = (position: number): FileColumn =>
    columns[position] ?? { ...readable[position], name: schema[position - schema.length].name, isPresence: true };

  function* readSplit(
    { files }: Files,
    split: FileSplit,
    positions: readonly number[],
    pushed: Pushed,
  ): Iterable<Batch> {
    const file = files[split.file];
    const constants = constantsOf(split.file).set(readable.length - 1, file.uri?.() ?? '');
    const unused = alwaysParsed.filter((position) => !positions.includes(position));
    const wanted = [...positions, ...unused].filter((position) => !constants.has(position)).map(storedAt);
    for (const { problem } of wanted) if (problem) fail(problem.condition, problem.reason);
    try {
      for (const { length, columns: stored } of format.read(file, wanted, options, split, pushed)) {
        let next = 0;
        const vectors = positions.map((at) =>
          constants.has(at) ? constantVector(readable[at], constants.get(at) ?? null, length) : stored[next++],
        );
        yield { length, columns: vectors };
      }
    } catch (error) {
      throw asDamage(file, error);
    }
  }

  const describe = ({ file, start, end, length }: FileSplit): string =>
    opened.files[file].name + (start === 0 && end === Infinity ? '' : ` bytes ${start}-${start + length}`);

  const tableOf = (source: Files, { partitions, caveats }: Scan, pushed: Pushed): InspectedTable => ({
    ...shape,
    notes,
    partitions: partitions.length,
    sizeInBytes: layout.sizes && partitions.flat().reduce((sum, { length }) => sum + length, 0),
    caveats: unlikeSpark.rows ? [...caveats, unlikeSpark.rows] : caveats,
    orderCaveats: unlikeSpark.types ? [unlikeSpark.types] : [],
    columnCaveats: columns.map(({ caveat }) => caveat),
    statistics: () => statisticsOf(source, partitions.flat()),
    describe: (partition) => partitions[partition].map(describe).join(', '),
    *read(partition, positions): Iterable<Batch> {
      for (const split of partitions[partition]) yield* readSplit(source, split, positions, pushed);
    },
    layOut(cluster, filters, mayHold = () => true) {
      const isWanted = (file: number): boolean => mayHold(constantsOf(file));
      const files = latest();
      const scan = (cluster.parallelism === undefined ? scanByFile : scanAsSpark)(files, cluster, isWanted);
      const stored = filters.flatMap((filter) => onStoredColumns(filter, columns));
      return tableOf(files, scan, { filters: cluster.parquetPushdown ? stored : [], columns, cluster });
    },
    subdivide: (partition, bytes) =>
      tableOf(source, { partitions: subdivided(source, partitions[partition], bytes), caveats }, pushed),
  });
  return tableOf(
    opened,
    scanByFile(opened, DEFAULT_CLUSTER, () => true),
    { filters: [], columns, cluster: DEFAULT_CLUSTER },
  );
}

/** A table from a file that is already in memory, such as one dropped on a page. */
export async function tableOfBytes(name: string, bytes: Uint8Array, given: ReadOptions = {}): Promise<InspectedTable> {
  const files = [memorySource(name, bytes)];
  const { format, options } = await formatOf(files, given);
  const layout = inspectFiles(format, files, options, [{ size: bytes.length, keys: [], isNested: false }]);
  return tableOfFiles({ format, files, layout });
}
