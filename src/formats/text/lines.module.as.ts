/** Writes rows as lines of CSV or JSON, by walking the tree of cells that `write.ts` lays out. */
import { writeJsonText } from '../../functions/json/quote.as';
import { writeDecimal, writeInteger } from '../../runtime/wasm/digits.as';
import { allocate, copy } from '../../runtime/wasm/heap.as';
import { writeCsvText, writeSpreadsheetText } from '../csv/quote.as';
import { writeAnyDate, writeBase64, writeFloating, writeTimestamp, writeWide } from './scalars.as';

export { allocate, reset } from '../../runtime/wasm/heap.as';

enum Form {
  Boolean,
  Int8,
  Int16,
  Int32,
  Int64,
  Int128,
  Float,
  Double,
  Date,
  WallClock,
  Instant,
  Raw,
  Base64,
  CsvText,
  SpreadsheetText,
  JsonText,
  Parts,
}

/** A column, and how to write it: see `CellFormat`. */
@unmanaged
class Cell {
  form!: Form;
  detail!: i32;
  nulls!: usize;
  values!: usize;
  offsets!: usize;
  /** The first of the parts, or what a form that quotes is to quote. */
  child!: usize;
  next!: usize;
  /** What comes before a value, what comes after it, and what stands for a NULL. */
  texts!: usize;
  openSize!: i32;
  closeSize!: i32;
  nullSize!: i32;

  @inline get<T>(row: i32): T {
    return load<T>(this.values + usize(row) * sizeof<T>());
  }

  @inline offset(row: i32): i32 {
    return load<i32>(this.offsets + 4 * row);
  }
}

/** @inline */
function cellAt(address: usize): Cell {
  return changetype<Cell>(address);
}

/** More than any value of fixed width takes. */
const SCALAR_BYTES: usize = 128;
const GROWTH: usize = 1 << 16;
const QUOTE: u8 = 0x22;

/** The lines are the last thing on the heap, so they grow in place. */
let limit: usize = 0;

/** @inline */
function reserve(to: usize, bytes: usize): void {
  if (to + bytes + SCALAR_BYTES > limit) limit = allocate(bytes + GROWTH) + bytes + GROWTH;
}

export function writeLines(to: usize, line: Cell, rows: i32): usize {
  limit = to;
  for (let row = 0; row < rows; row++) to = writeNested(to, line, row);
  return to;
}

function writeNested(to: usize, cell: Cell, row: i32): usize {
  reserve(to, cell.openSize);
  to = copy(to, cell.texts, cell.openSize);
  if (cell.form === Form.Parts) {
    const first = cell.offsets ? cell.offset(row) : row;
    const end = cell.offsets ? cell.offset(row + 1) : row + 1;
    for (let element = first; element < end; element++) {
      if (element > first) store<u8>(to++, 0x2c);
      for (let part = cell.child; part; part = cellAt(part).next) to = writeCell(to, cellAt(part), element);
    }
  } else to = requoted(to, cell, row);
  reserve(to, cell.closeSize);
  return copy(to, cell.texts + cell.openSize, cell.closeSize);
}

/** Writes the value, writes a quoted copy just after it, and moves that copy back. */
function requoted(start: usize, cell: Cell, row: i32): usize {
  const end = writeCell(start, cellAt(cell.child), row);
  // The key of a map must be a string, and may be one already.
  if (cell.form === Form.JsonText && load<u8>(start) === QUOTE) return end;
  const size = writeText(end, cell.form, start, i32(end - start)) - end;
  memory.copy(start, end, size);
  return start + size;
}

/** @inline */
function writeText(to: usize, form: Form, from: usize, size: i32): usize {
  reserve(to, usize(size) * (form === Form.JsonText ? 6 : 2));
  if (form === Form.CsvText) return writeCsvText(to, from, size);
  if (form === Form.JsonText) return writeJsonText(to, from, size);
  if (form === Form.SpreadsheetText) return writeSpreadsheetText(to, from, size);
  return form === Form.Raw ? copy(to, from, size) : writeBase64(to, from, size);
}

function writeCell(to: usize, cell: Cell, row: i32): usize {
  if (cell.nulls && load<u8>(cell.nulls + row)) {
    reserve(to, cell.nullSize);
    return copy(to, cell.texts + cell.openSize + cell.closeSize, cell.nullSize);
  }
  const form = cell.form;
  if (form === Form.Parts || cell.child) return writeNested(to, cell, row);
  reserve(to, cell.openSize);
  to = copy(to, cell.texts, cell.openSize);
  if (form < Form.Raw) to = writeScalar(to, cell, row);
  else to = writeText(to, form, cell.values + cell.offset(row), cell.offset(row + 1) - cell.offset(row));
  return cell.closeSize ? copy(to, cell.texts + cell.openSize, cell.closeSize) : to;
}

/** @inline */
function writeScalar(to: usize, cell: Cell, row: i32): usize {
  switch (cell.form) {
    case Form.Boolean:
      store<u64>(to, cell.get<u8>(row) ? 0x65757274 : 0x65736c6166);
      return to + 5 - cell.get<u8>(row);
    case Form.Int8:
      return writeInteger(to, cell.get<i8>(row));
    case Form.Int16:
      return writeInteger(to, cell.get<i16>(row));
    case Form.Int32:
      return writeInteger(to, cell.get<i32>(row));
    case Form.Int64:
      return writeDecimal(to, cell.get<i64>(row), cell.detail);
    case Form.Int128:
      return writeWide(to, cell.values + 16 * row, cell.detail);
    case Form.Float:
      return writeFloating<f32>(to, cell.get<f32>(row), cell.detail === 1);
    case Form.Double:
      return writeFloating<f64>(to, cell.get<f64>(row), cell.detail === 1);
    case Form.Date:
      return writeAnyDate(to, cell.get<i32>(row));
    default:
      return writeTimestamp(
        to,
        cell.get<i64>(row),
        cell.offsets ? cell.offset(row) : cell.detail,
        cell.form === Form.Instant,
      );
  }
}
