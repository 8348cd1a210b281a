/** Splits CSV into fields as Spark does. A field with unbalanced quotes extends to the next delimiter. */
import { fail } from '../../runtime/errors.js';
import type { CsvOptions } from './options.js';

export class FieldReader {
  /** It moves past the end of the text when a record ends there without a line break. */
  position = 0;

  /** `newline` ends a record, outside quotes. */
  constructor(
    private readonly text: string,
    private readonly options: CsvOptions,
    private readonly newline = '\n',
  ) {}

  /** An empty, unquoted field is returned as the `nullValue`. */
  record(): string[] {
    const { text, options } = this;
    const fields: string[] = [];
    for (;;) {
      if (options.ignoreLeadingWhiteSpace) this.skipBlanks();
      const isQuoted = text[this.position] === options.quote;
      fields.push(isQuoted ? this.quoted() || options.emptyValue : this.bare() || options.nullValue);
      if (!text.startsWith(options.sep, this.position)) break;
      this.position += options.sep.length;
    }
    this.position += this.newline.length;
    return fields;
  }

  skipLine(): void {
    const end = this.text.indexOf(this.newline, this.position);
    this.position = (end < 0 ? this.text.length : end) + this.newline.length;
  }

  private atEnd(): boolean {
    const { text, position } = this;
    return position >= text.length || this.isAt(this.options.sep) || this.isAt(this.newline);
  }

  private isAt(mark: string): boolean {
    const { text, position } = this;
    return text.charCodeAt(position) === mark.charCodeAt(0) && text.startsWith(mark, position);
  }

  private skipBlanks(): void {
    while (this.text.charCodeAt(this.position) <= 0x20 && !this.atEnd()) this.position++;
  }

  private bare(start = this.position): string {
    while (!this.atEnd()) this.position++;
    let end = this.position;
    if (this.options.ignoreTrailingWhiteSpace) while (end > start && this.text.charCodeAt(end - 1) <= 0x20) end--;
    return this.text.slice(start, end);
  }

  private quoted(): string {
    const { text } = this;
    const { quote, escape: mark } = this.options;
    let value = '';
    // A pending quote or escape character, whose meaning depends on the next character.
    let held = '';
    if (++this.position === text.length) return quote;
    for (; this.position < text.length; this.position++) {
      const character = text[this.position];
      if (held === quote && character !== quote) return this.afterQuote(value);
      const isSpecial = character === quote || character === mark;
      if (held === mark && isSpecial) [value, held] = [value + character, ''];
      else if (isSpecial) [value, held] = [value + held, character];
      else [value, held] = [value + held + character, ''];
    }
    return value;
  }

  private afterQuote(value: string): string {
    const start = this.position - 1;
    if (this.text[this.position] === this.options.escape) {
      // Spark loses characters here, and the next delimiter too.
      fail(
        'UNSUPPORTED_FEATURE',
        `A quoted field has an escape just after a quote. If it doubles quotes, set escape to '"'.`,
      );
    }
    this.skipBlanks();
    return this.atEnd() ? value : this.options.quote + value + this.bare(start);
  }
}

/** Splits text that is a single record, even if it contains line breaks. */
export const fieldsOf = (line: string, options: CsvOptions): string[] => new FieldReader(line, options, '').record();
