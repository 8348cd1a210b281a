import type { Flags } from './flags.js';

export interface Command<Values = Record<string, unknown>> {
  /** What follows the command's name. */
  readonly usage: string;
  readonly details: string;
  /** Under the headings of the help. */
  readonly flags: Readonly<Record<string, Flags>>;
  /** Whether `more` arguments may follow the first. */
  readonly takesSeveral?: boolean;
  run(argument: string | undefined, flags: Values, more?: readonly string[]): Promise<void> | void;
}

/** Terms, with what is said of them lined up. */
export function columns(rows: readonly (readonly [term: string, text: string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, text]) => `  ${term.padEnd(width)}  ${text}`).join('\n');
}

export function helpFor(name: string, summary: string, { usage, details, flags }: Command): string {
  const sections = Object.entries(flags).map(([heading, group]) => {
    const rows = Object.entries(group).map(([flag, { short, placeholder, help }]) => {
      return [[short && `-${short},`, `--${flag}`, placeholder].filter(Boolean).join(' '), help] as const;
    });
    return `${heading}:\n${columns(rows)}`;
  });
  return [`${summary}.`, `Usage: mini-tungsten ${name} ${usage}`, details, ...sections].join('\n\n');
}
