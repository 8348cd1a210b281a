/** Writes a variant: the metadata, which is a dictionary of the keys of all its objects, and then the value. */
import { fail, quoted } from '../errors.js';
import { type JsonName, type JsonTokenizer, Token } from '../json/tokenizer.js';
import { fitsBigint } from '../numbers/integers.js';
import { checkSize, type Settings } from '../settings.js';
import { ByteWriter } from '../text/byte-writer.js';
import { encodeUtf8 } from '../text/utf8.js';
import { BIGINT, type DataType, DOUBLE, decimalType, isIntegral, MAX_PRECISION, STRING } from '../types.js';
import type { List, MapValue, Value } from '../values.js';
import { decodeVariant } from './decode.js';
import { BASIC, PRIMITIVE, Scalar, type Tree, UUID, VERSION } from './tree.js';

const MAX_SHORT_STRING = 63;
const MAX_CACHED_KEYS = 1024;
const DECIMAL_DIGITS = [9, 18, 38];
const scratch = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

const header = (basic: number, detail: number): number => basic | (detail << 2);
/** The number of bytes that an unsigned integer needs. */
const bytesFor = (greatest: number): number => Math.max(1, 4 - (Math.clz32(greatest) >> 3));

interface Key extends JsonName {
  /** Its index in the dictionary of the latest variant that had it. */
  id: number;
}

interface Member {
  readonly key: Key;
  readonly offset: number;
}

export function encodeVariant(tree: Tree, settings: Pick<Settings, 'limits'>): Uint8Array {
  const out = new ByteWriter(64);
  new VariantBuilder(settings).writeTree(tree, out);
  return out.bytes.slice(0, out.length);
}

/** Reuse one for a column, whose rows mostly have the same keys. */
export class VariantBuilder {
  private readonly value = new ByteWriter(64);
  private readonly knownKeys = new Map<string, Key>();
  /** The first `keyCount` are this variant's keys. The rest are left from the last one, and predict those to come. */
  private readonly dictionary: Key[] = [];
  private keyCount = 0;
  /** Kept for as long as the dictionary stays the same. */
  private readonly metadata = new ByteWriter(64);

  constructor(private readonly settings: Pick<Settings, 'limits'>) {}

  /** Appends the value at the current token to `out`. Returns false if it is malformed. */
  writeJson(tokens: JsonTokenizer, out: ByteWriter): boolean {
    this.begin();
    const isValid = this.addJson(tokens, tokens.token);
    if (isValid) this.finish(out);
    return isValid;
  }

  writeTree(tree: Tree, out: ByteWriter): void {
    this.begin();
    this.addTree(tree);
    this.finish(out);
  }

  private begin(): void {
    this.value.length = 0;
    this.keyCount = 0;
    if (this.knownKeys.size <= MAX_CACHED_KEYS) return;
    this.knownKeys.clear();
    this.dictionary.length = this.metadata.length = 0;
  }

  private finish(out: ByteWriter): void {
    const { dictionary, metadata, value } = this;
    if (metadata.length === 0 || dictionary.length !== this.keyCount) this.writeMetadata();
    out.copy(metadata.bytes, 0, metadata.length);
    out.copy(value.bytes, 0, value.length);
  }

  private writeMetadata(): void {
    const { dictionary, metadata: out } = this;
    dictionary.length = this.keyCount;
    out.length = 0;
    let size = 0;
    for (const { bytes } of dictionary) size += bytes.length;
    const width = bytesFor(Math.max(size, dictionary.length));
    out.byte(VERSION | ((width - 1) << 6));
    out.integer(dictionary.length, width);
    let offset = 0;
    for (const { bytes } of dictionary) {
      out.integer(offset, width);
      offset += bytes.length;
    }
    out.integer(size, width);
    for (const { bytes } of dictionary) out.copy(bytes);
  }

  private keyOf(text: string): Key {
    let key = this.knownKeys.get(text);
    if (!key) {
      key = { text, bytes: encodeUtf8(text), id: 0 };
      this.knownKeys.set(text, key);
    }
    if (key.id < this.keyCount && this.dictionary[key.id] === key) return key;
    // The prediction failed, so the keys after this one are forgotten too.
    this.dictionary.length = this.keyCount;
    this.metadata.length = 0;
    key.id = this.keyCount++;
    this.dictionary.push(key);
    return key;
  }

  private currentKey(tokens: JsonTokenizer): Key {
    const isPredicted = this.keyCount < this.dictionary.length && tokens.hasName(this.dictionary[this.keyCount]);
    return isPredicted ? this.dictionary[this.keyCount++] : this.keyOf(tokens.name());
  }

