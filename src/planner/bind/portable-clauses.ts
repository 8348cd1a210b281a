/** What a DataFrame can say and one clause of SQL cannot. Each is written with some columns more, which are then dropped. */
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { BIGINT, DOUBLE } from '../../runtime/types.js';
import { aliasSyntax, callSyntax, literalSyntax, nameSyntax, STAR } from '../../sql/build.js';
import { fitsTablesample } from '../../sql/print-query.js';
import type { ClauseOf, ClauseSyntax, NameSyntax, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSyntax } from '../../sql/walk.js';
import { type Relation, widerScopeOf } from './relation.js';
import type { Scope } from './scope.js';

const HINTS = ['broadcast', 'coalesce', 'repartition'];

const dropping = (except: readonly NameSyntax[]): ClauseSyntax => ({ kind: 'select', items: [{ ...STAR, except }] });

function withColumns(
  values: readonly Syntax[],
  stem: string,
  scope: Scope,
  use: (names: NameSyntax[]) => ClauseSyntax,
): ClauseSyntax[] {
  const names = values.map((_, i) => {
    let name = i === 0 ? stem : `${stem}${i}`;
    while (scope.names.some((each) => sameName(each, name))) name += '_';
    return nameSyntax(name);
  });
  const added = values.map((value, i) => aliasSyntax(value, ...names[i].parts));
  return [{ kind: 'select', items: [STAR, ...added] }, use(names), dropping(names)];
}

/** Spark's sampler takes the very draws that `rand` does, so a filter can say what TABLESAMPLE cannot. */
export function portableSample(sample: ClauseOf<'sample'>, scope: Scope): ClauseSyntax[] {
  if (fitsTablesample(sample) || sample.withReplacement) return [sample];
  const draw = callSyntax('rand', [literalSyntax(sample.seed ?? null, BIGINT)]);
  const [from, to] = [sample.from, sample.to].map((bound) => literalSyntax(bound, DOUBLE));
  if (sample.from === 0) return [{ kind: 'where', condition: callSyntax('<', [draw, to]) }];
  return withColumns([draw], 'draw', scope, ([held]) => ({
    kind: 'where',
    condition: callSyntax('and', [callSyntax('>=', [held, from]), callSyntax('<', [held, to])]),
  }));
}

/** The hint, which alone takes a count, takes only columns. */
export function portableRepartition(clause: ClauseOf<'repartition'>, scope: Scope): ClauseSyntax[] {
  const fits = clause.count === undefined || clause.keys.every((key) => key.kind === 'name' && key.parts.length === 1);
  return fits ? [clause] : withColumns(clause.keys, 'key', scope, (keys) => ({ ...clause, keys }));
}

/** The clauses with one more, before which the SELECTs pass on the dropped columns that it reads. */
export function withDropped(clauses: readonly ClauseSyntax[], clause: ClauseSyntax, input: Relation): ClauseSyntax[] {
  const names = widerScopeOf(input);
  /** How many SELECTs ago each was dropped. */
  const ages = new Map<string, number>();
  const visit = (syntax: Syntax): Syntax => {
    if (syntax.kind !== 'name') return mapSyntax(syntax, visit);
    const found = input.dropped && names.find(syntax);
    if (!found || [...input.columns, ...(input.hidden ?? [])].includes(found.column)) return syntax;
    let age = 1;
    for (
      let scope: Scope | undefined = input.dropped;
      scope && ![...scope.columns, ...(scope.around.hidden ?? [])].includes(found.column);
      scope = scope.around.next
    )
      age++;
    ages.set(found.column.name, age);
    return syntax;
  };
  if (clause.kind === 'sort' || (clause.kind === 'where' && clause.seesDropped)) mapClause(clause, visit);
  const isSameSelect =
    clause.kind === 'sort' &&
    clauses.findLast(({ kind }) => !HINTS.includes(kind))?.kind === 'select' &&
    Math.max(...ages.values()) === 1;
  if (ages.size === 0 || isSameSelect) return [...clauses, clause];

  let age = 0;
  const widened = clauses.toReversed().map((each): ClauseSyntax => {
    if (each.kind !== 'select' && each.kind !== 'rename') return each;
    age++;
    const kept = [...ages].flatMap(([name, dropped]) => (dropped >= age ? [nameSyntax(name)] : []));
    if (kept.length === 0) return each;
    if (each.kind === 'select' && !each.items.some(({ kind }) => kind === 'star'))
      return { ...each, items: [...each.items, ...kept] };
    return fail(
      'UNSUPPORTED_FEATURE',
      `Spark's SQL cannot reach \`${kept[0].parts}\` once it is dropped. Drop it later.`,
    );
  });
  return [...widened.toReversed(), clause, dropping([...ages.keys()].map((name) => nameSyntax(name)))];
}
