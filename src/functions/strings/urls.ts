import { defineFunction } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { optional } from '../../ir/parameters.js';
import { fail, quoted } from '../../runtime/errors.js';
import { failIfAnsi } from '../../runtime/settings.js';
import { decodeUtf8 } from '../../runtime/text/utf8.js';
import { STRING } from '../../runtime/types.js';
import { textScalar, type WriteBytes, writingKernel } from '../bytewise.js';
import { regexCache } from '../regex/regex.js';
import { measured, TEXT } from './rules.js';
import { decodeForm, encodeForm, readUrl, type UrlParts } from './url.js';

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
      // Spark takes the key for a regular expression.
      return regexOf(`(&|^)${key}=([^&]*)`).find(found)?.[2] ?? null;
    };
  },
});

export const tryParseUrl = defineFunction({
  name: 'try_parse_url',
  summary: '`parse_url`, with NULL for what is not a URL.',
  examples: [["try_parse_url('no such place', 'HOST')", 'NULL']],
  parameters: urlAndPart,
  rewrite: (args, build) => build.with({ ansi: false }).call('parse_url', ...args),
});

export const urlEncode = defineFunction({
  name: 'url_encode',
  summary: 'The text as a web form sends it: `+` for a space, and `%` escapes of UTF-8.',
  examples: [["url_encode('café & tea')", 'caf%C3%A9+%26+tea']],
  parameters: { str: STRING },
  returns: STRING,
  prepare: (site) => measured(textScalar(encodeForm))(site),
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
  summary: 'The text that `url_encode` was given.',
  examples: [["url_decode('caf%C3%A9+%26+tea')", 'café & tea']],
  parameters: { str: STRING },
  returns: STRING,
  prepare: () => textScalar(decodeOrFail),
  fast: vector(writingKernel(decodeOrFail)),
});

export const tryUrlDecode = defineFunction({
  name: 'try_url_decode',
  summary: '`url_decode`, with NULL in place of an error.',
  examples: [["try_url_decode('100%')", 'NULL']],
  parameters: { str: STRING },
  returns: STRING,
  nullable: true,
  prepare: () => textScalar(decodeForm),
  fast: vector(writingKernel(decodeForm)),
});
