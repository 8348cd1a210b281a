/**
 * A backtracking matcher over UTF-8, for a program from `regex.vector.ts`. It declines a row that takes too many steps,
 * or that has a line break where `$` would care.
 */
import { answerFor, forgetAnswers } from '../../runtime/text/characters.as';
import { countCharacters, declineUnlessUtf8, findByte, widthAt } from '../../runtime/wasm/bytes.as';
import { Column, Kind } from '../../runtime/wasm/column.as';
import { copy } from '../../runtime/wasm/heap.as';

/** An instruction is four words: one of these, and its operands. Addresses count bytes from the program's start. */
enum Instruction {
  /** A greedy run of one character class: the address of its table, and the minimum and maximum count. */
  Run,
  /** Tries the first address, and backtracks to the second. */
  Split,
  Jump,
  /** Saves the position in a slot. Group `n` has slots `2n` and `2n + 1`. */
  Save,
  Start,
  End,
  /** The end, or a line break before it. */
  LastLineEnd,
  Match,
}

const SLOTS = memory.data(4 * 20);
/** This bounds the depth of the stack too. */
const MAX_TRIES = 4000;

let program: usize = 0;
let textStart: usize = 0;
let textEnd: usize = 0;
let triesLeft = 0;

/** A class's table has a flag for each ASCII character, and then the bit that stands for the class in `answerFor`. */
const TABLE_BYTES = 132;

/** @inline */
function isInClass(table: usize, at: usize): bool {
  const byte = load<u8>(at);
  return byte < 0x80 ? load<bool>(table + byte) : (answerFor(at, widthAt(at)) & load<i32>(table, 128)) !== 0;
}

/** LF, CR, U+0085, U+2028 or U+2029. */
function isLineBreak(at: usize): bool {
  const bytes = bswap(load<u32>(at));
  return bytes >> 24 === 10 || bytes >> 24 === 13 || bytes >> 16 === 0xc285 || bytes >> 9 === 0xe280a8 >> 1;
}

/** Where the match ends, or 0. */
function match(first: usize, from: usize): usize {
  if (--triesLeft < 0) return 0;
  let at = from;
  for (let next = first; triesLeft >= 0; next += 16) {
    const instruction = load<i32>(next);
    const operand = load<i32>(next, 4);
    if (instruction === Instruction.Run) {
      const least = load<i32>(next, 8);
      let count = 0;
      for (const most = load<i32>(next, 12); count < most && at < textEnd; count++) {
        if (!isInClass(program + operand, at)) break;
        if (load<i8>(at) >= 0) at++;
        else at += widthAt(at);
      }
      if (count < least) return 0;
      if (load<i32>(next, 16) === Instruction.Match) return at;
      for (; count > least && triesLeft >= 0; count--) {
        const end = match(next + 16, at);
        if (end) return end;
        do at--;
        while (load<i8>(at) < -64);
      }
    } else if (instruction === Instruction.Match) return at;
    else if (instruction === Instruction.Split) {
      const end = match(program + operand, at);
      if (end) return end;
      next = program + load<i32>(next, 8) - 16;
    } else if (instruction === Instruction.Jump) next = program + operand - 16;
    else if (instruction === Instruction.Save) {
      const earlier = load<usize>(SLOTS + 4 * operand);
      store<usize>(SLOTS + 4 * operand, at);
      const end = match(next + 16, at);
      if (!end) store<usize>(SLOTS + 4 * operand, earlier);
      return end;
    } else if (at !== (instruction === Instruction.Start ? textStart : textEnd)) {
      if (instruction === Instruction.LastLineEnd && isLineBreak(at)) triesLeft = -1;
      return 0;
    }
  }
  return 0;
}

/** Finds the next match, as group 0. The program begins with a table of the characters that a match can start with. */
function findFrom(from: usize): bool {
  for (let i = 0; i < 5; i++) v128.store(SLOTS + 16 * i, i32x4.splat(0));
  for (let at = from; at < textEnd && triesLeft >= 0; at++) {
    if (load<i8>(at) < -64 || !isInClass(program, at)) continue;
    const end = match(program + TABLE_BYTES, at);
    if (!end) continue;
    store<usize>(SLOTS, at);
    store<usize>(SLOTS, end, 4);
    return true;
  }
  return false;
}

