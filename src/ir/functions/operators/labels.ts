/** The default column name of `a + b`. A chain such as `a AND b AND c` groups from the left. */
export const infix = ([first, ...rest]: readonly string[], operator: string): string =>
  '('.repeat(rest.length) + first + rest.map((operand) => ` ${operator} ${operand})`).join('');
