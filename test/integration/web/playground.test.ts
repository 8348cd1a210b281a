import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Page } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { EXAMPLES } from '../../../playground/examples.js';
import { DEFAULTS, toFragment } from '../../../playground/setup.js';
import { sql } from '../../../src/index.js';
import { runScript, SparkSession } from '../../../src/spark.js';
import { launchChromium } from './chromium.js';

const browser = await launchChromium();
const server = spawn(process.execPath, ['--import', 'tsx', 'scripts/playground.ts'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
afterAll(async () => {
  server.kill();
  await browser.close();
});
const { value: announcement } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
const [url] = /http:\S+/.exec(announcement) ?? [];

const soon = <Value>(read: () => Promise<Value>): ReturnType<typeof expect.poll<Value>> =>
  expect.poll(read, { timeout: 60_000 });
const column = (page: Page, n: number): Promise<string[]> => page.locator(`td:nth-child(${n})`).allTextContents();
const text = (page: Page, selector: string): Promise<string> => page.locator(selector).innerText();
const linkTo = (query: string): string => toFragment({ ...DEFAULTS, sql: query });

async function open(fragment: string, viewport = { width: 1440, height: 900 }): Promise<Page> {
  const page = await browser.newPage({
    viewport,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const errors: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url + fragment);
  return page;
}

async function download(page: Page, format: string): Promise<Buffer> {
  await page.getByLabel('Format of the download').selectOption(format);
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText('Download', { exact: true }).click(),
  ]);
  return readFileSync(await file.path());
}

test('opens on an example, with rows, histograms, code, agreement and speed, and jumps to row one trillion', async () => {
  const page = await open('');
  await soon(() => text(page, '#speedup')).toMatch(/ is [\d.]+× as fast/);
  expect(await text(page, '#agreement')).toBe('Both give the same bits on 100,000 rows');
  expect(await column(page, 1)).toHaveLength(100);
  expect(await page.getByRole('img', { name: /^Histogram/ }).count()).toBe(5);
  expect(
    await page.getByRole('img', { name: 'The commonest values, of 100,000+ distinct; first 100,000 rows' }).count(),
  ).toBe(1);
  expect(await text(page, '#ir')).toContain('randstr(8');
  expect(await text(page, '#source')).toContain('for (');

  await page.getByLabel('Jump to row one trillion').click();
  await soon(async () => (await column(page, 1))[0]).toBe('1000000000000');
});

test.each([...EXAMPLES])('the example "%s" runs', async (title, setup) => {
  const rows = runScript(SparkSession.builder.create(), setup.sql).then((frame) => frame.take(10));
  if (title.startsWith('An error')) await expect(rows).rejects.toThrow('DIVIDE_BY_ZERO');
  else expect(await rows).not.toEqual([]);
});

test('a script shows its last query, and marks an error in the statement that has it', async () => {
  const script = 'CREATE TABLE t (n INT) USING parquet;\nINSERT INTO t VALUES (4), (0);\n';
  const page = await open(linkTo(`${script}SELECT n + 1 FROM t;`));
  await soon(() => column(page, 1)).toEqual(['5', '1']);
  await page.locator('#editor .cm-content').fill(`${script}SELECT 1 / n FROM t;`);
  await soon(() => page.locator('.cm-lintRange-error').allTextContents()).not.toEqual([]);
  expect(await text(page, '#status')).toMatch(/DIVIDE_BY_ZERO.*Line 3, column 8/s);
});

test('the plan can be seen before and after the rules, and as pipelines', async () => {
  const query = 'SELECT a.id FROM range(5) a, range(5) b WHERE a.id = b.id AND b.id > 1';
  const explained = sql(query, { seed: 42, partitions: 1 }).explain();
  const page = await open(linkTo(query));
  await soon(() => column(page, 1)).toHaveLength(3);
  const plans = new Set();
  for (const stage of ['logical', 'optimized', 'ir']) {
    await page.getByLabel('Stage of the plan').selectOption(stage);
    const plan = (await page.locator('#ir .cm-line').allTextContents()).join('\n');
    expect(explained).toContain(plan);
    plans.add(plan);
  }
  expect(plans.size).toBe(3);
});

test('the rows follow the seed and the partitions', async () => {
  const query = 'SELECT CAST(rand() AS STRING) AS r FROM range(4)';
  const expected = (seed: number, partitions: number): unknown[] =>
    sql(query, { seed, partitions })
      .collect()
      .map(({ r }) => r);
  const page = await open(linkTo(query));
  await soon(() => column(page, 1)).toEqual(expected(42, 1));
  await page.getByLabel('Seed', { exact: true }).fill('-7');
  await soon(() => column(page, 1)).toEqual(expected(-7, 1));
  await page.getByLabel('Partitions').fill('2');
  await soon(() => column(page, 1)).toEqual(expected(-7, 2));
  await page.getByLabel('Seed', { exact: true }).fill('seven');
  await soon(() => text(page, '#status')).toContain('“Seed” must be a 64-bit integer');
});

test('by keyboard: completes a name, marks an error in place, and lets Tab leave', async () => {
  const page = await open(linkTo(''));
  const isEditing = (): Promise<boolean> =>
    page.locator('#editor .cm-content').evaluate((box) => box.matches(':focus'));
  for (let tabs = 0; tabs < 10 && !(await isEditing()); tabs++) await page.keyboard.press('Tab');
  await page.keyboard.type('SELECT randst');
  await page.getByRole('option', { name: 'randstr' }).waitFor();
  await page.keyboard.press('ArrowDown');
  await soon(() => text(page, '.cm-completionInfo')).toContain('randstr(');
  await page.keyboard.press('Enter');
  await page.keyboard.type('(4, 1), nope ');
  await soon(() => page.locator('.cm-lintRange-error').allTextContents()).toEqual(['nope']);
  expect(await text(page, '#status')).toContain('UNRESOLVED_COLUMN');

  for (const _ of ', nope ') await page.keyboard.press('Backspace');
  await page.keyboard.press('Control+Enter');
  await soon(() => column(page, 1)).toEqual(['fYxV']);
  expect(await page.locator('.cm-lintRange-error').count()).toBe(0);
  await page.keyboard.press('Tab');
  expect(await isEditing()).toBe(false);
});

test('an endless query shows its time on a phone and can be stopped, and the next one runs', async () => {
  const page = await open(linkTo('SELECT sum(x) FROM (SELECT randn(1) AS x FROM range(1000000000000000))'), {
    width: 390,
    height: 700,
  });
  await soon(() => text(page, '#ir')).toContain('randn');
  await soon(() => text(page, '#elapsed')).toMatch(/^Running for \d+ s$/);
  expect((await page.locator('#elapsed').boundingBox()).y).toBeLessThan(700);
  await page.getByRole('button', { name: 'Stop' }).click();
  expect(await text(page, '#status')).toBe('Stopped.');
  await soon(async () => page.workers()).toEqual([]);
  await page.getByLabel('Examples').selectOption('Partitions and seeds');
  await soon(() => column(page, 1)).toHaveLength(12);
});

test('a dropped CSV is queried, shown as text and downloaded', async () => {
  const page = await open(linkTo('SELECT 1'));
  const csv = '<b>name</b>,n\n<img src=x onerror=alert(1)>,1\n=1+1,2\n';
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], '2024 <i>sales.csv'));
    return transfer;
  }, csv);
  await page.dispatchEvent('#editor .cm-content', 'drop', { dataTransfer });
  await soon(() => column(page, 1)).toEqual(['<img src=x onerror=alert(1)>', '=1+1']);
  expect(await page.locator('th .name').allTextContents()).toEqual(['<b>name</b>', 'n']);
  expect(await page.locator('img, #rows b').count()).toBe(0);

  expect(String(await download(page, 'Exact CSV'))).toBe(csv);
  expect(String(await download(page, 'CSV for spreadsheets'))).toContain(`"'=1+1",2`);
  const buffer = await download(page, 'Parquet');
  await page.locator('#picker').setInputFiles({ name: 'back.parquet', mimeType: 'application/octet-stream', buffer });
  await page.locator('#editor .cm-content').fill('SELECT sum(n) FROM back ');
  await soon(() => column(page, 1)).toEqual(['3']);
});

