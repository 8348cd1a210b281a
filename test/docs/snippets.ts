/** The fenced blocks of the manual. A `text` block right after another is what that one prints. */
import { readdirSync, readFileSync } from 'node:fs';

export interface Snippet {
  readonly language: string;
  readonly code: string;
  readonly printed: string | undefined;
}

/** The first two have tests of their own, and the others quote the source and the benchmarks' set-up. */
const NOT_FOR_USERS = ['functions.md', 'testing.md', 'architecture.md', 'benchmarks.md'];

export const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md') && !NOT_FOR_USERS.includes(name))
    .map((name) => `docs/${name}`),
];

/** The tests run with the package installed. */
const INSTALLING = /^npm install && npx /;

export const snippetsOf = (page: string): Snippet[] =>
  Array.from(
    readFileSync(page, 'utf8').matchAll(/^```(\w*)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms),
    ([, language, code, printed]) => ({ language, code: code.replace(INSTALLING, ''), printed }),
  );

export const isScript = ({ language }: Snippet): boolean => language === 'js' || language === 'ts';

/** Parts what one script prints from what the next does. */
export const BREAK = '\f\n';

const IMPORT = /^import (type )?(?:\{([^}]*)\}|(\w+)) from '(.+)';\n/gm;

/** One module for a page. Each script sees the imports and names of those before it, and may use a name again. */
export function moduleOf(scripts: readonly Snippet[]): string {
  const imports = scripts.flatMap(({ code }) =>
    [...code.matchAll(IMPORT)].flatMap(([line, type = '', names, , source]) =>
      names ? names.match(/\w[\w ]*\w|\w/g).map((name) => `import ${type}{ ${name} } from '${source}';\n`) : line,
    ),
  );
  const bodies = scripts.map(({ code }) => `{\n${code.replace(IMPORT, '')}console.log('\\f');\n`);
  return `${[...new Set(imports)].join('')}${bodies.join('')}${'}'.repeat(bodies.length)}\nexport {};\n`;
}
