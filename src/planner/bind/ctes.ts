/** Binds WITH queries, once for all their uses, and recursive ones. */
import { commonType } from '../../ir/coercion.js';
import type { Variable } from '../../ir/expression.js';
import { isSemiOrAnti, otherSide, type Plan, preserves, SIDES } from '../../ir/logical.js';
import { variable } from '../../ir/nodes.js';
import { fail } from '../../runtime/errors.js';
import { sameType, typeName } from '../../runtime/types.js';
import type { QuerySyntax, SourceSyntax } from '../../sql/syntax.js';
import { inputsOf, isNondeterministic, operatorsOf, scanCte } from '../trees.js';
import { type Binder, type Relation, variablesOf } from './relation.js';
import type { NamedColumn } from './scope.js';
import { branchOf } from './sets.js';

export function bindCte(name: string, query: QuerySyntax, context: Binder): Relation {
  const known = context.ctes.get(query);
  if (known) return known();
  const outerReads = context.outer?.reads;
  const rows = context.bind(query);
  // A correlated WITH query belongs to this subquery alone.
  if (context.outer?.reads !== outerReads) return rows;
  const cte = { name, plan: rows.plan, columns: [...variablesOf(rows), ...(rows.file ? [rows.file] : [])] };
  const use = (): Relation => {
    const plan = scanCte(cte);
    const own = new Map(Array.from(plan.columns, ([column, source]) => [source, column]));
    const columns = rows.columns.map((column) => ({ ...column, variable: own.get(column.variable) as Variable }));
    return { plan, columns, file: rows.file && own.get(rows.file), isBroadcast: rows.isBroadcast };
  };
  context.ctes.set(query, use);
  return use();
}

const nullableCopies = (columns: readonly NamedColumn[]): NamedColumn[] =>
  columns.map(({ name, variable: { type } }) => ({ name, variable: variable(name, type, true) }));

/** `bindStep` binds a query in which the recursion's name stands for these columns. */
export function bindRecursion(
  { name, query, columns: names, maxLevels }: SourceSyntax & { kind: 'recursive' },
  context: Binder,
  bindStep: (step: QuerySyntax, columns: readonly NamedColumn[]) => Relation,
): Relation {
  const last = query.clauses.at(-1);
  if (last?.kind !== 'set' || last.operator !== 'union') return refuseShape(name);
  if (!last.all)
    fail('UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', 'A recursive query needs UNION ALL. Spark does not take UNION here.');
  const anchor = context.bind({
    ...query,
    clauses: [...query.clauses.slice(0, -1), ...(names ? [{ kind: 'rename', columns: names } as const] : [])],
  });
  const columns = nullableCopies(anchor.columns);
  const step = bindStep(last.right, columns);
  if (step.columns.length !== columns.length) {
    fail('NUM_COLUMNS_MISMATCH', `The sides of this UNION have ${columns.length} and ${step.columns.length} columns.`);
  }
  const outputs = variablesOf({ columns });
  for (const [i, { type }] of variablesOf(step).entries()) {
    const common = commonType([outputs[i].type, type], context.settings);
    if (common && sameType(common, outputs[i].type)) continue;
    const reason = `Column ${i + 1} of \`${name}\` starts as ${typeName(outputs[i].type)} and becomes ${typeName(type)}. Cast its first value.`;
    fail('CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE', reason);
  }
  checkPlaces(step.plan, name);
  if (operatorsOf(step.plan).some(isNondeterministic)) {
    fail(
      'UNSUPPORTED_FEATURE',
      'A random function in the recursive part of a WITH query cannot run here. Call it outside the recursion.',
    );
  }
  const branches = [anchor, step].map((side) => branchOf(side, outputs, context));
  const limits = { maxLevels: maxLevels ?? context.cluster.recursionLevels, maxRows: context.cluster.recursionRows };
  return { plan: { kind: 'recursive', name, columns: outputs, branches, ...limits }, columns };
}

/** A recursive query's use of its own name. */
export function bindWorkingTable(name: string, { recursions }: Binder): Relation {
  const columns = nullableCopies(recursions?.get(name) ?? refuseShape(name));
  return { plan: { kind: 'working', name, columns: variablesOf({ columns }) }, columns };
}

const refuseShape = (name: string): never =>
  fail(
    'INVALID_RECURSIVE_CTE',
    `Write \`${name}\` as a query that does not read it, then UNION ALL, then one that does.`,
  );

/** Each level sees only the rows of the one before, so Spark refuses operators that would need them all. */
function checkPlaces(step: Plan, name: string): void {
  const isRecursive = (plan: Plan): boolean =>
    operatorsOf(plan).some((node) => node.kind === 'working' && node.name === name);
  const needingAllRows = (node: Plan): Plan[] => {
    if (node.kind === 'aggregate') return node.aggregates.length > 0 ? inputsOf(node) : [];
    if (node.kind !== 'join') return node.kind === 'window' || node.kind === 'sort' ? inputsOf(node) : [];
    return SIDES.filter((side) => (isSemiOrAnti(node) ? side === 'right' : preserves(node, otherSide(side)))).map(
      (side) => node[side],
    );
  };
  if (operatorsOf(step).flatMap(needingAllRows).some(isRecursive)) {
    const places = 'under an aggregate, a window or ORDER BY, or on the optional side of a join';
    fail('INVALID_RECURSIVE_REFERENCE.PLACE', `\`${name}\` cannot read itself ${places}.`);
  }
}
