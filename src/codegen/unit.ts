import { generate } from 'astring';
import type { Statement } from 'estree';
import { HELPER_NAMES, type Link, resolveLink } from '../ir/links.js';
import type { Place } from '../runtime/errors.js';
import { DRAWS_PER_BLOCK } from '../runtime/random/blocks.js';
import { literalCode } from './literal.js';
import { type Code, type Name, statements } from './template.js';

/** A function of `table`, which holds the value of each link in order. It returns a `start` function. */
export interface Generated {
  readonly source: string;
  readonly links: readonly Link[];
  readonly table: readonly unknown[];
}

/** A position in a block of pregenerated random numbers. A loop keeps it in a local variable. */
export interface Cursor {
  readonly blocks: Name;
  readonly values: Name;
  readonly next: Name;
  /** Whether one row can take many numbers, as in a lambda. Each read must then check for an empty block. */
  readonly repeats: boolean;
}

export const refillIfEmpty = ({ blocks, next }: Cursor): Statement[] =>
  statements`if (${next} === ${literalCode(DRAWS_PER_BLOCK)}) ${next} = ${blocks}.refill() | 0;`;

const print = (body: Statement[]): string =>
  generate({ type: 'Program', sourceType: 'script', body } as Parameters<typeof generate>[0], {
    startingIndentLevel: 1,
  });

/** Entries in one lookup table, so that it stays in the CPU's cache, and in all the tables of a unit. */
const MAX_LOOKUP = 4096;
const MAX_LOOKUPS = 4 * MAX_LOOKUP;
/** A lookup table pays for itself when each entry is used about this often. */
const USES_PER_ENTRY = 8;

/** One piece of generated code while it is being written: its names, its links and its state. */
export class Unit {
  /** Run once for each partition, with its `start` in scope. */
  readonly setup: Statement[] = [];
  readonly cursors: Cursor[] = [];
  readonly #counts = new Map<string, number>();
  readonly #links: { readonly name: Name; readonly link: Link; readonly value: unknown }[] = [];
  readonly #places: (Place | undefined)[] = [];
  #lookupRoom = MAX_LOOKUPS;

  constructor(
    /** How many rows the code will run for, if that is known. */
    private readonly rows = Infinity,
    /** Whether values may be `isHybrid`. A pipeline has vector kernels for 64-bit arithmetic instead. */
    readonly speculates = false,
  ) {}

  /** A fresh identifier. `hint` is never a user's text, and the number avoids clashes with the names in templates. */
  name(hint: string): Name {
    const stem = hint.replace(/[^a-z]+(.?)/gi, (_, next: string) => next.toUpperCase()) || 'operate';
    const count = this.#counts.get(stem) ?? 0;
    this.#counts.set(stem, count + 1);
    return { type: 'Identifier', name: `${stem}${count}` };
  }

  link(hint: string, link: Link, value: unknown = resolveLink(link)): Name {
    const name = this.name(hint);
    this.#links.push({ name, link, value });
    return name;
  }

  /** Undefined, if a table of this size would cost more than it saves. */
  lookupTable(size: number): Name | undefined {
    if (size > Math.min(MAX_LOOKUP, this.#lookupRoom, this.rows / USES_PER_ENTRY)) return undefined;
    this.#lookupRoom -= size;
    return this.link('seen', { kind: 'lookup', size });
  }

  /** Notes which call is about to run. It costs nothing once optimised, unlike a `try` around each. */
  mark(place: Place | undefined): Statement[] {
    return statements`at = ${literalCode(this.#places.push(place) - 1)};`;
  }

  /** Wraps the body in a `try` that adds the source position of the last marked call to any error. */
  locating(body: Statement[], onError: Statement[] = []): Statement[] {
    if (this.#places.length === 0) return body;
    const places = this.link('places', { kind: 'places', places: this.#places });
    return statements`
      let at = -1;
      try { ${body} } catch (error) { ${onError}; throw located(error, ${places}[at]); }`;
  }

  /** Templates call the helpers by their plain names. Those that the code mentions are linked here. */
  finish(start: Code): Generated {
    const body = print(statements`return ${start};`);
    for (const name of HELPER_NAMES.filter((helper) => body.includes(`${helper}(`))) {
      const link: Link = { kind: 'helper', name };
      this.#links.push({ name: { type: 'Identifier', name }, link, value: resolveLink(link) });
    }
    const pattern = { type: 'ArrayPattern', elements: this.#links.map(({ name }) => name) } as unknown as Code;
    const links = this.#links.length > 0 ? print(statements`const ${pattern} = table;`) : '';
    return {
      source: `function link(table) {\n${links}${body}}\n`,
      links: this.#links.map(({ link }) => link),
      table: this.#links.map(({ value }) => value),
    };
  }
}
