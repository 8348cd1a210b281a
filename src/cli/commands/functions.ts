import { describeFunction, documentedFunctions, type FunctionDescription } from '../../functions/describe.js';
import { isSparkFunction } from '../../planner/bind/spark-only.js';
import { fail } from '../../runtime/errors.js';
import { didYouMean } from '../../runtime/suggest.js';
import { type Command, columns } from '../command.js';

export default {
  usage: '[NAME]',
  details: "A function's name gives its signatures and examples. Any other word finds the functions that mention it.",
  flags: {},

  run(argument = '') {
    const wanted = argument.toLowerCase();
    const all = documentedFunctions().map(describeFunction);
    const named = all.find((each) => namesOf(each).includes(wanted));
    if (named) return console.log(page(named));
    if (wanted && isSparkFunction(wanted))
      fail('UNSUPPORTED_FEATURE', `Spark has \`${wanted}\`, but mini-tungsten does not.`);
    const found = all.filter((each) => [...namesOf(each), each.summary].join(' ').toLowerCase().includes(wanted));
    if (found.length === 0) {
      fail('UNRESOLVED_ROUTINE', `There is no function \`${argument}\`.${didYouMean(wanted, all.flatMap(namesOf))}`);
    }
    const rows = found.flatMap(({ name, aliases, summary }) => [
      [name, summary] as const,
      ...aliases.map((alias) => [alias, `The same as ${name}.`] as const),
    ]);
    console.log(columns(rows.sort(([a], [b]) => (a < b ? -1 : 1))));
  },
} satisfies Command;

const namesOf = ({ name, aliases }: FunctionDescription): string[] => [name, ...aliases];

function page({ aliases, summary, signatures, examples }: FunctionDescription): string {
  const also = aliases.length > 0 ? ` Also called ${aliases.join(', ')}.` : '';
  const shown = columns(examples.map(([sql, result]) => [sql, `→ ${result || "''"}`]));
  return `${signatures.join('\n')}\n\n${summary}${also}\n\n${shown}`;
}