  private addJson(tokens: JsonTokenizer, token: Token): boolean {
    const { value } = this;
    const start = value.length;
    if (token === Token.StartObject) {
      const members: Member[] = [];
      for (let next = tokens.next(); next !== Token.EndObject; next = tokens.next()) {
        if (next !== Token.Name || !(tokens.nameSpan.isVerbatim || tokens.name().isWellFormed())) return false;
        members.push({ key: this.currentKey(tokens), offset: value.length - start });
        if (!this.addJson(tokens, tokens.next())) return false;
      }
      this.endObject(start, members);
    } else if (token === Token.StartArray) {
      const offsets: number[] = [];
      for (let next = tokens.next(); next !== Token.EndArray; next = tokens.next()) {
        offsets.push(value.length - start);
        if (!this.addJson(tokens, next)) return false;
      }
      this.endArray(start, offsets);
    } else if (token === Token.String) {
      if (tokens.takeStringError()) return false;
      if (tokens.value.isVerbatim) this.addString(tokens.bytes, tokens.value.start, tokens.value.end);
      else if (tokens.text().isWellFormed()) this.addScalar(new Scalar(STRING, tokens.text()));
      else return false;
    } else if (token === Token.Integer && (tokens.integer | 0) === tokens.integer) this.addInt32(tokens.integer);
    else if (token === Token.Integer || token === Token.Float) this.addScalar(numberOf(tokens.text()));
    else if (token === Token.True) this.addCode(PRIMITIVE.true);
    else if (token === Token.False) this.addCode(PRIMITIVE.false);
    else if (token === Token.Null) this.addCode(PRIMITIVE.null);
    else return false;
    return true;
  }

  private addTree(tree: Tree): void {
    const start = this.value.length;
    const add = (child: Tree): number => {
      const offset = this.value.length - start;
      this.addTree(child);
      return offset;
    };
    if (tree === null) this.addCode(PRIMITIVE.null);
    else if (tree instanceof Scalar) this.addScalar(tree);
    else if (Array.isArray(tree)) this.endArray(start, tree.map(add));
    else
      this.endObject(
        start,
        Array.from(tree, ([key, child]) => ({ key: this.keyOf(key), offset: add(child) })),
      );
  }

  /** An object's header lists its members in the order of their keys. Their values stay in the order given. */
  private endObject(start: number, members: Member[]): void {
    sortByKey(members);
    const { value } = this;
    const size = value.length - start;
    const width = bytesFor(size);
    const idWidth = bytesFor(this.keyCount);
    const isLarge = members.length > 0xff;
    const end = this.openHeader(start, (isLarge ? 5 : 2) + members.length * (idWidth + width) + width);
    value.byte(header(BASIC.object, (Number(isLarge) << 4) | ((idWidth - 1) << 2) | (width - 1)));
    value.integer(members.length, isLarge ? 4 : 1);
    let previous: Key | undefined;
    for (const { key } of members) {
      if (key === previous) failOnDuplicateKey(key.text);
      value.integer(key.id, idWidth);
      previous = key;
    }
    for (const { offset } of members) value.integer(offset, width);
    value.integer(size, width);
    value.length = end;
  }

  private endArray(start: number, offsets: number[]): void {
    const { value } = this;
    const size = value.length - start;
    const width = bytesFor(size);
    const isLarge = offsets.length > 0xff;
    const end = this.openHeader(start, (isLarge ? 5 : 2) + (offsets.length + 1) * width);
    value.byte(header(BASIC.array, (Number(isLarge) << 2) | (width - 1)));
    value.integer(offsets.length, isLarge ? 4 : 1);
    for (const offset of offsets) value.integer(offset, width);
    value.integer(size, width);
    value.length = end;
  }

  /** Moves the children up to make room for their header, and rewinds to write it. Returns where they now end. */
  private openHeader(start: number, headerSize: number): number {
    const { value } = this;
    const end = value.length;
    checkSize(end - start, this.settings);
    value.openGap(start, headerSize);
    return end + headerSize;
  }

  private addCode(code: number): void {
    this.value.byte(header(BASIC.primitive, code));
  }

  private addInt32(integer: number): void {
    const rank = (integer << 24) >> 24 === integer ? 0 : (integer << 16) >> 16 === integer ? 1 : 2;
    this.addCode(PRIMITIVE.int8 + rank);
    this.value.integer(integer, 1 << rank);
  }

