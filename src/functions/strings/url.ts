/** URLs as `java.net.URI` reads them: by RFC 2396, strictly, and with nothing normalised, unlike `URL`. */
import { INT32 } from '../../runtime/bounds.js';
import { decodeUtf8, wellFormed } from '../../runtime/text/utf8.js';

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

/** Where a web form's encoding differs from that of `encodeURIComponent`. */
const FORM_SPELLINGS: Readonly<Record<string, string>> = {
  '%20': '+',
  '!': '%21',
  "'": '%27',
  '(': '%28',
  ')': '%29',
  '~': '%7E',
};

export const encodeForm = (text: string): string =>
  encodeURIComponent(wellFormed(text)).replace(/%20|[!'()~]/g, (found) => FORM_SPELLINGS[found]);

/** Nothing where a `%` is not followed by two hexadecimal digits. */
export function decodeForm(text: string): string | undefined {
  if (BROKEN_ESCAPE.test(text)) return undefined;
  const decodeRun = (run: string): string => {
    const bytes = new Uint8Array(run.length / 3).map((_, i) => Number.parseInt(run.slice(i * 3 + 1, i * 3 + 3), 16));
    return wellFormed(decodeUtf8(bytes));
  };
  return wellFormed(text)
    .replaceAll('+', ' ')
    .replace(/(?:%..)+/g, decodeRun);
}
