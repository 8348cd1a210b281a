/** Writes the IR for people to read. */

import { idAt } from '../runtime/range.js';
import { DEFAULT_SETTINGS } from '../runtime/settings.js';
import { typeName } from '../runtime/types.js';
import type { Expr, Variable } from './expression.js';
import type { Library } from './library.js';
import { seekableRange } from './passes/seek.js';
import type { Pipeline, Step } from './plan.js';

export const printExpression = (expr: Expr, library: Library): string => new Printer(library).expression(expr);
export const printPipeline = (pipeline: Pipeline, library: Library): string =>
  new Printer(library).pipeline(pipeline).join('\n');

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

  pipeline(pipeline: Pipeline): string[] {
    const { steps, outputs, aggregates } = pipeline;
    return [
      ...this.source(pipeline),
      ...steps.map((step) => `  ${this.step(step)}`),
      ...aggregates.map(({ variable, call }) => `  aggregate ${this.declare([variable])} = ${this.expression(call)}`),
      ...(outputs.length > 0 ? [`  output ${outputs.map((output) => this.name(output)).join(', ')}`] : []),
    ];
  }

  private source({ source, inputs }: Pipeline): string[] {
    const before = 'input' in source ? this.pipeline(source.input) : [];
    const heading = (text: string): string[] => [
      ...before,
      inputs.length ? `${text} -> ${this.declare(inputs)}` : text,
    ];
    const split = (count: number): string => `in ${count} partition${count === 1 ? '' : 's'}`;
    switch (source.kind) {
      case 'range': {
        const { start, step, count, partitions } = source.range;
        return heading(`range from ${start} to ${idAt(source.range, count)} by ${step}, ${split(partitions)}`);
      }
      case 'table':
        return heading(
          source.name === undefined ? 'values' : `table ${source.name}, ${split(source.table.partitions)}`,
        );
      case 'sort': {
        const keys = source.keys.map(({ variable, descending }) => this.name(variable) + (descending ? ' desc' : ''));
        return heading(`sort ${source.withinPartitions ? 'each partition ' : ''}by ${keys.join(', ')}`);
      }
      case 'slice':
        if (source.limit < Infinity) return heading(`limit ${source.limit}`);
        return heading(`offset ${source.offset}, ${seekableRange(source.input) ? 'by seeking' : 'by stepping'}`);
      case 'aggregates':
        return heading('merge aggregates');
    }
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
