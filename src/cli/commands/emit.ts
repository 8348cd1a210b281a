import { writeFile } from 'node:fs/promises';
import { emit } from '../../api/emit/index.js';
import { writeWhole } from '../../formats/write/destination.js';
import { asWriteError } from '../../formats/write/write.js';
import { quoted } from '../../runtime/errors.js';
import type { Command } from '../command.js';
import { misuse, text, toggle, type ValuesOf } from '../command.js';
import { optionsOf, readSql, STATEMENT_FLAGS } from '../statement.js';

const { rows: _rows, cores: _cores, partitions: _partitions, ...SETTINGS } = STATEMENT_FLAGS.Query;

const EXPRESSION_FLAGS = {
  schema: text('COLUMNS', 'The columns of a row, such as "price DOUBLE, code STRING NOT NULL"'),
  returns: text('TYPE', 'Casts the result to this type, such as double'),
  ...SETTINGS,
};

const MODULE_FLAGS = {
  out: {
    ...text('PATH', 'A .js or .mjs file, which gets its types beside it (default: print the module)'),
    short: 'o',
  },
  overwrite: toggle('Replaces the files if they exist'),
};

export default {
  usage: '"EXPRESSION" [OPTIONS]',
  details: `The module's default export is a function of a row. It needs no eval, so it runs under a strict Content
Security Policy. Seeds and the clock are fixed in it: an unseeded call needs --seed, and now() needs --now.`,
  flags: { Expression: EXPRESSION_FLAGS, Output: MODULE_FLAGS, Limits: STATEMENT_FLAGS.Limits },

  async run(argument, flags) {
    const { out = '-', overwrite = false, schema, returns } = flags;
    const { code, types } = emit(readSql(argument, flags), { ...optionsOf(flags), schema, returns });
    if (out === '-') return console.log(code.trimEnd());
    if (!/\.m?js$/.test(out)) misuse('--out must end in .js or .mjs.');

    const write = (path: string, fill: (draft: string) => Promise<void>): Promise<void> =>
      writeWhole(path, overwrite ? 'overwrite' : 'error', fill, undefined).catch((error) => {
        throw asWriteError(error, quoted(path));
      });
    // One within the other, so that neither appears if either is refused.
    await write(out, async (draft) => {
      await writeFile(draft, code);
      await write(out.replace(/\.(m?)js$/, '.d.$1ts'), (typesDraft) => writeFile(typesDraft, types));
    });
  },
} satisfies Command<ValuesOf<typeof EXPRESSION_FLAGS & typeof MODULE_FLAGS>>;
