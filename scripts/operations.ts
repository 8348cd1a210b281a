/** The module that emitted modules import their operations from, each by way of the smallest record that has it. */
import { readdirSync } from 'node:fs';
import { exportNameOf, type Holder, operationsIn } from '../src/api/emit/format.js';
import { linkableOperations } from '../src/api/emit/v1.js';

const isRule = (value: unknown): boolean => typeof value === 'object' && value !== null && 'applies' in value;

const isHolder = (value: unknown): value is Holder =>
  Array.isArray(value)
    ? value.length > 0 && value.every(isRule)
    : typeof value === 'object' && value !== null && ('overloads' in value || 'id' in value);

export async function operationsModule(): Promise<string> {
  const files = readdirSync('src/functions', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.as.ts'))
    .map((file) => file.replaceAll('\\', '/').replace(/ts$/, 'js'))
    .sort((a, b) => +a.endsWith('index.js') - +b.endsWith('index.js'));
  const unplaced = new Set(linkableOperations().map(({ id }) => id));
  const lines: string[] = [];
  for (const file of files) {
    for (const [name, holder] of Object.entries(await import(`../src/functions/${file}`))) {
      const ids = isHolder(holder)
        ? operationsIn(holder)
            .map(({ id }) => id)
            .filter((id) => unplaced.delete(id))
        : [];
      const local = `holder${lines.length}`;
      if (ids.length > 0) lines.push(`import { ${name} as ${local} } from '../../functions/${file}';`);
      for (const id of ids) {
        lines.push(
          `export const ${exportNameOf(id)}: object = /* @__PURE__ */ operationIn(${local}, ${JSON.stringify(id)});`,
        );
      }
    }
  }
  if (unplaced.size > 0) throw new Error(`No file of src/functions exports ${[...unplaced].join(', ')}.`);
  return `// Generated from src/functions by scripts/operations.ts.
import { operationIn } from './format.js';
${lines.join('\n')}\n`;
}
