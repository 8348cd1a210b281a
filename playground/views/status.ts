/** The line under the editor. */
import type { Reports } from '../protocol.js';
import { byId, element } from './dom.js';

const status = byId('status');

export function say(text: string): void {
  status.className = '';
  status.textContent = text;
}

export function complain({ condition, reason }: Reports['failure']): void {
  status.className = 'failed';
  status.replaceChildren(...(condition ? [element('b', {}, condition), ' '] : []), reason);
}
