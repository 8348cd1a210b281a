/** A clock that is read for each row. Every function of the present time is a rewrite of `now()`, so one stands in. */
import { defineFunction, defineOperation } from '../ir/define.js';
import type { Expr } from '../ir/expression.js';
import type { Library } from '../ir/library.js';
import { invoke, variable } from '../ir/nodes.js';
import { variablesIn } from '../ir/tree.js';
import { TIMESTAMP } from '../runtime/types.js';
import type { Session } from './options.js';

/** Analyses an expression with a library in which `now()` is one reading of the session's clock, if it has one. */
export function readingClock({ library, clock, settings }: Session, analyze: (library: Library) => Expr): Expr {
  const fixed = library.functions.get('now');
  if (!clock || !fixed) return analyze(library);
  const now = variable('now', TIMESTAMP, false);
  const ticking = defineFunction({ ...fixed, overloads: [{ parameters: {}, rewrite: () => now }] });
  const functions = new Map(Array.from(library.functions, ([name, each]) => [name, each === fixed ? ticking : each]));
  const body = analyze({ ...library, functions });
  if (!variablesIn(body).includes(now)) return body;
  const value = invoke(defineOperation('now', { perPartition: () => clock, isForeign: true }), [], TIMESTAMP, settings);
  return { kind: 'let', variable: now, value, body, type: body.type, nullable: body.nullable };
}
