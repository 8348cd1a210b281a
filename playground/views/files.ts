/** The files that were dropped on the page or chosen. They never leave the browser. */
import { BOXES } from '../reading.js';
import { byId, element } from './dom.js';

export const files = new Map<string, { readonly file: File; readonly reading: Record<string, string> }>();

const tableName = ({ name }: File): string =>
  name
    .toLowerCase()
    .replace(/(\.\w+)?(\.gz)?$/, '')
    .replace(/\W+/g, '_')
    .replace(/^(?=\d|$)/, 't');

function readingForm(name: string, reading: Record<string, string>, onChange: () => void): HTMLElement {
  const boxes = Object.entries(BOXES).map(([flag, { label, hint }]) => {
    const input = element('input', { value: reading[flag] ?? '', placeholder: hint, spellcheck: false });
    input.oninput = () => {
      reading[flag] = input.value;
      onChange();
    };
    return element('label', {}, label, input);
  });
  const summary = element('summary', {}, `How ${name} is read`);
  return element('details', { id: `reading-${name}` }, summary, element('div', {}, ...boxes));
}

export function showReading(name: string): void {
  byId(`reading-${name}`)?.setAttribute('open', '');
}

/** `onChange` is given the name of a table that was added, or nothing when one was removed or is read anew. */
export function watchFiles(onChange: (added?: string) => void): void {
  function changed(added?: string): void {
    const chips = [...files].map(([name, { file }]) => {
      const onclick = (): void => {
        files.delete(name);
        byId('add-file').focus();
        changed();
      };
      const remove = element('button', { type: 'button', ariaLabel: `Remove ${name}`, onclick }, '×');
      return element('li', { title: file.name }, name, remove);
    });
    byId('files').replaceChildren(...chips);
    byId('readings').replaceChildren(...[...files].map(([name, { reading }]) => readingForm(name, reading, onChange)));
    onChange(added);
  }

  function add(chosen: FileList | null | undefined): void {
    if (!chosen?.length) return;
    for (const file of chosen) files.set(tableName(file), { file, reading: {} });
    changed(tableName(chosen[0]));
  }

  const picker = byId<HTMLInputElement>('picker');
  byId('add-file').onclick = () => picker.click();
  picker.onchange = () => {
    add(picker.files);
    picker.value = '';
  };

  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') add(event.dataTransfer.files);
    };
    // Captured, or the editor would paste the file's text.
    addEventListener(type, onDrag, { capture: true });
  }
}

export function save(blob: Blob, name: string): void {
  const link = element('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
