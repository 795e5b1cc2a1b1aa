import { UnsupportedOperand } from '../../instructions/core/faults.js';
import { computed, type Operand } from '../../instructions/core/operand.js';
import { invert, negate, operate } from '../../instructions/core/operators.js';
import { ANY_INT, ANY_NUM, type Strictness, Typing } from '../../instructions/core/typing.js';
import type { Scalar } from '../../ir/data-type.js';
import { convert } from '../../ir/expressions.js';
import type { Expr } from '../../ir/ir.js';
import { refuse } from '../../project/errors.js';
import { didYouMean } from '../../project/suggest.js';
import type { Binary, Expression, Unary } from '../../syntax/ast.js';
import type { Compilation } from '../compilation.js';
import { allOf } from '../problems.js';
import { describeValue, isOperand, type Value } from '../value.js';
import { evaluateCall } from './call.js';
import { foldLiterals, isPlainLiteral, literalOperand, wholeValueOf } from './constants.js';
import { readDevice, selectElement, selectMember } from './names.js';
import { Source } from './source.js';

/** The labels that an expression can see. */
export interface Names {
  names(): readonly string[];
  has(name: string): boolean;
  find(name: string): Value | undefined;
  /** Told of each whole variable that an expression names. */
  notice?(value: Value): void;
}

const COMPARES = /^[<=>]/;
/** Keeps the expressions that reach the back end shallow. */
const HOLD_EVERY = 32;

/** Checks expressions and emits their code in one pass. */
export class Evaluator {
  readonly typing: Typing;
  readonly isLabel = (name: string): boolean => this.scope.has(name);

  constructor(
    readonly compilation: Compilation,
    readonly scope: Names,
    strictness: Strictness = compilation.strictness,
    readonly source = new Source(''),
  ) {
    this.typing = new Typing(compilation.at, strictness);
  }

  /** The same, for the trees of another text. */
  reading(source: Source): Evaluator {
    return new Evaluator(this.compilation, this.scope, this.typing.strictness, source);
  }

  /** `wanted` is the type that the value is about to be used as. It gives constants a type, and converts nothing. */
  value(node: Expression, wanted?: Scalar): Value {
    const value = this.part(node, wanted);
    this.scope.notice?.(value);
    return value;
  }

  operand(node: Expression, wanted?: Scalar): Operand {
    const value = this.value(node, wanted);
    if (isOperand(value)) return value;
    const message = `${value.text} is ${describeValue(value)}, and has no value.`;
    return this.source.at(node, () => refuse('type-mismatch', message, `Name one of its pins, as in ${value.text}.Q.`));
  }

  read(node: Expression, type: Scalar, what: string): Expr {
    const operand = this.operand(node, type);
    return this.source.at(node, () => this.typing.read(operand, type, what));
  }

  /** A whole number that is known at compile time. */
  constant(node: Expression): number {
    const operand = this.operand(node);
    const message = `${operand.text} is not a whole number that is known before the program runs.`;
    return (
      wholeValueOf(operand) ??
      this.source.at(node, () => refuse('not-constant', message, 'Use a number or a constant label.'))
    );
  }

  constantOperand(node: Expression): Operand {
    const operand = this.operand(node);
    const isKnown =
      operand.kind === 'text' ||
      isPlainLiteral(operand) ||
      (operand.kind === 'computed' && operand.value.op === 'const');
    return isKnown
      ? operand
      : refuse('not-constant', `${operand.text} is not a constant.`, 'Use a number or a constant label.');
  }

  /** A value that may be only the start of a longer name. */
  part(node: Expression, wanted?: Scalar): Value {
    return this.source.at(node.kind === 'binary' ? node.operatorSpan : node, () => this.evaluate(node, wanted));
  }

