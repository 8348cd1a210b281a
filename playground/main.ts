/** The page: sends the controls' state to the worker, and the worker's reports to the views. */
import { javascriptLanguage } from '@codemirror/lang-javascript';
import { EditorView } from '@codemirror/view';
import type { FormatOptions } from '../src/formats/write/formats.js';
import { byId, element, rowCount } from './dom.js';
import { codeViewer, Editor } from './editor.js';
import { EXAMPLES, TRILLION } from './examples.js';
import { files, save, showReading, watchFiles } from './files.js';
import { sparkSql } from './language.js';
import { DOWNLOAD_ROWS, type Job, type Reports } from './protocol.js';
import {
  clearBackends,
  complain,
  say,
  sayAlso,
  showAgreement,
  showCharts,
  showElapsed,
  showRows,
  showSpeed,
} from './results.js';
import { type Listeners, Runner } from './runner.js';
import { fromFragment, type Setup, toFragment } from './setup.js';

const TYPING_PAUSE_MILLISECONDS = 350;
const NO_CODE =
  '// This query computes nothing, so no code is generated.\n// Its columns go from the source to the result as they are.';
const TEXT_FIELDS = ['seed', 'partitions', 'firstRow', 'timeZone'] as const;
const DOWNLOADS: Readonly<Record<string, FormatOptions>> = {
  'CSV for spreadsheets': { format: 'csv', spreadsheetSafe: true },
  'Exact CSV': { format: 'csv' },
  'JSON Lines': { format: 'jsonl' },
  Parquet: { format: 'parquet' },
};

const input = (id: keyof Setup): HTMLInputElement => byId(id);
const examples = byId<HTMLSelectElement>('examples');
const stages = byId<HTMLSelectElement>('stage');
const formats = byId<HTMLSelectElement>('format');

let job: Job;
let plan: Reports['plan'] | undefined;
let pendingRun: ReturnType<typeof setTimeout> | undefined;
let tableColumns: readonly string[] = [];

const editor = new Editor(byId('editor'), { onEdit: runSoon, names: () => [...files.keys(), ...tableColumns] });
const showIr = codeViewer(byId('ir'), 'Plan', [sparkSql, EditorView.lineWrapping]);
const showPlan = (): void => showIr(plan?.[stages.value as keyof Reports['plan']] ?? '');
const showSource = codeViewer(byId('source'), 'Generated JavaScript', javascriptLanguage);

/** A panel is dimmed from the start of a run until that run has filled it. */
const setStale = (id: string, isStale: boolean): boolean => byId(id).classList.toggle('stale', isStale);

const listeners: Listeners = {
  columns(names) {
    tableColumns = names;
  },
  note: sayAlso,
  plan(report) {
    const { source } = report;
    plan = report;
    showPlan();
    showSource(source.trimEnd() || NO_CODE, source.search(/^ *for \(/m));
    for (const id of ['ir', 'source']) setStale(id, false);
  },
  rows(rows) {
    showRows(rows);
    for (const id of ['rows', 'extent']) setStale(id, false);
  },
  charts: showCharts,
  agreement: showAgreement,
  speed: showSpeed,
  file({ blob, name, rows }) {
    save(blob, name);
    say(`Saved ${rowCount(rows)} as ${name}${rows === DOWNLOAD_ROWS ? ', the most that this page writes' : ''}.`);
  },
  failure(failure) {
    complain(failure, (offset) => editor.reveal(offset, true));
    editor.mark(failure);
    // Scrolling away from the cursor would get in the way of typing.
    if (failure.place?.text === editor.text && !editor.isTyping) editor.reveal(failure.place.start);
    if (failure.table) showReading(failure.table);
  },
};

const runner = new Runner(listeners, showBusy);
const downloader = new Runner(listeners, showBusy);

function showBusy(): void {
  document.body.classList.toggle('busy', runner.isBusy);
  showElapsed(runner.isBusy || downloader.isBusy);
  byId('download').ariaDisabled = String(downloader.isBusy);
  byId('stop').ariaDisabled = String(!runner.isBusy && !downloader.isBusy);
}

function currentSetup(): Setup {
  const [seed, partitions, firstRow, timeZone] = TEXT_FIELDS.map((id) => input(id).value.trim());
  return { sql: editor.text, seed, partitions, firstRow, timeZone, ansi: input('ansi').checked };
}

function run(): void {
  clearTimeout(pendingRun);
  const setup = currentSetup();
  job = { setup, files, now: new Date() };
  history.replaceState(null, '', toFragment(setup));
  examples.value = [...EXAMPLES].find(([, { sql }]) => sql === setup.sql)?.[0] ?? '';
  for (const id of ['rows', 'extent', 'ir', 'source']) setStale(id, true);
  clearBackends();
  editor.mark();
  say('');
  runner.start(job);
}

function runNow(): void {
  editor.isTyping = false;
  run();
}

function runSoon(): void {
  clearTimeout(pendingRun);
  pendingRun = setTimeout(run, TYPING_PAUSE_MILLISECONDS);
}

function stop(): void {
  if (runner.isBusy || downloader.isBusy) say('Stopped.');
  runner.stop();
  downloader.stop();
}

function runWith(changes: Partial<Setup>): void {
  const setup = { ...currentSetup(), ...changes };
  editor.text = setup.sql;
  for (const id of TEXT_FIELDS) input(id).value = setup[id];
  input('ansi').checked = setup.ansi;
  runNow();
}

function followLink(): void {
  const [firstExample] = EXAMPLES.values();
  try {
    runWith(fromFragment(location.hash) ?? firstExample);
  } catch (error) {
    complain({ reason: (error as Error).message });
  }
}

async function share(): Promise<void> {
  history.replaceState(null, '', toFragment(currentSetup()));
  const aboutFiles = files.size > 0 ? ' Your files are not part of it.' : '';
  try {
    await navigator.clipboard.writeText(location.href);
    say(`The link is copied.${aboutFiles}`);
  } catch {
    say(`The link is in the address bar.${aboutFiles}`);
  }
}

const optionsFor = (labels: Iterable<string>): HTMLElement[] =>
  [...labels].map((label) => element('option', {}, label));
examples.append(...optionsFor(EXAMPLES.keys()));
formats.append(...optionsFor(Object.keys(DOWNLOADS)));
byId('zones').append(...optionsFor(Intl.supportedValuesOf('timeZone')));

examples.onchange = () => runWith(EXAMPLES.get(examples.value) ?? {});
stages.onchange = showPlan;
byId('settings').oninput = runSoon;
byId('run').onclick = runNow;
byId('stop').onclick = stop;
byId('share').onclick = share;
byId('reseed').onclick = () => runWith({ seed: String(Math.floor(Math.random() * 100_000)) });
byId('trillion').onclick = () => runWith({ firstRow: TRILLION });
byId('download').onclick = () => downloader.start({ ...job, download: DOWNLOADS[formats.value] });
addEventListener('hashchange', followLink);
addEventListener('keydown', ({ key, ctrlKey, metaKey, defaultPrevented }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) runNow();
  if (key === 'Escape' && !defaultPrevented) stop();
});
watchFiles({
  onAdd(table, note) {
    runWith({ sql: `SELECT *\nFROM \`${table}\``, firstRow: '0' });
    say(note);
  },
  onChange: runSoon,
});
followLink();
