/** Spark SQL for the editor, with the functions taken from their records. */
import { type Completion, type CompletionContext, type CompletionResult, ifNotIn } from '@codemirror/autocomplete';
import { SQLDialect } from '@codemirror/lang-sql';
import type { Extension } from '@codemirror/state';
import { describeFunction, documentedFunctions, type FunctionDescription } from '../src/functions/describe.js';
import { KEYWORDS } from '../src/sql/keywords.js';
import { element } from './dom.js';

const TYPES = 'bigint binary boolean date decimal double float int smallint string timestamp timestamp_ntz tinyint';

const functions: Completion[] = documentedFunctions()
  .map(describeFunction)
  .flatMap((description) =>
    [description.name, ...description.aliases]
      .filter((name) => /^\w/.test(name) && !/^(and|or|not|in|between|when|[ir]?like|div)$/.test(name))
      .map((label) => ({ label, type: 'function', info: () => help(description) })),
  );

function help({ signatures, summary, examples }: FunctionDescription): HTMLElement {
  const shown = examples.slice(0, 1).map(([sql, result]) => element('code', {}, `${sql} → ${result}`));
  const forms = signatures.map((signature) => element('code', {}, signature));
  return element('div', { className: 'help' }, ...forms, element('p', {}, summary), ...shown);
}

const dialect = SQLDialect.define({
  backslashEscapes: true,
  doubleQuotedStrings: true,
  identifierQuotes: '`',
  keywords: KEYWORDS.join(' ').toLowerCase(),
  types: TYPES,
  builtin: [
    'range',
    ...functions.map(({ label }) => label).filter((name) => !KEYWORDS.includes(name.toUpperCase())),
  ].join(' '),
});

export const sparkSql: Extension = dialect.language;

const asIdentifier = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``);

const keywords = [...KEYWORDS, ...TYPES.toUpperCase().split(' ')].map((label) => ({ label, type: 'keyword' }));

/** Offers only names that begin with what was typed. `names` returns the current tables and columns. */
export function completions(names: () => readonly string[]): Extension {
  const complete = (context: CompletionContext): CompletionResult | null => {
    const word = context.matchBefore(/[\p{L}\p{N}_]*/u);
    const isNewName = context.matchBefore(/\bAS\s+\w*/i) || !/^[\p{L}_]/u.test(word?.text ?? '');
    if (!word || (isNewName && !context.explicit)) return null;
    const own = [...new Set(names())].map((label) => ({
      label,
      apply: asIdentifier(label),
      type: 'variable',
      boost: 1,
    }));
    const typed = word.text.toLowerCase();
    const options = [...own, ...functions, ...keywords].filter(({ label }) => label.toLowerCase().startsWith(typed));
    return { from: word.from, options };
  };
  return dialect.language.data.of({
    autocomplete: ifNotIn(['String', 'QuotedIdentifier', 'LineComment', 'BlockComment'], complete),
  });
}
