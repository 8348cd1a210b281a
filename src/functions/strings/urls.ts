/** Functions that parse, encode and decode URLs. */

import { defineFunction } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { optional } from '../../ir/parameters.js';
import { INT32 } from '../../runtime/bounds.js';
import { fail, quoted } from '../../runtime/errors.js';
import { digitValue } from '../../runtime/numbers/digits.js';
import { failIfAnsi } from '../../runtime/settings.js';
import { decodeUtf8, encodeUtf8, isValidUtf8, wellFormed } from '../../runtime/text/utf8.js';
import { STRING } from '../../runtime/types.js';
import { textScalar, type WriteBytes, writingKernel } from '../bytewise.js';
import { regexCache } from '../regex/regex.js';
import { sizeChecked, TEXT } from './rules.js';

// Parses URLs as `java.net.URI` does: strictly by RFC 2396 and, unlike JavaScript's `URL`, without normalising.

/** Keyed by the part names that `parse_url` takes. */
type UrlParts = Readonly<
  Record<'PROTOCOL' | 'AUTHORITY' | 'USERINFO' | 'HOST' | 'PATH' | 'QUERY' | 'FILE' | 'REF', string | undefined>
>;

const URL_SHAPE = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/;
const SERVER_SHAPE = /^(?:([^@[\]]*)@)?(\[.*\]|[^:]*)(?::(\d*))?$/;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
/** A label is letters, digits and inner hyphens. The last of several does not start with a digit. */
const BAD_HOSTNAME = /^$|[^a-z\d.-]|^[.-]|\.[.-]|-\.|-$|\.\d[^.]*\.?$/i;
const NEVER_ALLOWED = /[\p{Cc}\p{Z}"<>\\^`{|}]/u;
const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;
const BRACKET = /[[\]]/;

function isIpv4(host: string): boolean {
  const bytes = host.split('.');
  return bytes.length === 4 && bytes.every((byte) => /^\d+$/.test(byte) && Number(byte) < 256);
}

function isIpv6(host: string): boolean {
  const address = /^\[([\da-f:.]+)(?:%[\w.]+)?\]$/i.exec(host)?.[1] ?? '';
  const halves = address.replace(/(?<=:)[\d.]+$/, (tail) => (isIpv4(tail) ? '0:0' : tail)).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const isComplete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** An authority that is not a valid server, such as one with an underscore, is still allowed. It just has no host. */
function parseServer(authority: string): { user: string | undefined; host: string } | undefined {
  const [, user, host = '', port = ''] = SERVER_SHAPE.exec(authority) ?? [];
  return (!BAD_HOSTNAME.test(host) || isIpv4(host) || isIpv6(host)) && Number(port) <= INT32[1]
    ? { user, host }
    : undefined;
}

/** `undefined` if it is not a valid URL. */
function readUrl(url: string): UrlParts | undefined {
  const shape = URL_SHAPE.exec(url);
  if (!shape || NEVER_ALLOWED.test(url)) return undefined;
  const [, scheme, authority, path, query, fragment] = shape as (string | undefined)[];
  const server = authority ? parseServer(authority) : undefined;
  const file = query === undefined ? path : `${path}?${query}`;
  // An opaque URL, such as `mailto:me`, has no parts after its scheme.
  const isOpaque = scheme !== undefined && authority === undefined && !path?.startsWith('/');

  const isEmpty = (isOpaque && file === '') || (authority === '' && file === '' && fragment === undefined);
  const hasStrayBracket = !isOpaque && BRACKET.test(`${server ? '' : authority}${path}`);
  // The % before an IPv6 zone id is not an escape.
  const hasBrokenEscape =
    url.includes('%') && BROKEN_ESCAPE.test(server ? url.replace(server.host, (host) => host.replace('%', '')) : url);
  if (isEmpty || hasStrayBracket || hasBrokenEscape || (scheme !== undefined && !SCHEME.test(scheme))) return undefined;
  return {
    PROTOCOL: scheme,
    AUTHORITY: authority || undefined,
    USERINFO: server?.user,
    HOST: server?.host,
    PATH: isOpaque ? undefined : path,
    QUERY: isOpaque ? undefined : query,
    FILE: isOpaque ? undefined : file,
    REF: fragment,
  };
}

const [SPACE, PERCENT, PLUS] = [0x20, 0x25, 0x2b];
const HEX_DIGITS = '0123456789ABCDEF';
const IS_UNRESERVED = /* @__PURE__ */ Uint8Array.from(
  { length: 0x100 },
  (_, byte) => +/[\w.*-]/.test(String.fromCharCode(byte)),
);

/** Encodes as an HTML form does: `a b/c` becomes `a+b%2Fc`. */
const encodeForm: WriteBytes = (bytes, start, end, out) => {
  if (!isValidUtf8(bytes, start, end)) {
    const repaired = encodeUtf8(wellFormed(decodeUtf8(bytes, start, end)));
    return encodeForm(repaired, 0, repaired.length, out);
  }
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (IS_UNRESERVED[byte] || byte === SPACE) out.byte(byte === SPACE ? PLUS : byte);
    else out.integer(PERCENT | (HEX_DIGITS.charCodeAt(byte >> 4) << 8) | (HEX_DIGITS.charCodeAt(byte & 15) << 16), 3);
  }
  return true;
};

/** Returns false if a `%` is not followed by two hexadecimal digits. */
const decodeForm: WriteBytes = (bytes, start, end, out) => {
  for (let at = start; at < end; ) {
    // Java repairs invalid UTF-8 in each run of escapes, and in each run of other text, on its own.
    const runStart = out.length;
    if (bytes[at] !== PERCENT)
      for (; at < end && bytes[at] !== PERCENT; at++) out.byte(bytes[at] === PLUS ? SPACE : bytes[at]);
    else {
      for (; at < end && bytes[at] === PERCENT; at += 3) {
        const [high, low] = [digitValue(bytes[at + 1]), digitValue(bytes[at + 2])];
        if (at + 2 >= end || high > 15 || low > 15) return false;
        out.byte(16 * high + low);
      }
    }
    if (isValidUtf8(out.bytes, runStart, out.length)) continue;
    const repaired = wellFormed(decodeUtf8(out.bytes, runStart, out.length));
    out.length = runStart;
    out.text(repaired);
  }
  return true;
};

const urlAndPart = { url: TEXT, partToExtract: TEXT, key: optional(TEXT) };

export const parseUrl = defineFunction({
  name: 'parse_url',
  summary: "A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF, or the value of a key in its QUERY.",
  examples: [
    ["parse_url('https://example.org/ores?kind=wolframite', 'HOST')", 'example.org'],
    ["parse_url('https://example.org/ores?kind=wolframite', 'QUERY', 'kind')", 'wolframite'],
  ],
  parameters: urlAndPart,
  returns: STRING,
  nullable: true,
  prepare: (site) => {
    const regexOf = regexCache();
    return (url: string, part: string, key?: string) => {
      if (key !== undefined && part !== 'QUERY') return null;
      const parts = readUrl(url);
      if (!parts)
        return failIfAnsi(site, 'INVALID_URL', `${quoted(url)} is not a URL. try_parse_url gives NULL for such text.`);
      const found = Object.hasOwn(parts, part) ? parts[part as keyof UrlParts] : undefined;
      if (found === undefined || key === undefined) return found ?? null;
      // Spark treats the key as a regular expression.
      return regexOf(`(&|^)${key}=([^&]*)`).find(found)?.[2] ?? null;
    };
  },
});

export const tryParseUrl = defineFunction({
  name: 'try_parse_url',
  summary: 'Like `parse_url`, but NULL for an invalid URL.',
  examples: [["try_parse_url('no such place', 'HOST')", 'NULL']],
  parameters: urlAndPart,
  rewrite: (args, build) => build.with({ ansi: false }).call('parse_url', ...args),
});

export const urlEncode = defineFunction({
  name: 'url_encode',
  summary: 'Encodes a string as `application/x-www-form-urlencoded`: `+` for a space, and `%` escapes of UTF-8.',
  examples: [["url_encode('café & tea')", 'caf%C3%A9+%26+tea']],
  parameters: { str: STRING },
  returns: STRING,
  prepare: (site) => sizeChecked(textScalar(encodeForm))(site),
  fast: vector(writingKernel(encodeForm)),
});

const decodeOrFail: WriteBytes = (bytes, start, end, out) =>
  decodeForm(bytes, start, end, out) ||
  fail(
    'CANNOT_DECODE_URL',
    `${quoted(decodeUtf8(bytes, start, end))} has a % without two hexadecimal digits. Use try_url_decode to get NULL instead.`,
  );

export const urlDecode = defineFunction({
  name: 'url_decode',
  summary: 'Decodes a string from `application/x-www-form-urlencoded`.',
  examples: [["url_decode('caf%C3%A9+%26+tea')", 'café & tea']],
  parameters: { str: STRING },
  returns: STRING,
  prepare: () => textScalar(decodeOrFail),
  fast: vector(writingKernel(decodeOrFail)),
});

export const tryUrlDecode = defineFunction({
  name: 'try_url_decode',
  summary: 'Like `url_decode`, but NULL in place of an error.',
  examples: [["try_url_decode('100%')", 'NULL']],
  parameters: { str: STRING },
  returns: STRING,
  nullable: true,
  prepare: () => textScalar(decodeForm),
  fast: vector(writingKernel(decodeForm)),
});
