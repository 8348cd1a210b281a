/** The templates of Java's `Formatter`: `%[position$][flags][width][.precision]conversion`. */
import { fail, quoted } from '../../../runtime/errors.js';

export interface Specifier {
  /** As it was written. */
  readonly source: string;
  /** Which argument it shows, from 0. */
  readonly argument: number;
  readonly flags: string;
  /** 0 where none is given. */
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
  /** The letter after a `t`. */
  readonly timeField: string;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)([1-9]\d*)?(?:\.(\d+))?([tT][a-zA-Z]|[a-zA-Z%])?/g;

/** The flags that each conversion takes, and a dot where it takes a precision. */
const ALLOWED: Partial<Record<string, string>> = {
  b: '-<.',
  h: '-<.',
  s: '-<.',
  c: '-<',
  t: '-<',
  d: '-<+ 0,(',
  o: '-<#+ 0(',
  x: '-<#+ 0(',
  e: '-<#+ 0(.',
  f: '-<#+ 0,(.',
  g: '-<+ 0,(.',
  a: '-<#+ 0.',
  '%': '-',
  n: '',
};

export const refuse = (source: string, reason: string): never =>
  fail('INVALID_PARAMETER_VALUE.PATTERN', `${quoted(source)} in the format ${reason}.`);

function check({ source, flags, width, precision, conversion, isUpperCase }: Specifier): void {
  const allowed = ALLOWED[conversion];
  if (allowed === undefined || (isUpperCase && 'dofn'.includes(conversion))) {
    refuse(source, 'is no conversion. Write %% for a percent sign');
  }
  const stray = [...flags].find((flag, i) => !allowed?.includes(flag) || flags.indexOf(flag) < i);
  if (stray) refuse(source, `has a flag too many: ${quoted(stray)}`);
  if (precision !== undefined && !allowed?.includes('.')) refuse(source, 'takes no precision');
  if (width && conversion === 'n') refuse(source, 'takes no width');
  if (!width && /[-0]/.test(flags)) refuse(source, 'needs a width to pad to');
  if (/-.*0|0.*-|\+.* | .*\+/.test(flags)) refuse(source, 'has flags that contradict each other');
}

/** Plain text and specifiers, in order. */
export function parseTemplate(template: string): (string | Specifier)[] {
  const parts: (string | Specifier)[] = [];
  let end = 0;
  let next = 0;
  let argument = -1;
  for (const { 0: source, 1: position, 2: flags, 3: width, 4: precision, 5: letters = '?', index } of template.matchAll(
    SPECIFIER,
  )) {
    const conversion = letters[0].toLowerCase();
    if (Number(position) === 0) refuse(source, 'names argument 0, but the first is 1$');
    if (!'%n'.includes(conversion) && !flags.includes('<')) argument = position ? Number(position) - 1 : next++;
    const specifier: Specifier = {
      source,
      argument,
      flags,
      width: Number(width ?? 0),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      isUpperCase: conversion !== letters[0],
      timeField: letters.slice(1),
    };
    check(specifier);
    parts.push(template.slice(end, index), specifier);
    end = index + source.length;
  }
  return [...parts, template.slice(end)].filter((part) => part !== '');
}
