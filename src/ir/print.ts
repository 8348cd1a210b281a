/** Writes the IR for people to read. */

import { idAt } from '../runtime/range.js';
import { DEFAULT_SETTINGS } from '../runtime/settings.js';
import { typeName } from '../runtime/types.js';
import type { Expr, Variable } from './expression.js';
import type { Library } from './library.js';
import { inputsOf } from './operators.js';
import type { Aggregate, FrameBound, Pipeline, SortKey, Source, Step } from './plan.js';
import { seekableRange } from './seek.js';

export const printExpression = (expr: Expr, library: Library): string => new Printer(library).expression(expr);
export const printPipeline = (pipeline: Pipeline, library: Library): string =>
  new Printer(library).pipeline(pipeline).join('\n');

const clause = (words: string, text: string): string => text && ` ${words} ${text}`;

class Printer {
  readonly #names = new Map<Variable, string>();
  readonly #uses = new Map<string, number>();

  constructor(private readonly library: Library) {}

  expression(expr: Expr): string {
    const all = (exprs: readonly Expr[]): string[] => exprs.map((each) => this.expression(each));
    switch (expr.kind) {
      case 'literal':
        return typeof expr.value === 'string'
          ? JSON.stringify(expr.value)
          : this.library.literalLabel(expr, DEFAULT_SETTINGS);
      case 'variable':
        return this.name(expr);
      case 'call': {
        const { name } = expr.operation;
        const args = all(expr.args);
        if (name.endsWith('cast')) return `${name}(${args[0]} as ${typeName(expr.type)})`;
        return /^[^\w[.]/.test(name) && args.length === 2
          ? `(${args.join(` ${name} `)})`
          : `${name}(${args.join(', ')})`;
      }
      case 'let':
        return `(let ${this.name(expr.variable)} = ${all([expr.value, expr.body]).join(' in ')})`;
      case 'conditional': {
        const branches = expr.branches.map(({ test, result }) => `if ${all([test, result]).join(' then ')} else `);
        return `(${branches.join('')}${this.expression(expr.otherwise)})`;
      }
      case 'lambda':
        return `(${all(expr.parameters).join(', ')}) -> ${this.expression(expr.body)}`;
      case 'try':
        return `try(${this.expression(expr.body)})`;
      case 'coalesce':
        return `coalesce(${all(expr.operands).join(', ')})`;
      default:
        return `(${all(expr.operands).join(` ${expr.kind} `)})`;
    }
  }

  pipeline({ source, inputs, steps, outputs, aggregates }: Pipeline): string[] {
    const feeding = inputsOf(source);
    const lines = feeding.flatMap((input) => this.pipeline(input));
    return [
      ...(feeding.length > 1 ? lines.map((line) => `| ${line}`) : lines),
      this.source(source) + (inputs.length > 0 ? ` -> ${this.declare(inputs)}` : ''),
      ...[
        ...steps.map((step) => this.step(step)),
        ...aggregates.map((each) => `aggregate ${this.declare([each.variable])} = ${this.aggregate(each)}`),
        ...(outputs.length > 0 ? [`output ${this.names(outputs)}`] : []),
      ].map((line) => `  ${line}`),
    ];
  }

  private source(source: Source): string {
    const split = (count: number): string => `${count} partition${count === 1 ? '' : 's'}`;
    const each = 'withinPartitions' in source && source.withinPartitions ? ' each partition' : '';
    const named = (call: Aggregate): string => `${this.name(call.variable)} = ${this.aggregate(call)}`;
    switch (source.kind) {
      case 'range': {
        const { start, step, count, partitions } = source.range;
        return `range from ${start} to ${idAt(source.range, count)} by ${step}, in ${split(partitions)}`;
      }
      case 'table':
        return source.name === undefined ? 'values' : `table ${source.name}, in ${split(source.table.partitions)}`;
      case 'sort':
        return `sort${each} by ${this.order(source.keys)}`;
      case 'slice':
        if (source.limit < Infinity) return `limit ${source.limit}`;
        return `offset ${source.offset}, ${seekableRange(source.input) ? 'by seeking' : 'by stepping'}`;
      case 'aggregates':
        return 'merge aggregates';
      case 'union':
        return source.isAligned ? 'union, partition by partition' : 'union';
      case 'group':
        return `group${each}${clause('by', this.names(source.keys))}${clause('with', source.aggregates.map(named).join(', '))}`;
      case 'window': {
        const bound = (end: FrameBound): string => (typeof end === 'object' ? this.name(end) : String(end));
        const calls = source.calls.map((call) => `${named(call)} over [${call.frame.map(bound).join(', ')}]`);
        const keys = clause('by', this.names(source.keys)) + clause('in order of', this.order(source.order));
        return `window${each}${keys}${clause('with', calls.join(', '))}`;
      }
      case 'join': {
        const keys = source.keys.map((key) => [
          this.name(key.left),
          key.isNullSafe ? '<=>' : '=',
          this.name(key.right),
        ]);
        const tests = [
          ...keys.map((key) => key.join(' ')),
          ...(source.condition ? [this.expression(source.condition)] : []),
        ];
        return `${source.isCartesian ? 'cartesian' : source.type} join${clause('on', tests.join(' and '))}, holding the ${source.build}`;
      }
      case 'exchange':
        return `exchange into ${split(source.partitions)} by ${typeof source.by === 'string' ? source.by : this.name(source.by)}`;
    }
  }

  private aggregate({ call, distinct, filter, order = [] }: Aggregate): string {
    const where = clause('where', filter ? this.name(filter) : '');
    return `${distinct ? 'distinct ' : ''}${this.expression(call)}${where}${clause('in order of', this.order(order))}`;
  }

  private order(keys: readonly SortKey[]): string {
    return keys.map(({ variable, descending }) => this.name(variable) + (descending ? ' desc' : '')).join(', ');
  }

  private names(variables: readonly Variable[]): string {
    return variables.map((each) => this.name(each)).join(', ');
  }

  private step(step: Step): string {
    const value = this.expression(step.value);
    if (step.kind === 'filter') return `filter ${value}`;
    if (step.kind === 'compute') return `${this.declare([step.variable])} = ${value}`;
    return `for ${this.declare(step.variables) || 'each'} in ${step.outer ? 'outer ' : ''}${value}`;
  }

  private declare(variables: readonly Variable[]): string {
    return variables.map((each) => `${this.name(each)}: ${typeName(each.type)}${each.nullable ? '?' : ''}`).join(', ');
  }

  /** Variables that share a name are numbered. */
  private name(variable: Variable): string {
    const known = this.#names.get(variable);
    if (known) return known;
    const uses = (this.#uses.get(variable.name) ?? 0) + 1;
    const plain = /^\w+$/.test(variable.name) ? variable.name : `\`${JSON.stringify(variable.name).slice(1, -1)}\``;
    const name = uses === 1 ? plain : `${plain}#${uses}`;
    this.#uses.set(variable.name, uses);
    this.#names.set(variable, name);
    return name;
  }
}
