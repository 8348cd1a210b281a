/** A vector as kernels see it. `kernels.ts` reads and writes these fields by position, so keep their order. */
import { allocate, copy } from './heap.as';

/** In the `nulls` of a result: the kernel leaves this row to the scalar body, which also raises every error. */
const DECLINED: u8 = 2;
/** Past this many bytes in one result, the remaining rows are declined. */
const MAX_BYTES: i64 = 1 << 26;

export enum Kind {
  /** A decimal of 128 bits. */
  Wide,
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

/** What the integers of a column count, where that matters to how they are written. */
export enum Time {
  None,
  Date,
  Timestamp,
  LocalTimestamp,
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
  child: Column = changetype<Column>(0);
  /** The next argument, or the next child. 0 after the last. */
  next: Column = changetype<Column>(0);
  /** The room for a result's bytes, and the most that one value may have. */
  capacity!: i32;
  valueSize!: i32;
  /** Of a decimal. */
  scale!: i32;
  time!: Time;
  /** For a kernel's own use. */
  tag!: i32;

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

  /** Any integer, date or timestamp, or the low half of a decimal. */
  @inline integer(row: i32): i64 {
    const kind = this.kind;
    if (kind === Kind.Int64) return this.get<i64>(row);
    if (kind === Kind.Int32) return this.get<i32>(row);
    if (kind === Kind.Wide) return load<i64>(this.values + 16 * (row & this.mask));
    return kind === Kind.Int16 ? this.get<i16>(row) : this.get<i8>(row);
  }

  /** Whether the value fits 64 bits, so that `integer` returns all of it. */
  @inline isShort(row: i32): bool {
    return this.kind !== Kind.Wide || load<i64>(this.values + 16 * (row & this.mask), 8) === this.integer(row) >> 63;
  }

  /** Rows `2n` and `2n + 1` of doubles. */
  @inline pair(row: i32): v128 {
    return this.mask ? v128.load(this.values + 8 * row) : v128.load64_splat(this.values);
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

  /** The bytes or elements of all the rows. */
  @inline get totalSize(): i32 {
    return load<i32>(this.offsets + 4 * this.length) - this.offset(0);
  }

  // The rest is for a result.

  @inline set<T>(row: i32, value: T): void {
    store<T>(this.values + usize(row) * sizeof<T>(), value);
  }

  @inline setInteger(row: i32, value: i64): void {
    const kind = this.kind;
    if (kind === Kind.Int64) this.set<i64>(row, value);
    else if (kind === Kind.Int32) this.set<i32>(row, i32(value));
    else if (kind === Kind.Wide) this.set<v128>(row, i64x2.replace_lane(i64x2.splat(value), 1, value >> 63));
    else if (kind === Kind.Int16) this.set<i16>(row, i16(value));
    else this.set<i8>(row, i8(value));
  }

  @inline skips(row: i32): bool {
    return load<u8>(this.nulls + row) !== 0;
  }

  @inline setNull(row: i32): void {
    store<u8>(this.nulls + row, 1);
  }

  /** A row that is skipped stays so. */
  @inline decline(row: i32): void {
    if (load<u8>(this.nulls + row) === 0) store<u8>(this.nulls + row, DECLINED);
  }

  /** Starts a row of bytes or elements as empty. Returns false if the row is to be skipped. */
  @inline begin(row: i32): bool {
    const at = this.offsets + 4 * row;
    store<i32>(at, load<i32>(at), 4);
    return load<u8>(this.nulls + row) === 0;
  }

  /** Where the row's bytes go, with room for this many. If they are too many, the row is declined and this is 0. */
  @inline reserve(row: i32, bytes: i64): usize {
    return this.extend(row, this.values + load<i32>(this.offsets + 4 * row), bytes);
  }

  /** The same, for a row that has been written up to this address. It may move. */
  @inline extend(row: i32, address: usize, bytes: i64): usize {
    const used = i32(address - this.values);
    const end = i64(used) + bytes;
    const isAllowed = end - i64(load<i32>(this.offsets + 4 * row)) <= i64(this.valueSize);
    if (isAllowed && (end <= i64(this.capacity) || this.grow(used, bytes))) return this.values + used;
    this.decline(row);
    return 0;
  }

  /** Makes these bytes the whole row. */
  @inline put(row: i32, from: usize, size: i32): void {
    const to = this.reserve(row, size);
    if (to) this.end(row, copy(to, from, size));
  }

  /** Ends the row's bytes at this address. */
  @inline end(row: i32, address: usize): void {
    store<i32>(this.offsets + 4 * row, i32(address - this.values), 4);
  }

  /** The same, where the address may be 0 for a row that could not be written. */
  @inline finish(row: i32, address: usize): void {
    if (address) this.end(row, address);
    else this.decline(row);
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
