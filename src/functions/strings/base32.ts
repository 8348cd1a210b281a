import { defineFunction } from '../../ir/define.js';
import { BINARY, STRING } from '../../runtime/types.js';
import { decodeBase32, encodeBase32 } from './base32.scalar.js';
import { measured } from './rules.js';

export const toBase32 = defineFunction({
  name: 'to_base32',
  summary: 'A binary as Base32.',
  examples: [["to_base32('wolf')", 'O5XWYZQ=']],
  parameters: { bin: BINARY },
  returns: STRING,
  prepare: measured(encodeBase32),
});

export const fromBase32 = defineFunction({
  name: 'from_base32',
  summary: 'The binary that a Base32 text stands for; characters outside its alphabet are passed over.',
  examples: [["from_base32('O5XWYZQ=')", '776F6C66']],
  parameters: { str: STRING },
  returns: BINARY,
  run: decodeBase32,
});
