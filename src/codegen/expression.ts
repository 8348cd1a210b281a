/** Writes an IR expression as statements, in the order of its effects, and gives back its value as an operand. */
import type { Call, Chain, Expr, Lambda, Literal, Try, Variable } from '../ir/expression.js';
import { Numbering } from '../ir/numbering.js';
import { freeVariables } from '../ir/tree.js';
import { UNBOUNDED } from '../runtime/bounds.js';
import { located } from '../runtime/errors.js';
import { BOOLEAN, VOID } from '../runtime/types.js';
import { type Block, type Choice, firstOf, merge, unlessNull } from './block.js';
import { CallWriter, isNullTest } from './calls.js';
import { boundsOfLiteral } from './forms.js';
import { converted } from './inputs.js';
import { intrinsicFor } from './intrinsics.js';
import { literalCode } from './literal.js';
import { box, eitherNull, isFalse, isNarrow, isTrue, negation, nullOperand, type Operand, unbox } from './operand.js';
import { type Code, js, statements } from './template.js';

const UNWRITTEN: Operand = { type: VOID, bounds: UNBOUNDED, code: literalCode(null) };

export class ExpressionWriter {
  readonly variables = new Map<Variable, Operand>();
  readonly #numbering = new Numbering();

  write(expr: Expr, block: Block): Operand {
    const operand = this.view(expr, block);
    if (!operand.raw) return operand;
    const whole = converted(operand, block);
    block.remember(this.#numbering.of(expr), whole);
    return whole;
  }

  /** Like `write`, but the result may be `raw`. */
  private view(expr: Expr, block: Block): Operand {
    switch (expr.kind) {
      case 'literal':
        return constant(expr, block);
      case 'variable': {
        const operand = this.variables.get(expr) as Operand;
        return (operand.raw && block.recall(this.#numbering.of(expr))) ?? operand;
      }
      case 'call':
        return this.call(expr, block);
      case 'let':
        this.define(expr.variable, expr.value, block);
        return this.view(expr.body, block);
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
    this.variables.set(variable, block.hold(this.view(value, block)));
  }

  private call(call: Call, block: Block): Operand {
    const number = call.operation.perPartition ? undefined : this.#numbering.of(call);
    const known = number === undefined ? undefined : block.recall(number);
    if (known) return known;
    try {
      const operand = this.callFrom([], call, block);
      if (number !== undefined && !operand.raw) block.remember(number, operand);
      return operand;
    } catch (error) {
      throw located(error, call.place);
    }
  }

  /** Evaluates the remaining arguments, then the call. After a NULL argument, only those with effects must be skipped. */
  private callFrom(args: Operand[], call: Call, block: Block, latest?: Operand): Operand {
    const isStrict = call.operation.nulls !== 'accepted';
    const intrinsic = intrinsicFor(call);
    let isNull = latest?.isNull;
    while (args.length < call.args.length) {
      const inner = isNull ? block.child() : block;
      const next = call.args[args.length];
      const isInPlace = args.length === 0 && (intrinsic || isNullTest(call));
      // An intrinsic writes its lambdas itself, inside its loop.
      const arg =
        intrinsic && next.kind === 'lambda' ? UNWRITTEN : isInPlace ? this.view(next, inner) : this.write(next, inner);
      args.push(arg);
      if (isNull && !inner.isPure)
        return unlessNull(block, isNull, { block: inner, result: this.callFrom(args, call, inner, arg) });
      if (isNull) block.absorb(inner);
      if (isStrict && arg.isNull) isNull = block.bind('isNull', eitherNull(isNull, arg.isNull) as Code, 4);
    }

    const writer = intrinsic ? undefined : new CallWriter(call, args);
    const pure = writer?.pure(block, isNull);
    if (pure) return pure;
    const inner = isNull ? block.child() : block;
    const result = writer?.run(inner) ?? this.intrinsic(call, args, inner);
    return isNull ? unlessNull(block, isNull, { block: inner, result }) : result;
  }

  private intrinsic(call: Call, args: readonly Operand[], block: Block): Operand {
    const apply = (position: number, values: readonly Operand[], inner: Block): Operand => {
      const { parameters, body } = call.args[position] as Lambda;
      for (const [i, parameter] of parameters.entries()) this.variables.set(parameter, values[i]);
      return this.write(body, inner);
    };
    const written = intrinsicFor(call)?.({ call, args, block, apply });
    return (
      written ??
      new CallWriter(
        call,
        args.map((arg) => converted(arg, block)),
      ).run(block)
    );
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

  /** Three-valued logic: the first decisive operand wins. If there is none, any NULL operand makes the result NULL. */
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
    // An error that the kernel raises after the lambda has returned belongs to the kernel's call.
    const code = js`(${names}) => { const caller = at; ${inner.body}; at = caller; return ${result}; }`;
    return { type: VOID, bounds: UNBOUNDED, code };
  }

  private attempt({ body, type }: Try, block: Block): Operand {
    // Inputs are read first, so that a bad one is an error and not a NULL.
    for (const used of freeVariables(body)) this.write(used, block);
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
