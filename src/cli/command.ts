/** What a command is. Its flags are data, from which both the argument parser and the help are made. */
import { parseArgs } from 'node:util';
import { fail, quoted } from '../runtime/errors.js';
import { didYouMean } from '../runtime/suggest.js';

export interface Flag<Value = unknown> {
  readonly help: string;
  /** What the help calls its value. A switch has none. */
  readonly placeholder?: string;
  readonly short?: string;
  /** Gives the value so far, or `undefined` for text that is not what is `expected`. */
  read(text: string, earlier: Value | undefined): Value | undefined;
  readonly expected?: string;
}

export type Flags = Readonly<Record<string, Flag>>;
export type ValuesOf<Given extends Flags> = {
  readonly [Name in keyof Given]?: Given[Name] extends Flag<infer Value> ? Value : never;
};

export const MISUSE = 'INVALID_USAGE';
export function misuse(reason: string): never {
  return fail(MISUSE, reason);
}

export const toggle = (help: string): Flag<boolean> => ({ help, read: () => true });
export const text = (placeholder: string, help: string): Flag<string> => ({ placeholder, help, read: (text) => text });

export const list = (placeholder: string, help: string): Flag<readonly string[]> => ({
  placeholder,
  help,
  read: (text, earlier = []) => [...earlier, text],
});

/** May be repeated. Of two with one name, the later counts. */
export const pairs = (placeholder: string, help: string): Flag<Readonly<Record<string, string>>> => ({
  placeholder,
  help: `${help}; may be repeated`,
  expected: placeholder,
  read(text, earlier) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    return name === undefined ? undefined : { ...earlier, [name]: value };
  },
});

export const choice = <const Name extends string>(
  placeholder: string,
  names: readonly Name[],
  help: string,
): Flag<Name> => ({
  placeholder,
  help,
  expected: `one of ${names.join(' ')}`,
  read: (text) => names.find((name) => name === text.toLowerCase()),
});

/** Takes `1000000`, `1_000_000` or `1e6`. */
export const count = (help: string, least = 1): Flag<number> => ({
  placeholder: 'N',
  help,
  expected: `a whole number from ${least}`,
  read(text) {
    const value = /^\d[\d_]*(e\d+)?$/.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
    return Number.isSafeInteger(value) && value >= least ? value : undefined;
  },
});

export function countOrAll(help: string): Flag<number> {
  const { expected, read } = count(help);
  return {
    placeholder: 'N|all',
    help,
    expected: `${expected}, or all`,
    read: (text, earlier) => (text === 'all' ? Infinity : read(text, earlier)),
  };
}

const HELP: Flag<boolean> = { ...toggle('Show this help'), short: 'h' };

export function readArguments(
  args: string[],
  groups: Readonly<Record<string, Flags>>,
  takesSeveral = false,
): { argument: string | undefined; more: string[]; flags: Record<string, unknown> } {
  const known = new Map<string, Flag>([['help', HELP], ...Object.values(groups).flatMap(Object.entries)]);
  const options = Object.fromEntries(
    [...known].map(([name, { placeholder, short }]) => [
      name,
      { type: placeholder ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  // Strict parsing would refuse `--seed -1`, and suggest nothing for a misspelt flag.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    const flag = known.get(name) ?? unknownFlag(args[token.index], known.keys());
    if (!flag.placeholder && value !== undefined) misuse(`${rawName} takes no value.`);
    const isMissing = !value ? value === undefined || !token.inlineValue : !token.inlineValue && /^--\w/.test(value);
    if (flag.placeholder && isMissing) misuse(`${rawName} needs a value: ${rawName} ${flag.placeholder}.`);
    flags[name] =
      flag.read(value ?? '', flags[name]) ?? misuse(`${rawName} must be ${flag.expected}, not ${quoted(value ?? '')}.`);
  }
  if (positionals.length > 1 && !takesSeveral)
    misuse(`Unexpected argument ${quoted(positionals[1])}. Put the whole query in quotes.`);
  return { argument: positionals[0], more: positionals.slice(1), flags };
}

function unknownFlag(written: string, names: Iterable<string>): never {
  if (!/^--?[a-z][a-z-]*(=|$)/i.test(written)) misuse('Text that starts with a dash must come last, after `--`.');
  const [name] = written.split('=');
  const suggestion = didYouMean(
    name,
    [...names].map((each) => `--${each}`),
  );
  return misuse(`There is no option ${name} here.${suggestion} --help lists the options.`);
}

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
