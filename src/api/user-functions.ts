/** Turns a user-defined function into a record, like those of the built-in functions. */
import { defineFunction, type FunctionDefinition } from '../ir/define.js';
import type { Kernel } from '../ir/operation.js';
import { fail, SparkError } from '../runtime/errors.js';
import type { Settings } from '../runtime/settings.js';
import type { Value } from '../runtime/values.js';
import { parseType } from '../sql/parse.js';
import { describe } from '../values/describe.js';
import { nullableExporter } from '../values/export.js';
import { importer } from '../values/import.js';
import { isRow } from '../values/row.js';

/** Takes and gives JavaScript values, as rows hold them. */
// biome-ignore lint/suspicious/noExplicitAny: the types are text to TypeScript, and `unknown` would refuse annotations
export type UserCallback = (...args: any[]) => unknown;

export type UserFunction = {
  /** Spark's names of the types, such as `['string', 'double']`. Arguments are cast to them as for a built-in function. */
  readonly parameters: readonly string[];
  readonly returns: string;
  /** By default a NULL argument gives NULL, and the function is not called. */
  readonly acceptsNulls?: boolean;
} & (
  | {
      /** Must be pure: a call may be folded, shared or skipped. */
      readonly run: UserCallback;
    }
  | {
      /** Makes a function with state. It is called once for each call site and partition. */
      readonly perPartition: (partition: number) => UserCallback;
    }
);

export function defineUserFunction(name: string, spec: UserFunction, settings: Settings): FunctionDefinition {
  const callback = isRow(spec) && ('run' in spec ? spec.run : spec.perPartition);
  if (typeof callback !== 'function' || !Array.isArray(spec.parameters) || typeof spec.returns !== 'string') {
    fail(
      'INVALID_ARGUMENT',
      `The function \`${name}\` needs \`parameters\`, \`returns\`, and \`run\` or \`perPartition\`.`,
    );
  }
  const types = spec.parameters.map((text) => parseType(text, settings.limits));
  const returns = parseType(spec.returns, settings.limits);
  const exporters = types.map((type) => nullableExporter(type, settings));
  const importResult = importer({ name: `the result of ${name}`, type: returns, nullable: true }, settings);

  const guarded = <Result>(run: () => Result): Result => {
    try {
      return run();
    } catch (cause) {
      throw new SparkError(
        'FAILED_EXECUTE_UDF',
        `The function \`${name}\` failed: ${cause instanceof Error ? cause : describe(cause)}`,
        undefined,
        {
          cause,
        },
      );
    }
  };
  const kernelOf =
    (run: UserCallback): Kernel =>
    (...args: Value[]) =>
      importResult(guarded(() => run(...args.map((arg, i) => exporters[i](arg)))));

  return defineFunction({
    name,
    summary: "One of the user's own functions.",
    examples: [],
    parameters: Object.fromEntries(types.map((type, i) => [`argument${i + 1}`, type])),
    returns,
    nullable: true,
    isForeign: true,
    ...(spec.acceptsNulls && { nulls: 'accepted' }),
    ...('run' in spec
      ? { run: kernelOf(spec.run) }
      : { perPartition: (_, { partition }) => kernelOf(guarded(() => spec.perPartition(partition))) }),
  });
}
