/** The default column name of `a + b`. Spark halves a chain such as `a AND b AND c AND d`. */
export function infix(operands: readonly string[], operator: string): string {
  if (operands.length === 1) return operands[0];
  const half = Math.ceil(operands.length / 2);
  return `(${infix(operands.slice(0, half), operator)} ${operator} ${infix(operands.slice(half), operator)})`;
}
