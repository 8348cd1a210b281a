/** Spark SQL for the editor, with the functions taken from their records. */
import { type Completion, completeFromList, ifNotIn } from '@codemirror/autocomplete';
import { keywordCompletionSource, SQLDialect } from '@codemirror/lang-sql';
import type { Extension } from '@codemirror/state';
import { describeFunction, documentedFunctions, type FunctionDescription } from '../../src/functions/describe.js';
import { element } from '../views/dom.js';

const KEYWORDS = `all and as asc between by case cast desc distinct else end escape except false filter from ilike in
  interval is lateral like limit not null nulls offset or order outer percent repeatable rlike select tablesample then
  true try_cast values view when where with`.split(/\s+/);
const TYPES = 'bigint binary boolean date decimal double float int smallint string timestamp timestamp_ntz tinyint';

const functions: Completion[] = documentedFunctions()
  .map(describeFunction)
  .flatMap((description) =>
    [description.name, ...description.aliases]
      .filter((name) => /^\w/.test(name) && !KEYWORDS.includes(name))
      .map((label) => ({ label, type: 'function', info: () => help(description) })),
  );

function help({ signatures, summary, examples }: FunctionDescription): HTMLElement {
  const shown = examples.slice(0, 1).map(([sql, result]) => element('code', {}, `${sql} → ${result}`));
  const forms = signatures.map((signature) => element('code', {}, signature));
  return element('div', { className: 'help' }, ...forms, element('p', {}, summary), ...shown);
}

const SPELLING = { backslashEscapes: true, doubleQuotedStrings: true, identifierQuotes: '`' };
const words = { keywords: KEYWORDS.join(' '), types: TYPES };
const dialect = SQLDialect.define({
  ...SPELLING,
  ...words,
  builtin: ['range', ...functions.map(({ label }) => label)].join(' '),
});

export const sparkSql: Extension = dialect.language;

const asIdentifier = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``);

/** `names` gives the tables and columns that are in sight at the moment. */
export function completions(names: () => readonly string[]): Extension {
  const known = (): Completion[] => [
    ...functions,
    ...names().map((label) => ({ label, apply: asIdentifier(label), type: 'variable', boost: 1 })),
  ];
  const sources = [
    ifNotIn(['String', 'LineComment', 'BlockComment'], (context) =>
      context.explicit || context.matchBefore(/\b[a-z_]\w*/i) ? completeFromList(known())(context) : null,
    ),
    keywordCompletionSource(SQLDialect.define(words), true),
  ];
  return sources.map((autocomplete) => dialect.language.data.of({ autocomplete }));
}
