/** What the functions from doubles to doubles have in common. */

import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import type { Form } from '../../ir/forms.js';
import { DOUBLE } from '../../runtime/types.js';

/** Spark names the columns of its oldest functions in capitals, unless they were called by an alias. */
export const capitalized =
  (primary: string) =>
  (args: readonly string[], name: string): string =>
    `${name === primary ? name.toUpperCase() : name}(${args.join(', ')})`;

export const realFunction = (
  name: string,
  run: (x: number) => number,
  summary: string,
  example: FunctionDefinition['examples'][number],
  fast?: Form,
): FunctionDefinition =>
  defineFunction({
    name,
    summary,
    examples: [example],
    label: capitalized(name),
    parameters: { x: DOUBLE },
    returns: DOUBLE,
    run,
    fast,
  });
