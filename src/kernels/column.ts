/** A vector as kernels see it. `runtime/vectors/kernels.ts` writes and reads these fields by their order. */
import { allocate } from './heap';

/** In the `nulls` of a result: the kernel leaves this row to the plain one, which also raises every error. */
const DECLINED: u8 = 2;
/** Past this many bytes in one result, the remaining rows are declined. */
const MAX_BYTES: i64 = 1 << 26;

export enum Kind {
  Other,
  Boolean,
  Int8,
  Int16,
  Int32,
  Int64,
  Float,
  Double,
  Bytes,
  List,
  Fields,
}

@unmanaged
export class Column {
  kind!: Kind;
  length!: i32;
  /** 0 for a constant, whose one row stands for all, and else -1. */
  mask!: i32;
  /** Absent (0) in an argument with no NULLs. In a result, the rows to skip are marked before the call. */
  nulls!: usize;
  values!: usize;
  offsets!: usize;
  child!: Column;
  /** The next argument, or the next child. */
  next!: Column | null;
  /** The room for a result's bytes, and the most that one value may have. */
  capacity!: i32;
  valueSize!: i32;

  /** A child for a list that is a result. */
  static child(kind: Kind, length: i32, bytes: i32): Column {
    const column = changetype<Column>(allocate(offsetof<Column>()));
    memory.fill(changetype<usize>(column), 0, offsetof<Column>());
    column.kind = kind;
    column.mask = -1;
    column.values = allocate(bytes);
    column.offsets = allocate(4 * (length + 1));
    store<i32>(column.offsets, 0);
    return column;
  }

  @inline isNull(row: i32): bool {
    return this.nulls !== 0 && load<u8>(this.nulls + (row & this.mask)) !== 0;
  }

  @inline get<T>(row: i32): T {
    return load<T>(this.values + usize(row & this.mask) * sizeof<T>());
  }

  /** Any integer, date, timestamp or short decimal. */
  @inline integer(row: i32): i64 {
    const kind = this.kind;
    if (kind === Kind.Int64) return this.get<i64>(row);
    if (kind === Kind.Int32) return this.get<i32>(row);
    return kind === Kind.Int16 ? this.get<i16>(row) : this.get<i8>(row);
  }

  /** Where a row's bytes or elements begin among all. */
  @inline offset(row: i32): i32 {
    return load<i32>(this.offsets + 4 * (row & this.mask));
  }

  /** The address of a row's bytes. */
  @inline start(row: i32): usize {
    return this.values + this.offset(row);
  }

  @inline size(row: i32): i32 {
    const at = this.offsets + 4 * (row & this.mask);
    return load<i32>(at, 4) - load<i32>(at);
  }

  // The rest is for a result.

  @inline set<T>(row: i32, value: T): void {
    store<T>(this.values + usize(row) * sizeof<T>(), value);
  }

  @inline setNull(row: i32): void {
    store<u8>(this.nulls + row, 1);
  }

  /** A row that is skipped stays so. */
  @inline decline(row: i32): void {
    if (load<u8>(this.nulls + row) === 0) store<u8>(this.nulls + row, DECLINED);
  }

  /** Begins a row of bytes or elements as empty, and says whether to make it. */
  @inline begin(row: i32): bool {
    const at = this.offsets + 4 * row;
    store<i32>(at, load<i32>(at), 4);
    return load<u8>(this.nulls + row) === 0;
  }

  /** Where the row's bytes go, with room for this many. If they are too many, the row is declined and this is 0. */
  @inline reserve(row: i32, bytes: i64): usize {
    const used = load<i32>(this.offsets + 4 * row);
    const fits = bytes <= i64(this.valueSize) && (i64(used) + bytes <= i64(this.capacity) || this.grow(used, bytes));
    if (!fits) this.decline(row);
    return fits ? this.values + used : 0;
  }

  /** Ends the row's bytes at this address. */
  @inline end(row: i32, address: usize): void {
    store<i32>(this.offsets + 4 * row, i32(address - this.values), 4);
  }

  /** Ends the row's elements at this count of all. */
  @inline endList(row: i32, count: i32): void {
    store<i32>(this.offsets + 4 * row, count, 4);
  }

  private grow(used: i32, more: i64): bool {
    if (i64(used) + more > MAX_BYTES) return false;
    this.capacity = i32(min(2 * (i64(used) + more), MAX_BYTES));
    const values = allocate(this.capacity);
    memory.copy(values, this.values, used);
    this.values = values;
    return true;
  }
}
