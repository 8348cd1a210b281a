/** The table of rows, with a histogram at the head of each numeric column. */
import type { Heading, Histogram, Reports } from '../protocol.js';
import { byId, element, grouped, rowCount } from './dom.js';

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

export function showHistograms(histograms: Reports['histograms']): void {
  for (const [column, slot] of table.querySelectorAll('.chart').entries()) {
    const histogram = histograms[column];
    if (histogram) slot.replaceChildren(...chart(histogram));
  }
}

function chart({ min, max, bins }: Histogram): HTMLElement[] {
  const tallest = Math.max(...bins.map(({ count }) => count));
  const bars = bins.map(({ from, to, count }) => {
    const span = from === to ? precise(from) : `${precise(from)} to ${precise(to)}`;
    const bar = element('i', { title: `${span}: ${rowCount(count)}` });
    bar.style.height = count > 0 ? `max(1px, ${(100 * count) / tallest}%)` : '0';
    return bar;
  });
  const ariaLabel = `Histogram, from ${precise(min)} to ${precise(max)}`;
  const ends = (min === max ? [min] : [min, max]).map((end) => element('span', { title: precise(end) }, brief(end)));
  return [
    element('div', { className: 'bars', role: 'img', ariaLabel }, ...bars),
    element('div', { className: 'axis', ariaHidden: 'true' }, ...ends),
  ];
}

const precise = (value: number): string =>
  Number.isSafeInteger(value) ? grouped(value) : String(Number(value.toPrecision(6)));

function brief(value: number): string {
  const size = Math.abs(value);
  const notation = size >= 1e15 || (size > 0 && size < 1e-3) ? 'scientific' : 'compact';
  return value.toLocaleString('en', { notation, maximumSignificantDigits: notation === 'compact' ? 3 : 1 });
}
