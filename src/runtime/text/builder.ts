import { checkSize, type Settings } from '../settings.js';

const PIECES_PER_CHUNK = 1024;

/** Builds text from any number of pieces. A plain `+=` would keep some thirty bytes for each until the text is read. */
export class TextBuilder {
  private readonly settings: Settings | undefined;
  private length = 0;
  private chunks = '';
  private pieces: string[] = [];

  /** With `settings`, it enforces `limits.valueSize`. */
  constructor(settings?: Settings) {
    this.settings = settings;
  }

  add(piece: string): void {
    if (piece === '') return;
    this.length += piece.length;
    if (this.settings) checkSize(this.length, this.settings);
    if (this.pieces.push(piece) < PIECES_PER_CHUNK) return;
    this.chunks = this.toString();
    this.pieces = [];
  }

  toString(): string {
    return this.chunks + this.pieces.join('');
  }
}

export function mapCharacters(text: string, replace: (character: string) => string): string {
  const result = new TextBuilder();
  for (const character of text) result.add(replace(character));
  return result.toString();
}
