/** URLs as `java.net.URI` reads them: by RFC 2396, strictly, and with nothing normalised, unlike `URL`. */
import { INT32 } from '../../runtime/bounds.js';
import { decodeUtf8, encodeUtf8, isValidUtf8, wellFormed } from '../../runtime/text/utf8.js';
import type { WriteBytes } from '../bytewise.js';
import { digitValue } from '../math/radix.scalar.js';

/** By the names that `parse_url` takes. */
export type UrlParts = Readonly<
  Record<'PROTOCOL' | 'AUTHORITY' | 'USERINFO' | 'HOST' | 'PATH' | 'QUERY' | 'FILE' | 'REF', string | undefined>
>;

const URL_SHAPE = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/;
const SERVER_SHAPE = /^(?:([^@[\]]*)@)?(\[.*\]|[^:]*)(?::(\d*))?$/;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const LABEL = /^(?!-)[a-z\d-]+(?<!-)$/i;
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

function isHostname(host: string): boolean {
  const labels = host.replace(/\.$/, '').split('.');
  return labels.every((label) => LABEL.test(label)) && (labels.length === 1 || /^\D/.test(labels[labels.length - 1]));
}

/** An authority that is no server's, as where the host has an underscore, is still valid. It has no host. */
function parseServer(authority: string): { user: string | undefined; host: string } | undefined {
  const [, user, host = '', port = ''] = SERVER_SHAPE.exec(authority) ?? [];
  return (isHostname(host) || isIpv4(host) || isIpv6(host)) && Number(port) <= INT32[1] ? { user, host } : undefined;
}

/** Nothing where it is not a URL. */
export function readUrl(url: string): UrlParts | undefined {
  const shape = URL_SHAPE.exec(url);
  if (!shape || NEVER_ALLOWED.test(url)) return undefined;
  const [, scheme, authority, path, query, fragment] = shape as (string | undefined)[];
  const server = authority ? parseServer(authority) : undefined;
  const file = query === undefined ? path : `${path}?${query}`;
  // After the scheme of such as `mailto:me`, there is no structure.
  const isOpaque = scheme !== undefined && authority === undefined && !path?.startsWith('/');

  const isEmpty = (isOpaque && file === '') || (authority === '' && file === '' && fragment === undefined);
  const hasStrayBracket = !isOpaque && BRACKET.test(`${server ? '' : authority}${path}`);
  // The % before the zone of an IPv6 address starts no escape.
  const hasBrokenEscape = BROKEN_ESCAPE.test(server ? url.replace(server.host, (host) => host.replace('%', '')) : url);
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
export const encodeForm: WriteBytes = (bytes, start, end, out) => {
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
export const decodeForm: WriteBytes = (bytes, start, end, out) => {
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
