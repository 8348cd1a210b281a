/**
 * Prepares calls of the kernels in `datetimes.as.ts`: a zone becomes a column of offsets, and a pattern becomes bytes.
 */

import { MONTH_NAMES, WEEKDAY_NAMES } from '../../runtime/datetime/calendar.js';
import { MICROS_PER_SECOND } from '../../runtime/datetime/clock.js';
import type { Zone } from '../../runtime/datetime/zones.js';
import { orNothing } from '../../runtime/errors.js';
import { WORD } from '../../runtime/numbers/words.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { arrayType, BIGINT, BINARY, INT, STRING } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { type Vector, wordsOf } from '../../runtime/vectors/vector.js';
import { calling, constantArgument, firstAnd, maskOf, type VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import type { Argument, Work } from '../../runtime/wasm/kernels.js';
import { exactKernel } from '../operators/exact.vector.js';
import { type Piece, readPattern } from './patterns/pattern.js';

const NO_OFFSET = -(2 ** 31);

/** The zone's offset at each timestamp of the first argument. */
function offsetsIn({ fixedOffset, offsetAt }: Zone, { args: [timestamps], rows, skip, memory }: Work): Argument {
  if (fixedOffset !== undefined) return constantArgument(fixedOffset, INT);
  const [words, mask] = [wordsOf(timestamps.vector.values as BigInt64Array), maskOf(timestamps)];
  const values = memory.allocate(Int32Array, rows);
  for (let row = 0; row < rows; row++) {
    const micros = words[2 * (row & mask) + 1] * WORD + (words[2 * (row & mask)] >>> 0);
    const isKnown = Number.isSafeInteger(micros) && !skip?.[row];
    values[row] = isKnown ? offsetAt(Math.floor(micros / MICROS_PER_SECOND)) : NO_OFFSET;
  }
  return { vector: { values }, type: INT };
}

export const timestampWriter = (zone: Zone): VectorKernel =>
  calling('timestampsToText', (work) => [work.args[0], offsetsIn(zone, work)]);

const lettersOf = (piece: Piece): string => (piece.kind === 'field' ? piece.letter.repeat(piece.count) : piece.kind);

function bytesOf(pieces: readonly Piece[]): Uint8Array {
  const pairs = pieces.flatMap((piece) => {
    if (piece.kind === 'field') return [piece.letter.charCodeAt(0), piece.count];
    return piece.kind === 'text' ? Array.from(encodeUtf8(piece.text), (byte) => [0, byte]).flat() : [];
  });
  return Uint8Array.from(pairs);
}

const piecesOf = (pattern: Value | undefined, use: 'format' | 'parse'): Piece[] | undefined =>
  typeof pattern === 'string' ? orNothing(() => readPattern(pattern, use)) : undefined;

const WRITTEN = /^(text|y{1,4}|M{1,4}|[QdHhms]{1,2}|E{1,4}|a|S{1,6})$/;

/** `undefined` unless the pattern is a constant and the kernel supports all its fields. */
export function patternWriter(pattern: Value | undefined, zone: Zone): VectorKernel | undefined {
  const pieces = piecesOf(pattern, 'format');
  if (!pieces?.every((piece) => WRITTEN.test(lettersOf(piece)))) return undefined;
  const compiled = constantArgument(bytesOf(pieces), BINARY);
  const words = constantArgument([...MONTH_NAMES, ...WEEKDAY_NAMES, 'AM', 'PM'], arrayType(STRING));
  return calling('formatTimestamps', (work) => [work.args[0], offsetsIn(zone, work), compiled, words]);
}

/** The same, for a first argument in seconds since the epoch. */
export function patternWriterOfSeconds(pattern: Value | undefined, zone: Zone): VectorKernel | undefined {
  const [write, toMicros] = [patternWriter(pattern, zone), exactKernel('*', { by: 1_000_000n, wraps: true })];
  return (
    write &&
    ((work) => write({ ...work, args: [{ vector: toMicros?.({ ...work, type: BIGINT }) as Vector, type: BIGINT }] }))
  );
}

/** The fields that the kernel can parse, sorted by letter: a full date, and optionally the time from the hour down. */
const READ = /^(HH )?MM( SSSSSS)? dd( mm)?( ss)? yyyy$/;

/**
 * `undefined` unless the kernel supports the pattern and the zone has a fixed offset. See `parseDatetimes` for
 * `isOpen`.
 */
export function patternReader(
  pattern: Value | undefined,
  { fixedOffset }: Zone,
  isOpen = false,
): VectorKernel | undefined {
  const pieces = piecesOf(pattern, 'parse') ?? [];
  const fields = pieces.filter(({ kind }) => kind !== 'text').map(lettersOf);
  const [isRead, ...times] = READ.exec(fields.sort().join(' ')) ?? [];
  const [hours, fraction, minutes, seconds] = times.map(Boolean);
  const hasNoGap = (hours || !minutes) && (minutes || !seconds) && (isOpen || !fraction);
  const hasDigits = pieces.some((piece) => piece.kind === 'text' && /\d/.test(piece.text));
  if (!isRead || !hasNoGap || hasDigits || fixedOffset === undefined) return undefined;
  return calling('parseDatetimes', firstAnd(bytesOf(pieces)), fixedOffset, +isOpen);
}
