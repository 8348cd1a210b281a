/** The syntax of statements. A table, view, function, database or variable is named by a `NameSyntax`. */
import type { DataType } from '../runtime/types.js';
import type { NameSyntax, QuerySyntax, Syntax } from './syntax.js';

/** `OPTIONS (…)` or `TBLPROPERTIES (…)`. */
export type Properties = Readonly<Record<string, string>>;

/** The `n` of `VARCHAR(n)`, or of `CHAR(n)`, which is padded with spaces. */
export interface TextLength {
  readonly length: number;
  readonly isPadded: boolean;
}

/** A column of a table or a view, or a parameter of a function. */
export interface ColumnDefinition {
  readonly name: string;
  readonly type: DataType;
  readonly textLength?: TextLength | undefined;
  readonly isRequired?: boolean | undefined;
  readonly default?: Syntax | undefined;
  /** `GENERATED ALWAYS AS (expression)`. */
  readonly generated?: Syntax | undefined;
  /** `GENERATED … AS IDENTITY`. In a table, `next` is the value that the next row gets. */
  readonly identity?: { readonly next: bigint; readonly step: bigint; readonly isAlways: boolean } | undefined;
  readonly comment?: string | undefined;
}

/** `FIRST`, or `AFTER name`. */
export type ColumnPosition = 'first' | { readonly after: string };

/** `PARTITION (year = 2024, month)`: a column without a value is dynamic. */
export type PartitionSpec = readonly { readonly name: string; readonly value?: Syntax | undefined }[];

/** What CREATE does when the name is taken: `IF NOT EXISTS` is `ignore`, and `OR REPLACE` is `replace`. */
export type OnConflict = 'fail' | 'ignore' | 'replace';

export type Scope = 'permanent' | 'temporary' | 'global';

export interface CreateTable {
  readonly kind: 'createTable';
  readonly name: NameSyntax;
  /** `CREATE TEMPORARY VIEW … USING csv` is a temporary table over files. */
  readonly scope: Scope;
  readonly onConflict: OnConflict;
  /** `REPLACE TABLE`. */
  readonly mustExist?: boolean;
  readonly columns?: readonly ColumnDefinition[];
  readonly query?: QuerySyntax;
  /** `LIKE other`, or with the rows, `CLONE other`. */
  readonly copy?: { readonly of: NameSyntax; readonly withRows: boolean };
  readonly format?: string;
  /** With keys in lower case. LOCATION is the option `path`. */
  readonly options: Properties;
  readonly partitionBy: readonly string[];
  readonly checks: Readonly<Record<string, Syntax>>;
  readonly comment?: string;
  readonly properties: Properties;
}

/**
 * What a view does when the columns of its query change. It casts them back (COMPENSATION), casts them back only if that
 * loses nothing (BINDING), takes their new types (TYPE EVOLUTION), or takes the new columns altogether (EVOLUTION).
 */
export type SchemaMode = 'COMPENSATION' | 'BINDING' | 'TYPE EVOLUTION' | 'EVOLUTION';

export interface CreateView {
  readonly kind: 'createView';
  readonly schemaMode?: SchemaMode;
  readonly name: NameSyntax;
  /** Absent for `ALTER VIEW … AS`, which keeps the view's own. */
  readonly scope?: Scope;
  readonly onConflict: OnConflict;
  readonly columns?: readonly Pick<ColumnDefinition, 'name' | 'comment'>[] | undefined;
  readonly query: QuerySyntax;
  readonly comment?: string | undefined;
  readonly properties?: Properties | undefined;
}

export interface CreateFunction {
  readonly kind: 'createFunction';
  readonly name: NameSyntax;
  readonly scope: Scope;
  readonly onConflict: OnConflict;
  readonly parameters: readonly ColumnDefinition[];
  readonly body:
    | { readonly expression: Syntax; readonly type: DataType | undefined }
    | { readonly query: QuerySyntax; readonly columns: readonly ColumnDefinition[] | undefined };
}

export type Alteration =
  | { readonly kind: 'rename'; readonly to: NameSyntax }
  | { readonly kind: 'addColumn'; readonly column: ColumnDefinition; readonly position?: ColumnPosition | undefined }
  | { readonly kind: 'dropColumn'; readonly name: string; readonly ifExists: boolean }
  | {
      readonly kind: 'changeColumn';
      readonly name: string;
      readonly change: Partial<ColumnDefinition>;
      readonly position?: ColumnPosition | undefined;
    }
  | { readonly kind: 'comment'; readonly comment: string | undefined }
  | { readonly kind: 'properties'; readonly set: Properties; readonly unset: readonly string[] }
  /** Without a condition, it drops the constraint. */
  | { readonly kind: 'check'; readonly name: string; readonly condition?: Syntax }
  | { readonly kind: 'addPartition' | 'dropPartition'; readonly partition: PartitionSpec; readonly isLenient: boolean }
  | { readonly kind: 'renamePartition'; readonly partition: PartitionSpec; readonly to: PartitionSpec }
  | { readonly kind: 'schemaMode'; readonly mode: SchemaMode }
  | { readonly kind: 'truncate'; readonly partition: PartitionSpec };