test('a bad CSV stops only the queries that name it, and its error points to a box that mends it', async () => {
  const page = await open(linkTo('SELECT 1'));
  const buffer = Buffer.from('day,n\n01/02/2030,1\n03/02/2030,2\n');
  await page.locator('#picker').setInputFiles({ name: 'days.csv', mimeType: 'text/csv', buffer });
  await soon(() => text(page, '#status')).toContain('“Date format”');
  expect(await text(page, '#status')).not.toContain('--');
  await page.locator('#editor .cm-content').fill('SELECT 7 ');
  await soon(() => column(page, 1)).toEqual(['7']);

  await page.getByLabel('Date format').fill('d/M/yyyy');
  await page.locator('#editor .cm-content').fill('SELECT day FROM days ');
  await soon(() => column(page, 1)).toEqual(['2030-02-01', '2030-02-03']);
});

test.each([
  'SELECT * FROM nowhere',
  'SELECT :a',
  "SELECT xpath('', '')",
  'SELECT * FROM csv.`a.csv`',
  "SELECT repeat('ab', 2000000000)",
])('the error of %s advises nothing that the page lacks', async (query) => {
  const page = await open(linkTo(query));
  await soon(() => text(page, '#status.failed')).toMatch(/^[A-Z_.]+ .*\.$/s);
  expect(await text(page, '#status')).not.toMatch(/--|limits\.|`(tables|args|functions)`/);
});

