import { generateRowFunction } from '../../codegen/row-function.js';
import type { Link } from '../../ir/links.js';
import { Scope } from '../../planner/bind/scope.js';
import { withClock } from '../../planner/portable/expressions.js';
import { fail } from '../../runtime/errors.js';
import { printExpression } from '../../sql/print.js';
import type { Syntax } from '../../sql/syntax.js';
import { mapSyntax } from '../../sql/walk.js';
import { bindRowExpression } from '../closure.js';
import type { Column } from '../column.js';
import { parseWritten } from '../compile.js';
import { type Options, openSession } from '../options.js';
import { guarded } from '../query.js';
import { expressionSql } from '../to-sql.js';
import { FORMAT, type SavedLink } from './format.js';
import { declarationsText, moduleText } from './module.js';

/** The text of two files that belong side by side. */
export interface EmittedModule {
  /** An ES module, whose default export is the expression. */
  readonly code: string;
  /** Its `.d.ts`, with the types `Row` and `Result`. */
  readonly types: string;
}

/**
 * Compiles an expression ahead of time, into a module that gives the bits of `compile` with no `eval` and no
 * WebAssembly. Seeds and the clock are fixed in the module for good, so an expression that has an unseeded call needs
 * the `seed` option, and one that reads the clock needs `now`.
 *
 * @example
 * const { code, types } = emit('price * (1 + randn(7) / 100)', { schema: 'price DOUBLE' });
 */
export function emit(expression: string | Column, options: Options = {}): EmittedModule {
  const session = openSession(options);
  if (options.limits?.steps) fail('UNSUPPORTED_FEATURE', 'A module cannot count its steps. Use `compile`.');
  const analyzed = bindRowExpression(parseWritten(expression, session), options, session);
  const { syntax, value, inputs } = analyzed;
  return guarded(() => {
    if (options.seed === undefined) refuseUnseeded(syntax);
    const pinned = withClock(syntax, session, new Scope(inputs.map((variable) => ({ name: variable.name, variable }))));
    if (options.now === undefined && printExpression(pinned) !== printExpression(syntax)) {
      const advice = 'Pass the time in as a column, or fix it on purpose with --now (now).';
      fail('UNPINNED_EXPRESSION', `In an emitted module the clock would stand still at this moment. ${advice}`);
    }
    const { source, links } = generateRowFunction(analyzed);
    const manifest = {
      format: FORMAT,
      sql: expressionSql(pinned, session),
      type: value.type,
      nullable: value.nullable,
      columns: inputs.map(({ name }) => name),
      links: links.map(save),
    };
    return { code: moduleText(manifest, source), types: declarationsText(inputs, value) };
  });
}

function refuseUnseeded(syntax: Syntax): Syntax {
  if (syntax.kind === 'call' && syntax.hiddenSeed !== undefined) {
    const advice = 'Give the call a seed, or pin all such calls with --seed (seed).';
    const reason = `In an emitted module \`${syntax.name}\` would give the same random values each time it is loaded. ${advice}`;
    fail('UNPINNED_EXPRESSION', reason, syntax.place);
  }
  return mapSyntax(syntax, refuseUnseeded);
}

function save(link: Link): SavedLink {
  if (!('operation' in link)) return link;
  const { operation, ...rest } = link;
  if (operation.isForeign) {
    const advice = 'Call it yourself and pass its result in as a column, or use `compile`.';
    fail('UNSUPPORTED_FEATURE', `\`${operation.name}\` is your own function, which a module cannot hold. ${advice}`);
  }
  return { id: operation.id, ...rest };
}
