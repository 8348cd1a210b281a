export { Parser } from 'expr-eval';
export { compileExpression } from 'filtrex';
