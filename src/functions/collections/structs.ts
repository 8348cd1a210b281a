import { defineFunction, defineOperation } from '../../ir/define.js';
import { demandConstant } from '../../ir/nodes.js';
import { ANY, repeated } from '../../ir/parameters.js';
import { structType } from '../../runtime/types.js';
import { listOfArguments, mismatch, pairs } from './rules.js';

export const makeStruct = defineOperation('struct', listOfArguments);

export const struct = defineFunction({
  name: 'struct',
  summary: 'A struct of the arguments, with the names they were written with, else `col1`, `col2` and so on.',
  examples: [["to_json(struct(7, 'x' AS tag))", '{"col1":7,"tag":"x"}']],
  parameters: { fields: repeated(ANY, 0) },
  rewrite: (values, { invoke, names }) =>
    invoke(makeStruct, values, structType(values.map(({ type }, i) => ({ name: names[i] ?? `col${i + 1}`, type })))),
});

export const namedStruct = defineFunction({
  name: 'named_struct',
  summary: 'A struct from constant names and values in turn.',
  examples: [["named_struct('width', 4, 'height', 3).height", '3']],
  parameters: { namesAndValues: repeated(ANY, 0) },
  rewrite: (args, { invoke }) => {
    const [names, values] = pairs(args, 'named_struct');
    const fields = names.map((expr, i) => {
      const name = demandConstant(expr);
      return typeof name === 'string'
        ? { name, type: values[i].type }
        : mismatch(
            'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
            `The name of field ${i + 1} must be a constant string.`,
          );
    });
    return invoke(makeStruct, values, structType(fields));
  },
});
