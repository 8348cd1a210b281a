/** The table of rows, with a chart at the head of each column. */
import type { Chart, Heading, Reports } from '../protocol.js';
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

export function showCharts(charts: Reports['charts']): void {
  for (const [column, slot] of table.querySelectorAll('.chart').entries()) {
    const chart = charts[column];
    if (chart) slot.replaceChildren(...drawn(chart));
  }
}

function drawn({ description, bars, axis }: Chart): HTMLElement[] {
  const tallest = Math.max(...bars.map(({ count }) => count));
  const shapes = bars.map(({ label, count }) => {
    const bar = element('i', { title: `${label}: ${rowCount(count)}` });
    bar.style.height = count > 0 ? `max(1px, ${(100 * count) / tallest}%)` : '0';
    return bar;
  });
  const ends = axis.map((text) => element('span', {}, text));
  return [
    element('div', { className: 'bars', role: 'img', ariaLabel: description }, ...shapes),
    element('div', { className: 'axis', ariaHidden: 'true', title: description }, ...ends),
  ];
}
