/** The built library on other engines than Node's. */
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { build } from 'esbuild';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { compile, emit } from '../../../src/index.js';
import { type Case, sampleOfCases } from '../../conformance/cases.js';
import { BACKENDS } from '../../conformance/judge.js';
import { scratch } from '../../support/scratch.js';
import { launchChromium } from './chromium.js';
import { run } from './run.js';

/** Too heavy for every `npm install`, so npm fetches it when this test runs. */
const BUN = 'bun@1.5.0';
const STRICT_POLICY = "default-src 'none'; script-src 'self'; img-src data:; require-trusted-types-for 'script'";

/** `npm test` runs every case on V8 already, so Chromium gets samples. Bun has another engine, and gets them all. */
const [ALL, QUARTER, FEW] = [1, 4, 15].map((every) => sampleOfCases(every));

/** Each script here prints one line of JSON. */
const conformance = (cases: readonly Case[], backends: readonly string[]): string => `
  import * as library from 'mini-tungsten';
  import { judge } from './test/conformance/judge.ts';
  const cases = JSON.parse(${JSON.stringify(JSON.stringify(cases))});
  const differences = cases.flatMap((each) => ${JSON.stringify(backends)}.flatMap((backend) => {
    const difference = judge(library, each, backend);
    return difference ? [each.sql + ' on ' + backend + ': ' + difference] : [];
  }));
  console.log(JSON.stringify({ cases: cases.length, differences }));`;
const conforms = ({ length }: readonly Case[]): object => ({ cases: length, differences: [] });

/** Long streams of draws, through the functions in which engines differ. */
const DRAWS = "concat_ws(' ', x * randn(7), randstr(9, 1), pow(x, rand(2)), sin(x), ln(x), exp(rand(3)))";
const OPTIONS = { schema: 'x DOUBLE' };
const ROWS = 10_000;
const COMPILED_DRAWS = `
  import { compile } from 'mini-tungsten';
  const expression = compile(${JSON.stringify(DRAWS)}, ${JSON.stringify({ ...OPTIONS, backend: 'codegen' })});`;
const PRINT_DRAWS = `
  const third = expression.partition(3);
  console.log(JSON.stringify(Array.from({ length: ${ROWS} }, (_, x) => third({ x }))));`;

function expectedDraws(): unknown[] {
  const third = compile(DRAWS, { ...OPTIONS, backend: 'interpreter' }).partition(3);
  return Array.from({ length: ROWS }, (_, x) => third({ x }));
}

async function bundle(contents: string): Promise<string> {
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    logLevel: 'error',
  } as const;
  return (await build({ ...options, stdin: { contents, resolveDir: '.' } })).outputFiles[0].text;
}

describe('in Chromium', async () => {
  const browser = await launchChromium();
  afterAll(() => browser.close());

  /** The page loads the script itself, since code that a debugger injects is exempt from the policy. */
  async function visit(source: string, policy?: string): Promise<{ printed: unknown; violations: string[] }> {
    const script = await bundle(source);
    const server = createServer(({ url }, response) => {
      if (policy) response.setHeader('Content-Security-Policy', policy);
      response.setHeader('Content-Type', `text/${url === '/' ? 'html' : 'javascript'}; charset=utf-8`);
      response.end(url === '/' ? '<link rel="icon" href="data:,"><script type="module" src="a.js"></script>' : script);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const page = await browser.newPage();
    onTestFinished(() => page.close().then(() => void server.close()));

    await page.addInitScript(`
      globalThis.violations = [];
      addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));`);
    const printed = new Promise<string>((resolve, reject) => {
      page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
      page.on('pageerror', reject);
    });
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`, { waitUntil: 'commit' });
    return {
      printed: JSON.parse(await printed),
      // A violation is reported in a later task.
      violations: await page.evaluate<string[]>('new Promise((done) => setTimeout(done, 200, violations))'),
    };
  }

  test('both back ends give Spark’s answers', async () => {
    expect((await visit(conformance(QUARTER, BACKENDS))).printed).toEqual(conforms(QUARTER));
  });

  test('under a strict policy the interpreter gives them, with no violation', async () => {
    expect(await visit(conformance(FEW, ['interpreter']), STRICT_POLICY)).toEqual({
      printed: conforms(FEW),
      violations: [],
    });
  });

  test('under a strict policy auto falls back, after one reported attempt', async () => {
    const script = `import { compile } from 'mini-tungsten'; console.log(JSON.stringify([1, 2].map(() => compile('rand(42)')())));`;
    const { printed, violations } = await visit(script, STRICT_POLICY);
    expect(printed).toEqual([0.619189370225301, 0.619189370225301]);
    expect(violations).toHaveLength(1);
  });

  test.each([
    ['an emitted module under a strict policy', STRICT_POLICY],
    ['codegen with its SIMD kernel', undefined],
  ])('%s gives the bits of Node’s interpreter', async (_, policy) => {
    const definition = policy
      ? emit(DRAWS, OPTIONS).code.replace('export default', 'const expression =')
      : COMPILED_DRAWS;
    expect(await visit(`${definition} ${PRINT_DRAWS}`, policy)).toEqual({ printed: expectedDraws(), violations: [] });
  });
});

describe('on Bun, which has Safari’s engine', () => {
  async function printedBy(source: string): Promise<unknown> {
    const path = scratch();
    writeFileSync(path('script.js'), await bundle(source));
    return JSON.parse(run('npm', ['exec', '--yes', '--', BUN, 'script.js'], path()));
  }

  test('both back ends give Spark’s answers', async () => {
    expect(await printedBy(conformance(ALL, BACKENDS))).toEqual(conforms(ALL));
  });

  test('codegen with its SIMD kernel gives the bits of Node’s interpreter', async () => {
    expect(await printedBy(`${COMPILED_DRAWS} ${PRINT_DRAWS}`)).toEqual(expectedDraws());
  });
});
