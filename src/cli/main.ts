#!/usr/bin/env node
import { createRequire } from 'node:module';
import { didYouMean } from '../runtime/suggest.js';
import { type Command, columns, helpFor, misuse, readArguments } from './command.js';
import { report } from './terminal.js';

/** A command is loaded only when it is run, which keeps the start quick. */
const COMMANDS = new Map<string, readonly [summary: string, load: () => Promise<{ default: Command }>]>([
  ['query', ['Run a query or a script, and print or save its rows', () => import('./commands/query.js')]],
  ['shell', ['Type statements one after another, with history and completion', () => import('./commands/shell.js')]],
  ['explain', ['Show the plan and the generated JavaScript', () => import('./commands/explain.js')]],
  ['compare', ['Check that both back ends give the same bits', () => import('./commands/compare.js')]],
  ['bench', ['Time expressions or queries on both back ends', () => import('./commands/bench.js')]],
  ['emit', ['Write an expression as a module that needs no eval', () => import('./commands/emit.js')]],
  ['functions', ['List the functions, or describe one', () => import('./commands/functions.js')]],
]);

const overview = (): string => `Spark SQL expressions, compiled to JavaScript: Spark's answers with no JVM.

Usage: mini-tungsten COMMAND [ARGUMENT] [OPTIONS]

${columns([...COMMANDS].map(([name, [summary]]) => [name, summary]))}

Examples:
  mini-tungsten query "SELECT id, randn(42) AS noise FROM range(5)"
  mini-tungsten query "SELECT * FROM sales WHERE rand(7) < 0.1" --table sales=sales.csv --out sample.parquet
  mini-tungsten query -f pipeline.sql
  mini-tungsten shell orders.csv

\`mini-tungsten COMMAND --help\` lists a command's options, and \`mini-tungsten --version\` prints the version.`;

async function main([name, ...args]: string[]): Promise<void> {
  if (name === undefined) misuse(`Name a command.\n\n${overview()}`);
  if (name === '--version' || name === '-v') {
    return console.log(createRequire(import.meta.url)('mini-tungsten/package.json').version);
  }
  if (name === 'help' || name === '--help' || name === '-h') {
    return args.length > 0 ? main([args[0], '--help']) : console.log(overview());
  }
  const [summary, load] =
    COMMANDS.get(name) ??
    misuse(`There is no command \`${name}\`.${didYouMean(name, COMMANDS.keys())} See \`mini-tungsten --help\`.`);
  const { default: command } = await load();
  const { argument, more, flags } = readArguments(args, command.flags, command.takesSeveral);
  if (flags.help) return console.log(helpFor(name, summary, command));
  try {
    await command.run(argument, flags, more);
  } catch (error) {
    report(error, flags.file as string | undefined);
  }
}

process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
  // It is not a failure when a reader such as `head` closes the pipe early.
  if (code === 'EPIPE') process.exit();
  process.exitCode = 1;
});
main(process.argv.slice(2)).catch(report);
