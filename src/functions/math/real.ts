/** A shorthand for defining functions from a double to a double. */

import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import type { Form } from '../../ir/forms.js';
import { DOUBLE } from '../../runtime/types.js';

/** Spark upper-cases the column names of its oldest functions, unless they are called by an alias. */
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
