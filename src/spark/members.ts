/** Emulates three Python features that PySpark relies on: AttributeError, `__getattr__`, and keyword arguments. */
import { fail } from '../runtime/errors.js';
import { didYouMean } from '../runtime/suggest.js';
import { isRow } from '../values/row.js';

/** Properties that `await`, `JSON.stringify`, consoles and test runners probe for. They must be undefined, and not throw. */
const PROBE = /^([$@].*|__.*|then|toJSON|asymmetricMatch|nodeType|tagName|hasAttribute|href|inspect|_isMockFunction)$/;

/** Python's `__getattr__`: `answer` is called for any property that `object` and its prototypes lack. */
export function answerMissing<Self>(object: object, answer: (name: string, self: Self) => unknown): void {
  const handler: ProxyHandler<object> = {
    get: (inherited, name, self) =>
      typeof name === 'symbol' || name in inherited || PROBE.test(name)
        ? Reflect.get(inherited, name, self)
        : answer(name, self),
  };
  Object.setPrototypeOf(object, new Proxy(Object.create(Object.getPrototypeOf(object)), handler));
}

/** Maps a space-separated list of PySpark members that we lack to what to use instead. */
export type Advice = Readonly<Record<string, string>>;

export function lacks(owner: string, name: string, advice: Advice, known: Iterable<string>): never {
  const [, instead] = Object.entries(advice).find(([names]) => names.split(' ').includes(name)) ?? [];
  if (instead) fail('UNSUPPORTED_FEATURE', `PySpark has \`${owner}.${name}\`, but mini-tungsten does not. ${instead}`);
  const hint = didYouMean(name, known) || ' docs/dataframes.md lists what there is.';
  return fail('ATTRIBUTE_NOT_SUPPORTED', `There is no \`${owner}.${name}\` in mini-tungsten.${hint}`);
}

export const membersOf = (object: object | null): string[] =>
  object && object !== Object.prototype
    ? [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))]
    : [];

/** Makes reading a missing member throw an error that says what to use instead. */
export function strict<Members extends object>(owner: string, object: Members, advice: Advice = {}): Members {
  answerMissing(object, (name) => lacks(owner, name, advice, membersOf(object)));
  return object;
}

/** Positional arguments, optionally followed by an object of keyword arguments. */
export type Given<Named> = (Named[keyof Named] | Partial<Named> | null | undefined)[];

/** Collects the arguments by name, leaving out nulls. The first `fixed` arguments are never read as keywords. */
export function named<Named>(given: Given<Named>, names: readonly (keyof Named & string)[], fixed = 0): Partial<Named> {
  const last = given.at(-1);
  const keywords = given.length > fixed && isRow(last) ? Object.entries(last) : undefined;
  const inOrder = (keywords ? given.slice(0, -1) : given).map((value, i) => [names[i] ?? `${i + 1}`, value] as const);
  const entries = [...inOrder, ...(keywords ?? [])];
  const stray = entries.find(([name]) => !(names as readonly string[]).includes(name));
  if (stray) fail('INVALID_ARGUMENT', `There is no argument \`${stray[0]}\`. They are ${names.join(', ')}.`);
  return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined)) as Partial<Named>;
}
