/** The Mersenne Twister, and the two functions that use it. The host passes in a generator's state for each call. */
import { Column, Kind } from '../../runtime/wasm/column.as';
import { allocate, copy } from '../../runtime/wasm/heap.as';
import { hexDigits } from '../strings/encodings.as';

const ROUND: usize = 4 * 624;

/** What the host keeps between calls: the state, its outputs, and how many bytes of those are left. */
const STATE = memory.data(i32(3 * ROUND) + 16, 16) + ROUND;
const OUTPUTS = STATE + ROUND;
const LEFT = OUTPUTS + ROUND;

export function twisterAt(): usize {
  return STATE;
}

/** The last 624 words are first moved to just before the next, so that no index wraps. */
function twist(): void {
  const last = STATE - ROUND;
  memory.copy(last, STATE, ROUND);
  for (let at: usize = 0; at < ROUND; at += 16) {
    const following = v128.load(last + at, 4);
    const mixed = i32x4.shr_u(v128.bitselect(following, v128.load(last + at), i32x4.splat(0x7fffffff)), 1);
    const odd = v128.and(i32x4.shr_s(i32x4.shl(following, 31), 31), i32x4.splat(0x9908b0df));
    let word = v128.xor(v128.xor(v128.load(last + at, 4 * 397), mixed), odd);
    v128.store(STATE + at, word);
    word = v128.xor(word, i32x4.shr_u(word, 11));
    word = v128.xor(word, v128.and(i32x4.shl(word, 7), i32x4.splat(0x9d2c5680)));
    word = v128.xor(word, v128.and(i32x4.shl(word, 15), i32x4.splat(0xefc60000)));
    v128.store(OUTPUTS + at, v128.xor(word, i32x4.shr_u(word, 18)));
  }
}

/**
 * How many random bytes are left, after generating more if there were none.
 * @inline
 */
function refilled(left: usize): usize {
  if (left) return left;
  twist();
  return ROUND;
}

export function uuids(out: Column): void {
  const digits = memory.data(32);
  let left = load<usize>(LEFT);
  for (let row = 0; row < out.length; row++) {
    const to = out.begin(row) ? out.reserve(row, 36) : 0;
    if (!to) continue;
    left = refilled(left);
    const draws = v128.load(LEFT - left);
    left -= 16;
    const marked = v128.bitselect(i32x4(0, 0x4000, 0x80000000, 0), draws, i32x4(0, 0xf000, 0xc0000000, 0));
    hexDigits(digits, i8x16.swizzle(marked, i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12)), false);
    store<u64>(to, load<u64>(digits));
    store<u64>(to, (u64(load<u32>(digits, 8)) << 8) | 45, 8);
    store<u64>(to, (u64(load<u32>(digits, 12)) << 8) | 45, 13);
    store<u64>(to, (u64(load<u32>(digits, 16)) << 8) | 45, 18);
    store<u64>(to, (u64(load<u32>(digits, 20)) << 8) | 45, 23);
    store<u64>(to, load<u64>(digits, 24), 28);
    out.end(row, to + 36);
  }
  store<usize>(LEFT, left);
}

/**
 * Writes `size` elements in a random order, and returns how many random bytes are left. See `shuffled` in `mersenne.ts`.
 * @inline
 */
function permute<T>(to: usize, from: usize, size: u32, left: usize): usize {
  const width = u32(sizeof<T>());
  for (let i: u32 = 0; i < size; ) {
    // A loop with no call in it keeps its values in registers.
    left = refilled(left);
    do {
      const bits = load<u32>(LEFT - left) >>> 1;
      left -= 4;
      const bound = i + 1;
      const remainder = bits % bound;
      if (i32(bits - remainder + i) < 0) break;
      const place = to + width * select<u32>(remainder, bits >>> clz(bound), bound & i);
      store<T>(to + width * i, load<T>(place));
      store<T>(place, load<T>(from + width * i));
      i = bound;
    } while (i < size && left);
  }
  return left;
}

/** The total over all the rows of the result, given that of a column that may be a constant. */
function totalFor(out: Column, lists: Column, total: i32): i32 {
  return lists.mask ? total : out.length * total;
}

function shuffleNumbers<T>(out: Column, lists: Column): void {
  const width = u32(sizeof<T>());
  out.child = Column.child(lists.child.kind, 0, width * totalFor(out, lists, lists.totalSize));
  let left = load<usize>(LEFT);
  for (let row = 0, count = 0; row < out.length; row++) {
    if (lists.isNull(row)) out.setNull(row);
    if (!out.begin(row)) continue;
    const size = lists.size(row);
    left = permute<T>(out.child.values + width * count, lists.child.values + width * lists.offset(row), size, left);
    count += size;
    out.endList(row, count);
  }
  store<usize>(LEFT, left);
}

/** Shuffles each text's start and end as one 64-bit number, and then copies its bytes. */
function shuffleTexts(out: Column, lists: Column): void {
  const texts = lists.child;
  const first = lists.offset(0);
  const given = lists.totalSize;
  const bytes = texts.offset(first + given) - texts.offset(first);
  const made = Column.child(Kind.Bytes, totalFor(out, lists, given), totalFor(out, lists, bytes));
  out.child = made;
  const spans = allocate(8 * given);
  for (let i = 0; i < given; i++) store<u64>(spans + 8 * i, load<u64>(texts.offsets + 4 * (first + i)));
  const shuffled = allocate(8 * given);
  const source = texts.values;
  const target = made.values;
  const ends = made.offsets + 4;
  let left = load<usize>(LEFT);
  for (let row = 0, count = 0, to = target; row < out.length; row++) {
    if (lists.isNull(row)) out.setNull(row);
    if (!out.begin(row)) continue;
    const size = lists.size(row);
    left = permute<u64>(shuffled, spans + 8 * (lists.offset(row) - first), size, left);
    for (let span = shuffled, end = span + 8 * size; span < end; span += 8) {
      to = copy(to, source + load<i32>(span), load<i32>(span, 4) - load<i32>(span));
      store<i32>(ends + 4 * count++, i32(to - target));
    }
    out.endList(row, count);
  }
  store<usize>(LEFT, left);
}

/** For texts, or numbers of four or eight bytes. No element may be NULL. */
export function shuffle(out: Column, lists: Column): void {
  const kind = lists.child.kind;
  if (kind === Kind.Bytes) shuffleTexts(out, lists);
  else if (kind === Kind.Int32 || kind === Kind.Float) shuffleNumbers<u32>(out, lists);
  else shuffleNumbers<u64>(out, lists);
}
