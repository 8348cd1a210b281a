import type { FunctionDefinition, Library } from '../../ir/define.js';
import type { Cluster } from '../../runtime/cluster.js';
import { fail, type Place } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';
import { didYouMean } from '../../runtime/suggest.js';
import type { Table } from '../../runtime/table.js';
import type { LiteralSyntax, QuerySyntax } from '../../sql/syntax.js';
import { isSparkFunction } from './spark-only.js';

/** A DataFrame that is a table of another query: its syntax, with every seed chosen, and what its names mean. */
export interface View {
  readonly syntax: QuerySyntax;
  readonly context: Context;
  /** Says that it stands for its query as written, so its columns keep their tables, and do not take its name. */
  readonly isInlined?: boolean;
}

/** Everything outside the text that analysis depends on. Names in the maps are in lower case. */
export interface Context {
  readonly library: Library;
  readonly settings: Settings;
  /** The clock, in microseconds. */
  readonly now: bigint;
  /** The partition count for a source that does not specify one. */
  readonly partitions: number;
  readonly tables: ReadonlyMap<string, Table | View>;
  /** The values of parameters: by name, or for `?` by position, from `'1'`. */
  readonly args: ReadonlyMap<string, Pick<LiteralSyntax, 'type' | 'value'>>;
  readonly cluster: Cluster;
  /** The user's own. They hide built-in functions from the user's text, but not from rewrites. */
  readonly functions: ReadonlyMap<string, FunctionDefinition>;
  readonly allowedFunctions: ReadonlySet<string> | undefined;
}

/** Names that the parser gives to operators, which no list of allowed functions has to mention. */
const OPERATOR = /^(\W+|and|or|not|in|between|when|isnull|isnotnull|negative|positive|div)$/;

export const isOperatorName = (name: string): boolean => OPERATOR.test(name);

export function findFunction(
  name: string,
  { library, functions, allowedFunctions }: Context,
  place?: Place,
): FunctionDefinition {
  const own = functions.get(name);
  if (own) return own;
  const builtin = library.functions.get(name);
  if (builtin && allowedFunctions && !allowedFunctions.has(name) && !isOperatorName(name)) {
    fail('FUNCTION_NOT_ALLOWED', `\`${name}\` is not among the functions allowed here.`, place);
  }
  if (builtin) return builtin;
  if (isSparkFunction(name)) {
    const advice = 'Run the query on Spark with --remote, or supply your own through the `functions` option.';
    fail('UNSUPPORTED_FEATURE', `Spark has \`${name}\`, but mini-tungsten does not. ${advice}`, place);
  }
  const known = [...functions.keys(), ...(allowedFunctions ?? library.functions.keys())];
  const reason = `There is no function \`${name}\`${allowedFunctions ? ' among those allowed here' : ''}.`;
  return fail('UNRESOLVED_ROUTINE', reason + didYouMean(name, known), place);
}