/** @inline */
function startOf(group: i32): usize {
  return load<usize>(SLOTS + 8 * group);
}

/** @inline */
function endOf(group: i32): usize {
  return load<usize>(SLOTS + 8 * group, 4);
}

function prepare(out: Column, texts: Column, compiled: Column): void {
  if (!declineUnlessUtf8(out, texts)) forgetAnswers();
  program = compiled.start(0);
}

/** @inline */
function open(texts: Column, row: i32): void {
  textStart = texts.start(row);
  textEnd = textStart + texts.size(row);
  triesLeft = MAX_TRIES;
}

/** Whether there is a match, or for a result of integers, how many. */
export function countMatches(out: Column, texts: Column, compiled: Column): void {
  prepare(out, texts, compiled);
  for (let row = 0; row < out.length; row++) {
    if (out.skips(row)) continue;
    open(texts, row);
    let count = i32(findFrom(textStart));
    if (count && out.kind !== Kind.Boolean) while (findFrom(endOf(0))) count++;
    out.setInteger(row, count);
    if (triesLeft < 0) out.decline(row);
  }
}

/** The 1-based position of the first match, or 0. */
export function locateMatches(out: Column, texts: Column, compiled: Column): void {
  prepare(out, texts, compiled);
  for (let row = 0; row < out.length; row++) {
    if (out.skips(row)) continue;
    open(texts, row);
    out.set<i32>(row, findFrom(textStart) ? 1 + countCharacters(textStart, i32(startOf(0) - textStart)) : 0);
    if (triesLeft < 0) out.decline(row);
  }
}

/** A group of the first match. Without a match the result is empty, or with `isNullable`, NULL. */
export function extractMatches(out: Column, group: i32, isNullable: bool, texts: Column, compiled: Column): void {
  prepare(out, texts, compiled);
  for (let row = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    open(texts, row);
    if (findFrom(textStart)) out.put(row, startOf(group), i32(endOf(group) - startOf(group)));
    else if (isNullable && triesLeft >= 0) out.setNull(row);
    if (triesLeft < 0) out.decline(row);
  }
}

/** In a replacement, this byte is followed by the number of a group. */
const GROUP: u8 = 0xff;

/** @inline */
function append(out: Column, row: i32, address: usize, start: usize, end: usize): usize {
  const to = address ? out.extend(row, address, i32(end - start)) : 0;
  return to ? copy(to, start, i32(end - start)) : 0;
}

export function replaceMatches(out: Column, texts: Column, compiled: Column, replacement: Column): void {
  prepare(out, texts, compiled);
  const last = replacement.start(0) + replacement.size(0);
  for (let row = 0; row < out.length; row++) {
    let to = out.begin(row) ? out.reserve(row, 0) : 0;
    if (!to) continue;
    open(texts, row);
    let from = textStart;
    for (; to && findFrom(from); from = endOf(0)) {
      to = append(out, row, to, from, startOf(0));
      for (let at = replacement.start(0); at < last; at += 2) {
        const stop = findByte(at, last, GROUP);
        to = append(out, row, to, at, stop);
        at = stop;
        if (at < last) to = append(out, row, to, startOf(load<u8>(at, 1)), endOf(load<u8>(at, 1)));
      }
    }
    out.finish(row, triesLeft < 0 ? 0 : append(out, row, to, from, textEnd));
  }
}

/** Lists a group of each match or, if `group` is negative, the text around the matches. */
export function listMatches(out: Column, group: i32, texts: Column, compiled: Column): void {
  prepare(out, texts, compiled);
  const bytes = texts.totalSize;
  const parts = Column.child(Kind.Bytes, bytes + out.length, bytes);
  out.child = parts;
  for (let row = 0, count = 0, to = parts.values; row < out.length; row++) {
    if (!out.begin(row)) continue;
    open(texts, row);
    for (let from = textStart, isFound = true; isFound; from = endOf(0)) {
      isFound = findFrom(from);
      if (group < 0) to = copy(to, from, i32((isFound ? startOf(0) : textEnd) - from));
      else if (isFound) to = copy(to, startOf(group), i32(endOf(group) - startOf(group)));
      else break;
      parts.end(count++, to);
    }
    out.endList(row, count);
    if (triesLeft < 0) out.decline(row);
  }
}
