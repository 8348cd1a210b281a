import { defineUserFunction, type UserCallback } from '../api/user-functions.js';
import { defineFunction, type FunctionDefinition } from '../ir/define.js';
import type { Operation } from '../ir/operation.js';
import { ANY, repeated } from '../ir/parameters.js';
import { parseType } from '../sql/parse.js';
import { printType } from '../sql/print-literal.js';

/** A PySpark UDF declares no parameter types, so each call site defines a typed function for its own arguments. */
export function untypedFunction(name: string, run: UserCallback, returns: string): FunctionDefinition {
  const type = parseType(returns);
  return defineFunction({
    name,
    summary: "One of the user's own functions.",
    examples: [],
    parameters: { args: repeated(ANY, 0) },
    rewrite: (args, build) => {
      const parameters = args.map((arg) => printType(arg.type));
      const [overload] = defineUserFunction(name, { parameters, returns, acceptsNulls: true, run }, build).overloads;
      return build.invoke((overload as { operation: Operation }).operation, args, type);
    },
  });
}
