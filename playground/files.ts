/** The files that were dropped on the page or chosen. They never leave the browser. */

import { byId, element } from './dom.js';
import { BOXES } from './reading.js';

export const files = new Map<string, { readonly file: File; readonly reading: Record<string, string> }>();

/** A file that is added again keeps its table. Any other gets a name that no table has. */
function tableName(file: File): string {
  const [same] = [...files].find(([, each]) => each.file.name === file.name) ?? [];
  if (same) return same;
  const stem = file.name
    .normalize()
    .toLowerCase()
    .replace(/(\.\w+)?(\.(gz|zst|bz2))?$/, '')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')
    .replace(/^(?=\d|_?$)/, 't');
  let name = stem;
  for (let n = 2; files.has(name); n++) name = `${stem}_${n}`;
  return name;
}

function readingForm(name: string, reading: Record<string, string>, onChange: () => void): HTMLElement {
  const boxes = Object.entries(BOXES).map(([flag, { label, hint }]) => {
    const input = element('input', { value: reading[flag] ?? '', placeholder: hint, spellcheck: false });
    input.oninput = () => {
      reading[flag] = input.value;
      onChange();
    };
    return element('label', {}, label, input);
  });
  const legend = element('legend', {}, `How ${name} is read`);
  return element('fieldset', { id: `reading-${name}`, hidden: true }, legend, ...boxes);
}

/** Opens the reading options of one table, and closes the others so that the rows stay in view. */
export function showReading(name?: string): void {
  for (const each of files.keys()) {
    byId(`reading-${each}`).hidden = each !== name;
    byId(`table-${each}`).ariaExpanded = String(each === name);
  }
}

interface Hooks {
  /** Given the first new table, and a note of which file became which table. */
  onAdd(table: string, note: string): void;
  /** A table was removed, or its reading options changed. */
  onChange(): void;
}

export function watchFiles({ onAdd, onChange }: Hooks): void {
  function render(): void {
    const chips = [...files].map(([name, { file }]) => {
      const toggle = (): void => showReading(byId(`reading-${name}`).hidden ? name : undefined);
      const remove = (): void => {
        files.delete(name);
        byId('add-file').focus();
        render();
        onChange();
      };
      return element(
        'li',
        {},
        element(
          'button',
          { type: 'button', id: `table-${name}`, title: `How ${file.name} is read`, onclick: toggle },
          name,
        ),
        element('button', { type: 'button', ariaLabel: `Remove ${name}`, onclick: remove }, '×'),
      );
    });
    byId('files').replaceChildren(...chips);
    byId('readings').replaceChildren(...[...files].map(([name, { reading }]) => readingForm(name, reading, onChange)));
    showReading();
  }

  function add(chosen: FileList | null | undefined): void {
    if (!chosen?.length) return;
    const notes = [...chosen].map((file) => {
      const name = tableName(file);
      const earlier = files.get(name);
      files.set(name, { file, reading: earlier?.reading ?? {} });
      return `${file.name} ${earlier ? 'replaces the earlier file as' : 'is'} the table ${name}.`;
    });
    render();
    onAdd(tableName(chosen[0]), notes.join(' '));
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