  private evaluate(node: Expression, wanted?: Scalar): Value {
    const { at } = this.compilation;
    const text = this.source.textOf(node);
    switch (node.kind) {
      case 'literal':
        return literalOperand(this.typing, node, text);
      case 'name':
        return this.named(node.text);
      case 'member':
        return selectMember(at, this.part(node.owner), node.member.text, text, this.typing.strictness === 'condition');
      case 'subscript':
        return selectElement(
          this.part(node.array),
          node.indexes.map((index) => this.subscript(index)),
          text,
        );
      case 'unary':
        return this.unary(node, text, wanted);
      case 'binary':
        return this.binary(node, wanted);
      case 'call':
        return (
          evaluateCall(this, node, wanted) ??
          refuse(
            'type-mismatch',
            `${text} gives no value.`,
            'Call it in a statement of its own, and then read its outputs.',
          )
        );
    }
  }

  private named(name: string): Value {
    try {
      const value = this.scope.find(name) ?? readDevice(this.compilation.at, name);
      if (value) return value;
    } catch (error) {
      if (!(error instanceof UnsupportedOperand)) throw error;
      refuse('not-supported', `${error.message} is not simulated.`, 'Use an index register instead.');
    }
    const fix = didYouMean(name, this.scope.names()) ?? 'Declare it, or check its spelling.';
    return refuse('unknown-name', `${name} is not a label or a device.`, fix);
  }

  private subscript(node: Expression): Expr {
    const operand = this.operand(node);
    const value = this.source.at(node, () => this.typing.readAny('A subscript', operand, [...ANY_INT, 'WORD']));
    return convert(value, 'DINT');
  }

  private unary({ operator, operand: node }: Unary, text: string, wanted?: Scalar): Operand {
    const { typing } = this;
    const operand = this.operand(node, wanted);
    if (operator === 'NOT') return computed(invert(typing, operand, wanted), text);
    if (isPlainLiteral(operand)) {
      const form = operand.form === 'real' ? 'real' : 'integer';
      return { kind: 'literal', text, form, value: operator === '-' ? 0 - operand.value : operand.value };
    }
    return computed(operator === '-' ? negate(typing, operand, wanted) : typing.readAny('+', operand, ANY_NUM), text);
  }

  /** A chain such as `a + b + c` is walked in a loop, so that its length costs no stack. */
  private binary(last: Binary, outer?: Scalar): Operand {
    const links: { node: Binary; wanted?: Scalar }[] = [];
    let first: Expression = last;
    let wanted = outer;
    for (; first.kind === 'binary'; first = first.left) {
      if (COMPARES.test(first.operator)) wanted = undefined;
      links.push({ node: first, wanted });
    }
    let result: Operand | undefined;
    const start = (): void => {
      result = this.operand(first, wanted);
    };
    const steps = links.reverse().map(({ node, wanted }, position) => (): void => {
      const left = result;
      result = undefined;
      // After a mistake the rest is still checked, for mistakes of its own.
      if (!left) this.operand(node.right, wanted);
      else result = this.link(position % HOLD_EVERY === HOLD_EVERY - 1 ? this.held(left) : left, node, wanted);
    });
    allOf([start, ...steps]);
    return result as Operand;
  }

  private link(sofar: Operand, node: Binary, wanted?: Scalar): Operand {
    const { typing, source } = this;
    const text = source.textOf(node);
    return source.at(node.operatorSpan, () => {
      // A call on the right may write what the left has read.
      const left = hasCall(node.right) ? this.held(sofar) : sofar;
      const right = this.operand(node.right, left.kind === 'literal' ? wanted : typing.naturalType(left));
      const folded = isPlainLiteral(left) && isPlainLiteral(right) && foldLiterals(left, node.operator, right, text);
      return folded || computed(operate(typing, left, node.operator, right, wanted), text);
    });
  }

  private held(operand: Operand): Operand {
    const [type, ...others] = operand.kind === 'literal' ? [] : this.typing.typesOf(operand);
    if (!type || others.length > 0) return operand;
    return computed(this.compilation.at.code.hold(this.typing.read(operand, type, operand.text)), operand.text);
  }
}

function hasCall(node: Expression): boolean {
  let rest = node;
  for (; rest.kind === 'binary'; rest = rest.left) if (hasCall(rest.right)) return true;
  return rest.kind === 'unary' ? hasCall(rest.operand) : rest.kind === 'call';
}
