/** Writes the IR for people to read. */

import { idAt } from '../runtime/range.js';
import { DEFAULT_SETTINGS } from '../runtime/settings.js';
import { typeName } from '../runtime/types.js';
import type { Library } from './define.js';
import type { Expr, Variable } from './expression.js';
import { isSubquery, type Plan, type Subplan } from './logical.js';
import { inputsOf } from './operators.js';
import type { Aggregate, FrameBound, Group, JoinKey, Pipeline, SortKey, Source, Step, Window } from './plan.js';
import { seekableRange } from './seek.js';

export const printExpression = (expr: Expr, library: Library): string => new Printer(library).expression(expr);
export const printPipeline = (pipeline: Pipeline, library: Library): string =>
  new Printer(library).query(pipeline).join('\n');

export const printPlan = (query: Subplan, library: Library): string => new Printer(library).query(query).join('\n');

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const clause = (words: string, text: string): string => text && ` ${words} ${text}`;

class Printer {
  readonly #names = new Map<Variable, string>();
  readonly #uses = new Map<string, number>();

  /** Subqueries and WITH queries that have been mentioned. Each is printed once, after the main plan. */
  readonly #nested = new Map<Subplan | Pipeline, string>();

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
        if (isSubquery(expr)) return `${name} ${this.mention(expr.operation.subquery, 'subquery')}(${args.join(', ')})`;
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

  query(root: Subplan | Pipeline): string[] {
    const print = (each: Subplan | Pipeline): string[] => ('plan' in each ? this.subplan(each) : this.pipeline(each));
    const lines = print(root);
    for (const [nested, name] of this.#nested) {
      const parameters = 'parameters' in nested ? `(${this.names(nested.parameters as Variable[])})` : '';
      lines.push(`${name}${parameters}:`, ...indented(print(nested)));
    }
    return lines;
  }

  private mention(nested: Subplan | Pipeline, name: string): string {
    if (!this.#nested.has(nested)) this.#nested.set(nested, `${name}$${this.#nested.size + 1}`);
    return this.#nested.get(nested) as string;
  }

  private subplan({ plan, columns }: Subplan): string[] {
    const lines = this.plan(plan);
    return [`output ${this.names(columns)}`.trimEnd(), ...lines];
  }

  /** Each operator is above its input. Only the inputs of a join or a union are indented. */
  private plan(plan: Plan): string[] {
    const unary: Plan[] = [];
    let last = plan;
    for (; 'input' in last; last = last.input) unary.push(last);
    const inputs =
      last.kind === 'join'
        ? [this.plan(last.left), this.plan(last.right)]
        : 'branches' in last
          ? last.branches.map((each) => this.subplan(each))
          : [];
    const own = [last, ...unary.reverse()].map((node) => this.operator(node)).reverse();
    return [...own, ...inputs.flatMap(([first, ...rest]) => [`- ${first}`, ...indented(rest)])];
  }

  private operator(node: Plan): string {
    const all = (exprs: readonly Expr[]): string => exprs.map((each) => this.expression(each)).join(', ');
    switch (node.kind) {
      case 'range':
        return `range ${this.name(node.id)} from ${node.range.start} to ${idAt(node.range, node.range.count)}`;
      case 'scan':
        return `${node.name === undefined ? 'values' : `scan ${node.name}`}(${this.names(node.columns.slice(0, node.table.schema.length))})`;
      case 'project':
        return `project ${node.assignments.map(({ variable, value }) => `${this.name(variable)} = ${this.expression(value)}`).join(', ')}`;
      case 'filter':
        return `filter ${all(node.predicates)}`;
      case 'sample':
        return `sample ${this.expression(node.predicate)}`;
      case 'generate':
        return `generate ${this.names(node.variables) || 'copies'} from ${node.outer ? 'outer ' : ''}${this.expression(node.value)}`;
      case 'aggregate':
        return `aggregate${this.groups(node)}`;
      case 'window':
        return `window${this.windows(node)}`;
      case 'sort':
        return `sort${node.withinPartitions ? ' each partition' : ''} by ${this.order(node.keys)}`;
      case 'limit':
        return node.limit < Infinity ? `limit ${node.limit}` : `offset ${node.offset}`;
      case 'repartition':
        return `repartition into ${node.partitions} by ${typeof node.by === 'string' ? node.by : this.name(node.by)}`;
      case 'join': {
        const build = node.build ?? node.hint;
        const parts = `${clause('on', this.keys(node.keys))}${clause('where', all(node.predicates))}${build ? `, building the ${build}` : ''}`;
        return `${node.parameters ? 'lateral ' : ''}${node.type} join${parts}`;
      }
      case 'cte':
        return `read ${this.mention(node.cte, node.cte.name)}(${this.names([...node.columns.keys()])})`;
      default:
        return `${node.kind === 'union' ? 'union' : `${node.kind} ${node.name}`}(${this.names(node.columns)})`;
    }
  }

  private groups({ keys, aggregates }: Pick<Group, 'keys' | 'aggregates'>): string {
    const calls = aggregates.map((call) => `${this.name(call.variable)} = ${this.aggregate(call)}`);
    return clause('by', this.names(keys)) + clause('with', calls.join(', '));
  }

  private windows({ keys, order, calls }: Pick<Window, 'keys' | 'order' | 'calls'>): string {
    const bound = (end: FrameBound): string => (typeof end === 'object' ? this.name(end) : String(end));
    const framed = calls.map(
      (call) => `${this.name(call.variable)} = ${this.aggregate(call)} over [${call.frame.map(bound).join(', ')}]`,
    );
    return (
      clause('by', this.names(keys)) + clause('in order of', this.order(order)) + clause('with', framed.join(', '))
    );
  }

  private keys(keys: readonly JoinKey[]): string {
    return keys
      .map((key) => `${this.name(key.left)} ${key.isNullSafe ? '<=>' : '='} ${this.name(key.right)}`)
      .join(' and ');
  }

  private pipeline({ source, inputs, steps, outputs, aggregates }: Pipeline): string[] {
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
        return `group${each}${this.groups(source)}`;
      case 'window':
        return `window${each}${this.windows(source)}`;
      case 'join': {
        const parts =
          clause('on', this.keys(source.keys)) +
          clause('where', source.condition ? this.expression(source.condition) : '');
        return `${source.isCartesian ? 'cartesian' : source.type} join${parts}, building the ${source.build}`;
      }
      case 'cte':
        return `read ${this.mention(source.shared, source.name)}`;
      case 'recursive':
      case 'working':
        return `${source.kind} ${source.name}`;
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
