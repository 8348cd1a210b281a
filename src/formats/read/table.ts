/** Tables over files' bytes, wherever those come from. Nothing here needs Node. */
import type { Batch } from '../../runtime/batch.js';
import { DEFAULT_CLUSTER } from '../../runtime/cluster.js';
import { fail } from '../../runtime/errors.js';
import { readableColumns, type Table } from '../../runtime/table.js';
import type { Value } from '../../runtime/values.js';
import { memorySource } from './bytes.js';
import { formatOf } from './detect.js';
import { asDamage, type FileColumn, type Pushed } from './format.js';
import { constantVector } from './keys.js';
import { inspectFiles } from './layout.js';
import type { InputFormat, ReadOptions } from './options.js';
import type { FilePiece } from './pieces.js';
import { type Files, onStoredColumns, type Scan, scanAsSpark, scanByFile, subdivided } from './scan.js';

export interface InspectedTable extends Table {
  /** Choices that were made in reading it and that a user may want to know of, such as a title that was skipped. */
  readonly notes: readonly string[];
}

const PARSERS: Partial<Record<InputFormat, Table['parser']>> = { csv: 'csv', tsv: 'csv', json: 'json', jsonl: 'json' };

export function tableOfFiles(source: Files): InspectedTable {
  const { format, files, layout } = source;
  const { options, columns, notes, unlikeSpark } = layout;
  const schema = columns.map(({ name, type, nullable }) => ({ name, type, nullable }));
  const keyCount = columns.length - 1 - columns.findLastIndex(({ keyValues }) => !keyValues);
  const shape = { schema, keyCount, parser: PARSERS[options.format], hasFiles: true };
  const readable = readableColumns(shape);

  /** The columns that have one value for all of a file, by their positions. */
  const constantsOf = (file: number): Map<number, Value> =>
    new Map(columns.flatMap(({ keyValues }, i) => (keyValues ? [[i, keyValues[file]]] : [])));
  const storedAt = (position: number): FileColumn =>
    columns[position] ?? { ...readable[position], name: schema[position - schema.length].name, isPresence: true };

  function* readPiece(piece: FilePiece, positions: readonly number[], pushed: Pushed): Iterable<Batch> {
    const file = files[piece.file];
    const constants = constantsOf(piece.file).set(readable.length - 1, file.uri?.() ?? '');
    const wanted = positions.filter((position) => !constants.has(position)).map(storedAt);
    for (const { problem } of wanted) if (problem) fail(problem.condition, problem.reason);
    try {
      for (const { length, columns: stored } of format.read(file, wanted, options, piece, pushed)) {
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

  const describe = ({ file, start, end, length }: FilePiece): string =>
    files[file].name + (start === 0 && end === Infinity ? '' : ` bytes ${start}-${start + length}`);

  const tableOf = ({ partitions, caveats }: Scan, pushed: Pushed): InspectedTable => ({
    ...shape,
    notes,
    partitions: partitions.length,
    sizeInBytes: layout.sizes && partitions.flat().reduce((sum, { length }) => sum + length, 0),
    caveats: unlikeSpark.rows ? [...caveats, unlikeSpark.rows] : caveats,
    orderCaveats: unlikeSpark.types ? [unlikeSpark.types] : [],
    describe: (partition) => partitions[partition].map(describe).join(', '),
    *read(partition, positions): Iterable<Batch> {
      for (const piece of partitions[partition]) yield* readPiece(piece, positions, pushed);
    },
    layOut(cluster, filters, mayHold = () => true) {
      const isWanted = (file: number): boolean => mayHold(constantsOf(file));
      const scan = (cluster.parallelism === undefined ? scanByFile : scanAsSpark)(source, cluster, isWanted);
      const stored = filters.flatMap((filter) => onStoredColumns(filter, columns));
      return tableOf(scan, { filters: cluster.parquetPushdown ? stored : [], columns, cluster });
    },
    subdivide: (partition, bytes) =>
      tableOf({ partitions: subdivided(source, partitions[partition], bytes), caveats }, pushed),
  });
  return tableOf(
    scanByFile(source, DEFAULT_CLUSTER, () => true),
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