  private addString(bytes: Uint8Array, start = 0, end = bytes.length): void {
    if (end - start > MAX_SHORT_STRING) this.addFixed(PRIMITIVE.string, end - start, 4);
    else this.value.byte(header(BASIC.shortString, end - start));
    this.value.copy(bytes, start, end);
  }

  private addFixed(code: number, integer: number | bigint, width: number): void {
    this.addCode(code);
    this.addWords(BigInt(integer), width);
  }

  private addWords(integer: bigint, width: number): void {
    for (let i = 0; i < width; i += 4) this.value.integer(Number(BigInt.asIntN(32, integer >> BigInt(8 * i))), 4);
  }

  private addScalar({ type, value }: Scalar): void {
    if (type === UUID) {
      this.addCode(PRIMITIVE.uuid);
      for (const [pair] of (value as string).matchAll(/\w\w/g)) this.value.byte(Number.parseInt(pair, 16));
      return;
    }
    switch (type.kind) {
      case 'boolean':
        this.addCode(value ? PRIMITIVE.true : PRIMITIVE.false);
        break;
      case 'bigint':
        if (BigInt.asIntN(32, value as bigint) === value) this.addInt32(Number(value));
        else this.addFixed(PRIMITIVE.int8 + 3, value as bigint, 8);
        break;
      case 'decimal': {
        const rank = DECIMAL_DIGITS.findIndex((digits) => type.precision <= digits);
        this.addCode(PRIMITIVE.decimal4 + rank);
        this.value.byte(type.scale);
        this.addWords(value as bigint, 4 << rank);
        break;
      }
      case 'float':
        scratch.setFloat32(0, value as number);
        this.addFixed(PRIMITIVE.float, scratch.getInt32(0), 4);
        break;
      case 'double':
        scratch.setFloat64(0, value as number);
        this.addFixed(PRIMITIVE.double, scratch.getBigInt64(0), 8);
        break;
      case 'date':
      case 'timestamp':
      case 'timestamp_ntz':
        this.addFixed(PRIMITIVE[type.kind], value as number | bigint, type.kind === 'date' ? 4 : 8);
        break;
      case 'binary':
        this.addFixed(PRIMITIVE.binary, (value as Uint8Array).length, 4);
        this.value.copy(value as Uint8Array);
        break;
      default:
        this.addString(encodeUtf8(value as string));
    }
  }
}

const failOnDuplicateKey = (key: string): never =>
  fail('VARIANT_DUPLICATE_KEY', `The object has the key ${quoted(key)} twice.`);

/** Most objects are small, and for those an insertion sort is several times as fast as `Array.sort`. */
function sortByKey(members: Member[]): void {
  if (members.length > 16) members.sort((a, b) => (a.key.text < b.key.text ? -1 : 1));
  for (let i = 1; i < members.length; i++) {
    const member = members[i];
    let at = i;
    for (; at > 0 && member.key.text < members[at - 1].key.text; at--) members[at] = members[at - 1];
    members[at] = member;
  }
}

/** A JSON number is exact unless it has an exponent, or more digits than a decimal holds. */
function numberOf(text: string): Scalar {
  if (/^-?[\d.]+$/.test(text)) {
    const point = text.indexOf('.');
    const unscaled = BigInt(text.replace('.', ''));
    if (point < 0 && fitsBigint(unscaled)) return new Scalar(BIGINT, unscaled);
    const digits = text.replace(/^-?0?|\./g, '').length;
    if (digits <= MAX_PRECISION)
      return new Scalar(decimalType(digits, point < 0 ? 0 : text.length - 1 - point), unscaled);
  }
  return new Scalar(DOUBLE, Number(text));
}

// Variant trees from SQL values.

function objectOf(keys: readonly string[], valueAt: (position: number) => Tree): Map<string, Tree> {
  const object = new Map<string, Tree>();
  for (const [i, key] of keys.entries()) {
    if (object.has(key)) failOnDuplicateKey(key);
    object.set(key, valueAt(i));
  }
  return object;
}

export function treeOfValue(value: Value, type: DataType): Tree {
  if (value === null) return null;
  switch (type.kind) {
    case 'variant':
      return decodeVariant(value as Uint8Array);
    case 'array':
      return (value as List).map((element) => treeOfValue(element, type.element));
    case 'map': {
      const { keys, values } = value as MapValue;
      return objectOf(keys as string[], (i) => treeOfValue(values[i], type.value));
    }
    case 'struct': {
      const names = type.fields.map(({ name }) => name);
      return objectOf(names, (i) => treeOfValue((value as List)[i], type.fields[i].type));
    }
    default:
      return isIntegral(type) ? new Scalar(BIGINT, BigInt(value as number)) : new Scalar(type, value);
  }
}
