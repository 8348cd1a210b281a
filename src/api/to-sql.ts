import { portableExpression } from '../planner/portable/expressions.js';
import { portableQuery } from '../planner/portable/queries.js';
import { printExpression, printQuery } from '../sql/print.js';
import type { Syntax } from '../sql/syntax.js';
import { openSession } from './options.js';
import { guarded, type Query } from './query.js';

export const querySql = ({ syntax, session }: Query): string =>
  guarded(() => printQuery(portableQuery(syntax, session)));

export const expressionSql = (syntax: Syntax, session = openSession({})): string =>
  guarded(() => printExpression(portableExpression(syntax, session)));
