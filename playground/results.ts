/** Shows the worker's reports: the rows with their charts, the comparison of the back ends, and the status line. */
import { byId, element, grouped, rowCount } from './dom.js';
import type { Chart, Heading, Reports } from './protocol.js';

const table = byId<HTMLTableElement>('rows');

const alignment = ({ isNumeric }: Heading): string => (isNumeric ? 'number' : '');

export function showRows({ headings, firstRow, cells, hasMore }: Reports['rows']): void {
  const head = headings.map((heading) =>
    element(
      'th',
      { scope: 'col', className: alignment(heading) },
      element('div', { className: 'name', title: heading.name }, heading.name),
      element('div', { className: 'type', title: heading.type }, heading.type),
      element('div', { className: 'chart' }),
    ),
  );
  const body = cells.map((row) =>
    element(
      'tr',
      {},
      ...row.map((text, column) => {
        const cell = element('td', { className: alignment(headings[column]) }, text ?? 'NULL');
        cell.classList.toggle('null', text === null);
        return cell;
      }),
    ),
  );
  table.replaceChildren(element('thead', {}, element('tr', {}, ...head)), element('tbody', {}, ...body));
  const start = firstRow > 0n ? ` from row ${grouped(firstRow)}` : '';
  byId('extent').textContent = `${hasMore ? 'The first ' : ''}${rowCount(cells.length)}${start}`;
}

export function showCharts(charts: Reports['charts']): void {
  for (const [column, slot] of table.querySelectorAll('.chart').entries()) {
    const chart = charts[column];
    if (chart) slot.replaceChildren(...drawn(chart));
  }
}

function drawn({ caption, description, bars, axis }: Chart): HTMLElement[] {
  const values = bars.map(({ value }) => value);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  // Halved, so that the span of two huge doubles does not overflow.
  const percent = (value: number): number => (100 * (value / 2)) / (high / 2 - low / 2 || 1);
  const shapes = bars.map(({ label, value, isNull }) => {
    const bar = element('i', { title: label, className: isNull ? 'null' : '' });
    bar.style.height = value !== 0 || isNull ? `max(2px, ${percent(Math.abs(value))}%)` : '0';
    bar.style.bottom = `${percent(Math.min(value, 0)) - percent(low)}%`;
    return bar;
  });
  const labels = axis.map((text) => element('span', { title: text }, text));
  const className = axis.length === bars.length ? 'axis names' : 'axis';
  return [
    element('div', { className: 'bars', role: 'img', ariaLabel: description }, ...shapes),
    element('div', { className, ariaHidden: 'true' }, ...labels),
    element('div', { className: 'caption', title: description }, caption.join('\n')),
  ];
}

const BACKENDS = ['codegen', 'interpreter'] as const;
/** A smaller ratio is within the noise of a browser's timings. */
const CLEAR_LEAD = 1.2;
/** Below this the time is mostly that of starting a query, and says nothing of how fast its rows are computed. */
const LEAST_MILLISECONDS = 5;

export function clearBackends(): void {
  byId('agreement').className = '';
  for (const id of ['agreement', 'speedup', 'codegen-time', 'interpreter-time']) byId(id).textContent = '';
  for (const backend of BACKENDS) byId(`${backend}-bar`).style.width = '0';
}

export function showAgreement({ rows, difference }: Reports['agreement']): void {
  byId('agreement').className = difference ? 'differs' : 'agrees';
  byId('agreement').textContent = difference ?? `Both give the same bits on ${rowCount(rows)}`;
}

export function showSpeed(times: Reports['speed']): void {
  if (times.interpreter < LEAST_MILLISECONDS) {
    byId('speedup').textContent = 'Too small to time';
    return;
  }
  const slowest = Math.max(times.codegen, times.interpreter);
  const rounded = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 2 });
  for (const backend of BACKENDS) {
    byId(`${backend}-bar`).style.width = `${(100 * times[backend]) / slowest}%`;
    byId(`${backend}-time`).textContent = `${rounded(times[backend])} ms`;
  }
  const winner = times.codegen < slowest ? 'Codegen' : 'The interpreter';
  const ratio = slowest / Math.min(times.codegen, times.interpreter);
  byId('speedup').textContent = ratio < CLEAR_LEAD ? 'About equally fast' : `${winner} is ${rounded(ratio)}× as fast`;
}

const status = byId('status');

export function say(text: string): void {
  status.className = '';
  status.textContent = text;
}

/** Adds to the status line, and keeps what it says already. */
export const sayAlso = (text: string): void => say(`${status.textContent} ${text}`.trim());

/** `goTo` is called with the failure's offset when its line number is clicked. */
export function complain({ condition, reason, place }: Reports['failure'], goTo?: (offset: number) => void): void {
  status.className = 'failed';
  status.replaceChildren(...(condition ? [element('b', {}, condition), ' '] : []), reason);
  if (!place) return;
  const lines = place.text.slice(0, place.start).split('\n');
  const where = `Line ${lines.length}, column ${lines[lines.length - 1].length + 1}.`;
  status.append(' ', element('button', { type: 'button', onclick: () => goTo?.(place.start) }, where));
}

const TICK_MILLISECONDS = 1000;
let ticker: ReturnType<typeof setInterval> | undefined;

/** Restarts or hides the clock. It first shows after a second, so a quick query does not make it flicker. */
export function showElapsed(isRunning: boolean): void {
  const start = performance.now();
  const tick = (): void => {
    byId('elapsed').textContent = `Running for ${Math.round((performance.now() - start) / 1000)} s`;
  };
  byId('elapsed').textContent = '';
  clearInterval(ticker);
  if (isRunning) ticker = setInterval(tick, TICK_MILLISECONDS);
}
