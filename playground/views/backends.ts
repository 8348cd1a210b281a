/** Whether the two back ends agree, and how fast each is. */
import type { Reports } from '../protocol.js';
import { byId, rowCount } from './dom.js';

const BACKENDS = ['codegen', 'interpreter'] as const;
/** A smaller ratio is within the noise of a browser's timings. */
const CLEAR_LEAD = 1.2;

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
