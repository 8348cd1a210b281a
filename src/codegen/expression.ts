/** Writes an IR expression as statements, in the order of its effects, and gives back its value as an operand. */
import type { Call, Chain, Expr, Lambda, Literal, Try, Variable } from '../ir/expression.js';
import { Numbering } from '../ir/numbering.js';
import { UNBOUNDED } from '../runtime/bounds.js';
import { located } from '../runtime/errors.js';
import { BOOLEAN, VOID } from '../runtime/types.js';
import type { Block } from './block.js';
import { type Choice, firstOf, merge, unlessNull } from './branches.js';
import { CallWriter } from './calls.js';
import { boundsOfLiteral } from './forms.js';
import { literalCode } from './literal.js';
import { box, eitherNull, isFalse, isNarrow, isTrue, negation, nullOperand, type Operand, unbox } from './operand.js';
import { type Code, js, statements } from './template.js';

export class ExpressionWriter {
  readonly variables = new Map<Variable, Operand>();
  readonly #numbering = new Numbering();

  write(expr: Expr, block: Block): Operand {
    switch (expr.kind) {
      case 'literal':
        return constant(expr, block);
      case 'variable':
        return this.variables.get(expr) as Operand;
      case 'call':
        return this.call(expr, block);
      case 'let':
        this.define(expr.variable, expr.value, block);
        return this.write(expr.body, block);
      case 'conditional': {
        const choices = expr.branches.map(
          ({ test, result }): Choice => ({
            test: (inner) => isTrue(this.write(test, inner)),
            result: (inner) => this.write(result, inner),
          }),
        );
        return firstOf(block, expr.type, choices, (inner) => this.write(expr.otherwise, inner));
      }
      case 'coalesce':
        return this.coalesce(expr, block);
      case 'and':
      case 'or':
        return this.logical(expr, block);
      case 'lambda':
        return this.lambda(expr, block);
      case 'try':
        return this.attempt(expr, block);
    }
  }

  define(variable: Variable, value: Expr, block: Block): void {
    this.variables.set(variable, block.hold(this.write(value, block)));
  }

  private call(call: Call, block: Block): Operand {
    const number = call.operation.perPartition ? undefined : this.#numbering.of(call);
    const known = number === undefined ? undefined : block.recall(number);
    if (known) return known;
    try {
      const operand = this.callFrom([], call, block);
      if (number !== undefined) block.remember(number, operand);
      return operand;
    } catch (error) {
      throw located(error, call.place);
    }
  }

  /** Evaluates the arguments that are still to come, then the call. Only effects need to be skipped after a NULL. */
  private callFrom(args: Operand[], call: Call, block: Block, latest?: Operand): Operand {
    const isStrict = call.operation.nulls !== 'accepted';
    let isNull = latest?.isNull;
    while (args.length < call.args.length) {
      const inner = isNull ? block.child() : block;
      const arg = this.write(call.args[args.length], inner);
      args.push(arg);
      if (isNull && !inner.isPure)
        return unlessNull(block, isNull, { block: inner, result: this.callFrom(args, call, inner, arg) });
      if (isNull) block.absorb(inner);
      if (isStrict && arg.isNull) isNull = block.bind('isNull', eitherNull(isNull, arg.isNull) as Code, 4);
    }

    const writer = new CallWriter(call, args);
    const pure = writer.pure(block, isNull);
    if (pure || !isNull) return pure ?? writer.run(block);
    const inner = block.child();
    return unlessNull(block, isNull, { block: inner, result: writer.run(inner) });
  }

  private coalesce({ operands, type }: Chain, block: Block): Operand {
    const choices = operands.slice(0, -1).map((operand): Choice => {
      let value: Operand;
      return {
        test: (inner) => {
          value = this.write(operand, inner);
          return negation(value.isNull ?? literalCode(false));
        },
        result: () => ({ ...value, isNull: undefined, boxed: undefined }),
      };
    });
    return firstOf(block, type, choices, (inner) => this.write(operands[operands.length - 1], inner));
  }

  /** The first operand that settles it wins. If none does, it is NULL where one was. */
  private logical({ kind, operands }: Chain, block: Block): Operand {
    const decisive = kind === 'or';
    const settles = decisive ? isTrue : isFalse;
    let anyNull: Code | undefined;
    const choices = operands.slice(0, -1).map(
      (operand): Choice => ({
        test: (inner) => {
          const value = this.write(operand, inner);
          if (value.isNull) anyNull = inner.bind('isNull', eitherNull(anyNull, value.isNull) as Code, 4);
          return settles(value);
        },
        result: () => ({ type: BOOLEAN, bounds: UNBOUNDED, code: literalCode(decisive) }),
      }),
    );
    return firstOf(block, BOOLEAN, choices, (inner) => {
      const last = this.write(operands[operands.length - 1], inner);
      if (!anyNull) return last;
      const held = inner.hold(last);
      const isNull = eitherNull(held.isNull, js`${anyNull} && ${decisive ? js`!${held.code}` : held.code}`);
      return { ...held, isNull, boxed: undefined };
    });
  }

  private lambda({ parameters, body }: Lambda, block: Block): Operand {
    const inner = block.child(true);
    const names = parameters.map((parameter) => {
      const name = block.unit.name('element');
      this.variables.set(parameter, unbox(name, parameter.type, parameter.nullable));
      return name;
    });
    const result = box(this.write(body, inner));
    return { type: VOID, bounds: UNBOUNDED, code: js`(${names}) => { ${inner.body}; return ${result}; }` };
  }

  private attempt({ body, type }: Try, block: Block): Operand {
    const [tried, failed] = [block.child(), block.child()];
    const result = this.write(body, tried);
    failed.add(statements`recover(error);`);
    const merged = merge(block, type, [
      { block: tried, result },
      { block: failed, result: nullOperand(type) },
    ]);
    block.add(statements`try { ${tried.body} } catch (error) { ${failed.body} }`);
    return merged;
  }
}

function constant(literal: Literal, { unit }: Block): Operand {
  const { value, type } = literal;
  if (value === null) return nullOperand(type);
  const shape = { type, bounds: boundsOfLiteral(literal) };
  if (typeof value === 'object') return { ...shape, code: unit.link('constant', { kind: 'constant', value }) };
  return { ...shape, code: literalCode(isNarrow(shape) ? Number(value) : value), boxed: literalCode(value) };
}