test('Enter starts a new line while completions are offered, and Tab takes the first', async () => {
  const page = await open(linkTo(''));
  await page.locator('#editor .cm-content').click();
  await page.keyboard.type('SELECT 1 AS x', { delay: 30 });
  await page.keyboard.type('\n, 2 name', { delay: 30 });
  await page.getByRole('option', { name: 'named_struct' }).waitFor();
  await page.keyboard.type('\n, randst', { delay: 30 });
  await page.getByRole('option', { name: 'randstr' }).waitFor();
  await page.keyboard.press('Tab');
  expect(await page.locator('#editor .cm-line').allTextContents()).toEqual(['SELECT 1 AS x', ', 2 name', ', randstr']);
});

const barTitles = (page: Page): Promise<(string | null)[]> =>
  page.locator('.bars i').evaluateAll((bars) => bars.map((bar) => bar.getAttribute('title')));

test('text is charted by its commonest values', async () => {
  const page = await open(linkTo("SELECT if(id < 2, '<b>', 'x') FROM range(5)"));
  await soon(() => barTitles(page)).toEqual(['x: 3 rows', '<b>: 2 rows']);
});

test('a short result plots its values, with their names, and is too small to time', async () => {
  const page = await open(
    linkTo("SELECT * FROM VALUES ('Lyon', 800), ('Oslo', 400), ('Pune', -200), ('Lima', NULL) t(city, n)"),
  );
  await soon(() => barTitles(page)).toEqual(['Lyon: 800', 'Oslo: 400', 'Pune: -200', 'Lima: NULL']);
  const heights = await page
    .locator('.bars i')
    .evaluateAll((bars) => bars.map((bar) => bar.getBoundingClientRect().height));
  expect(heights.slice(0, 3).map((height) => Math.round((4 * height) / heights[0]))).toEqual([4, 2, 1]);
  expect(await page.locator('.axis span').allTextContents()).toEqual(['Lyon', 'Oslo', 'Pune', 'Lima']);
  expect(await text(page, '.caption')).toBe('Value by city\n1 NULL');
  await soon(() => text(page, '#speedup')).toContain('Too small to time');
});

test('a histogram marks its NULLs, writes years in full, and says if it covers only the first rows', async () => {
  const page = await open(linkTo('SELECT if(id % 10 = 9, NULL, 2020 + id % 5) AS year FROM range(100001)'));
  await soon(() => text(page, '.chart')).toContain('Histogram\n10,000 NULL\nfirst 100,000 rows');
  expect(await page.locator('.axis span').allTextContents()).toEqual(['2020', '2024']);
  expect((await barTitles(page)).at(-1)).toBe('NULL: 10,000 rows');
});

