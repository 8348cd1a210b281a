/** Parquet's metadata as hyparquet-writer takes it. It pins a hyparquet of its own, whose types differ from ours. */
import type { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import type { writeMetadata } from 'hyparquet-writer/src/metadata.js';

type FileMetaData = Parameters<typeof writeMetadata>[1];

export type PageHeader = Parameters<typeof writePageHeader>[1];
export type KeyValue = NonNullable<FileMetaData['key_value_metadata']>[number];
export type SchemaElement = FileMetaData['schema'][number];
export type RowGroup = FileMetaData['row_groups'][number];
export type ColumnChunk = RowGroup['columns'][number];
export type ColumnMetaData = NonNullable<ColumnChunk['meta_data']>;
export type ParquetType = ColumnMetaData['type'];
export type Statistics = NonNullable<ColumnMetaData['statistics']>;