export interface Insert {
  readonly table: NameSyntax;
  readonly overwrite: boolean;
  readonly partition: PartitionSpec;
  readonly ifPartitionNotExists?: boolean;
  /** The columns that the query fills, or `byName`. By default all of them, in order. */
  readonly columns?: readonly string[] | 'byName' | undefined;
  readonly replaceWhere?: Syntax | undefined;
  readonly query: QuerySyntax;
}

export interface Assignment {
  readonly target: NameSyntax;
  readonly value: Syntax;
}

/** A WHEN clause of MERGE. `star` is `UPDATE SET *` or `INSERT *`. */
export interface RowAction {
  readonly when: 'matched' | 'notMatched' | 'notMatchedBySource';
  readonly condition?: Syntax | undefined;
  readonly action: 'update' | 'delete' | 'insert';
  readonly assignments: readonly Assignment[] | 'star';
}

/** UPDATE and DELETE are a MERGE with no source and one action. */
export interface Merge {
  readonly kind: 'merge';
  readonly table: NameSyntax;
  readonly alias: string | undefined;
  readonly source?: { readonly query: QuerySyntax; readonly on: Syntax };
  readonly actions: readonly RowAction[];
  readonly evolvesSchema?: boolean;
}

export type ObjectKind = 'table' | 'view' | 'function' | 'database' | 'catalog' | 'variable';

export type Report =
  | {
      readonly kind: 'list';
      readonly of: 'tables' | 'views' | 'databases' | 'catalogs' | 'functions' | 'userFunctions' | 'currentDatabase';
      readonly within?: NameSyntax | undefined;
      readonly pattern?: string | undefined;
    }
  | { readonly kind: 'showColumns' | 'showCreate' | 'describeDatabase' | 'describeFunction'; readonly name: NameSyntax }
  | { readonly kind: 'showPartitions'; readonly name: NameSyntax; readonly partition: PartitionSpec }
  | { readonly kind: 'showProperties'; readonly name: NameSyntax; readonly key: string | undefined }
  | {
      readonly kind: 'describe';
      readonly name: NameSyntax;
      readonly column?: string | undefined;
      readonly isExtended: boolean;
    }
  | { readonly kind: 'explain'; readonly query: QuerySyntax };

export type Statement =
  | { readonly kind: 'query'; readonly query: QuerySyntax }
  | CreateTable
  | CreateView
  | CreateFunction
  | {
      readonly kind: 'createDatabase' | 'createCatalog';
      readonly name: NameSyntax;
      readonly onConflict: OnConflict;
      readonly comment: string | undefined;
    }
  | {
      readonly kind: 'drop';
      readonly of: ObjectKind;
      readonly name: NameSyntax;
      readonly isTemporary: boolean;
      readonly ifExists: boolean;
      readonly cascade: boolean;
    }
  | { readonly kind: 'use'; readonly name: NameSyntax; readonly isCatalog: boolean }
  | { readonly kind: 'alter'; readonly name: NameSyntax; readonly alterations: readonly Alteration[] }
  /** Several for `FROM t INSERT … INSERT …`. */
  | { readonly kind: 'insert'; readonly inserts: readonly Insert[] }
  | { readonly kind: 'insertDirectory'; readonly options: Properties; readonly query: QuerySyntax }
  | Merge
  /** Without a value it shows the setting, and without a key, all of them. */
  | { readonly kind: 'set'; readonly key?: string; readonly value?: string | undefined }
  | { readonly kind: 'setTimeZone'; readonly zone: Syntax }
  | { readonly kind: 'reset'; readonly key: string | undefined }
  /** A notebook's `CREATE WIDGET`. */
  | { readonly kind: 'widget'; readonly name: string; readonly value: string }
  | {
      readonly kind: 'declare';
      readonly names: readonly NameSyntax[];
      readonly onConflict: OnConflict;
      readonly type: DataType | undefined;
      readonly value: Syntax | undefined;
    }
  | {
      readonly kind: 'setVariables';
      readonly names: readonly NameSyntax[];
      readonly values: readonly Syntax[] | QuerySyntax;
    }
  | {
      readonly kind: 'execute';
      readonly text: Syntax;
      readonly into: readonly NameSyntax[];
      readonly args: readonly Syntax[];
    }
  /** CACHE, ANALYZE, OPTIMIZE and the like, which change no rows. The table, if one is named, must exist. */
  | { readonly kind: 'housekeeping'; readonly table?: NameSyntax | undefined }
  | Report;