const upload = (name: string, content: string) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });

test('every file gets a table of its own, and the rows stay in view in a low window', async () => {
  const page = await open(linkTo('SELECT 1'), { width: 1366, height: 650 });
  await page
    .locator('#picker')
    .setInputFiles([
      upload('продажи.csv', 'n\n1\n'),
      upload('клиенты.csv', 'n\n2\n'),
      upload('sales.jsonl', '{"n": 3}\n'),
      upload('sales.csv', 'n\n4\n'),
      upload('broken.csv', 'day\n01/02/2030\n'),
    ]);
  await soon(() => column(page, 1)).toEqual(['1']);
  expect(await text(page, '#status')).toContain('sales.csv is the table sales_2.');
  expect(await text(page, '#source')).not.toBe('');
  const tables = ['`продажи`', '`клиенты`', 'sales', 'sales_2'];
  await page.locator('#editor .cm-content').fill(`${tables.map((name) => `TABLE ${name}`).join(' UNION ALL ')} `);
  await soon(() => column(page, 1)).toEqual(['1', '2', '3', '4']);
  expect((await page.locator('td').last().boundingBox()).y).toBeLessThan(620);

  await page.locator('#editor .cm-content').fill('TABLE broken ');
  await page.getByRole('group', { name: 'How broken is read' }).waitFor();
  expect((await page.locator('#rows-panel').boundingBox()).height).toBeGreaterThan(250);
});

test('a file that was saved again says so, and can be added again', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'playground-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'n.csv');
  const page = await open(linkTo('SELECT 0'));
  writeFileSync(path, 'n\n1\n');
  await page.locator('#picker').setInputFiles(path);
  await soon(() => column(page, 1)).toEqual(['1']);
  writeFileSync(path, 'n\n22\n');
  await page.getByRole('button', { name: 'Run' }).click();
  await soon(() => text(page, '#status')).toContain('n.csv was changed or moved after it was added. Add it again.');
  await page.locator('#picker').setInputFiles(path);
  await soon(() => column(page, 1)).toEqual(['22']);
});

test('an error gives its line, and the editor scrolls to it', async () => {
  const page = await open(linkTo(`SELECT id${'\n'.repeat(60)}FORM range(5) JOIN range(5) USING (id) GROUP BY id`));
  await soon(() => text(page, '#status')).toMatch(/Did you mean `FROM`\?\s+Line 61, column 1/);
  const [mark, editor] = await Promise.all(
    ['.cm-lintRange-error', '#editor'].map((each) => page.locator(each).boundingBox()),
  );
  expect(mark.y).toBeLessThan(editor.y + editor.height);
  const colourOf = (word: string) =>
    page
      .locator('#editor')
      .getByText(word, { exact: true })
      .evaluate((span) => getComputedStyle(span).color);
  expect(new Set(await Promise.all(['JOIN', 'USING', 'GROUP', 'BY'].map(colourOf))).size).toBe(1);
});

test('a link of version 1 opens, and is what the page copies', async () => {
  const link =
    '#v=1&seed=7&partitions=2&row=2&zone=Asia%2FTokyo&ansi=off&sql=SELECT+id%2C+rand%2841%29%2C+hour%28timestamp_seconds%280%29%29%2C+1+%2F+0+FROM+range%284%29';
  const page = await open(link);
  const firstRow = (): Promise<string[]> => page.locator('tbody tr:first-child td').allTextContents();
  await soon(firstRow).toEqual(['2', '0.619189370225301', '9', 'NULL']);
  await page.getByText('Copy link').click();
  await soon(() => page.evaluate(() => navigator.clipboard.readText())).toBe(url + link);
});

test('a link of a later version is refused', async () => {
  const page = await open('#v=2&q=x');
  await soon(() => text(page, '#status')).toContain('later version');
});
