/** Makes expressions, and folds what is known at compile time. */
import { isReal, type Scalar, wrap } from './data-type.js';
import type { Address, Binary, Const, Expr, Relation, Unary } from './ir.js';

export const constant = (value: number, type: Scalar): Const => ({ op: 'const', type, value: wrap(value, type) });
export const ON = constant(1, 'BOOL');
export const OFF = constant(0, 'BOOL');

export const load = (at: Address, type: Scalar): Expr => ({ op: 'load', type, at });

/** A bare number takes the type of the other operand. */
type Term = Expr | number;
const typed = (term: Term, type: Scalar): Expr => (typeof term === 'number' ? constant(term, type) : term);
const is = (expr: Expr, value: number): boolean => expr.op === 'const' && expr.value === value;

const FOLDS: Partial<Record<Binary['op'], (a: number, b: number, type: Scalar) => number | undefined>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b, type) => (isReal(type) ? a * b : Math.imul(a, b)),
  div: (a, b, type) => (isReal(type) || b === 0 ? undefined : Math.trunc(a / b)),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => a << b,
};

function shortcut(op: Binary['op'], known: Expr, other: Expr): Expr | undefined {
  if (known.op !== 'const' || isReal(known.type)) return undefined;
  const allOn = known.value === wrap(-1, known.type);
  if (op === 'and' && allOn) return other;
  if (op === 'and') return is(known, 0) ? known : undefined;
  if (op === 'or' && allOn) return known;
  if (op === 'mul') return is(known, 1) ? other : undefined;
  return is(known, 0) && (op === 'or' || op === 'xor' || op === 'add') ? other : undefined;
}

const binary =
  (op: Binary['op']) =>
  (left: Expr, term: Term): Expr => {
    const { type } = left;
    const right = typed(term, type);
    const folded = left.op === 'const' && right.op === 'const' ? FOLDS[op]?.(left.value, right.value, type) : undefined;
    if (folded !== undefined) return constant(folded, type);
    if (is(right, 0) && (op === 'shl' || op === 'shr' || op === 'sub')) return left;
    return shortcut(op, right, left) ?? shortcut(op, left, right) ?? { op, type, left, right };
  };

export const add = binary('add');
export const sub = binary('sub');
export const mul = binary('mul');
export const mulHigh = binary('mulHigh');
export const div = binary('div');
export const rem = binary('rem');
export const and = binary('and');
export const or = binary('or');
export const xor = binary('xor');
/** The count is taken modulo 32. */
export const shl = binary('shl');
export const shr = binary('shr');

export const unary = (op: Unary['op'], operand: Expr): Expr => ({ op, type: operand.type, operand });

export function not(operand: Expr): Expr {
  if (operand.op === 'const') return constant(~operand.value, operand.type);
  return operand.op === 'not' ? operand.operand : unary('not', operand);
}

export const RELATIONS: Readonly<Record<Relation, <T>(a: T, b: T) => boolean>> = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function compare(left: Expr, relation: Relation, term: Term): Expr {
  const right = typed(term, left.type);
  if (left.op === 'const' && right.op === 'const') return RELATIONS[relation](left.value, right.value) ? ON : OFF;
  return { op: 'compare', type: 'BOOL', relation, left, right };
}

export function convert(operand: Expr, type: Scalar): Expr {
  if (operand.type === type) return operand;
  if (type === 'BOOL') return compare(operand, '<>', 0);
  if (operand.op === 'const' && (isReal(type) || !isReal(operand.type))) return constant(operand.value, type);
  return { op: 'convert', type, operand };
}

/** The same bits as another type of the same width. */
export const reinterpret = (operand: Expr, type: Scalar): Expr =>
  isReal(operand.type) === isReal(type) ? convert(operand, type) : { op: 'reinterpret', type, operand };

export function select(condition: Expr, whenTrue: Expr, term: Term): Expr {
  const whenFalse = typed(term, whenTrue.type);
  if (condition.op === 'const') return condition.value ? whenTrue : whenFalse;
  if (condition.op === 'not') return select(condition.operand, whenFalse, whenTrue);
  if (whenTrue.type === 'BOOL' && is(whenTrue, 1)) return or(condition, whenFalse);
  if (whenTrue.type === 'BOOL' && is(whenFalse, 0)) return and(condition, whenTrue);
  return { op: 'select', type: whenTrue.type, condition, whenTrue, whenFalse };
}

/** A device number or a point, with the index that is added to it at run time, if there is one. */
export const indexed = (number: number, index: Expr | undefined): Expr => add(index ?? constant(0, 'DINT'), number);

/** Whether 0 <= value < count, in one comparison. */
export const below = (value: Expr, count: number): Expr =>
  count > 0 ? compare(convert(convert(value, 'DINT'), 'DWORD'), '<', count) : OFF;

/** The same operation on other operands, folded afresh. A constant, a local and a load have none. */
export function mapOperands(expr: Expr, map: (operand: Expr) => Expr): Expr {
  switch (expr.op) {
    case 'const':
    case 'local':
    case 'load':
      return expr;
    case 'compare':
      return compare(map(expr.left), expr.relation, map(expr.right));
    case 'select':
      return select(map(expr.condition), map(expr.whenTrue), map(expr.whenFalse));
    case 'convert':
      return convert(map(expr.operand), expr.type);
    case 'not':
      return not(map(expr.operand));
    default:
      if ('operand' in expr) return { ...expr, operand: map(expr.operand) };
      return binary(expr.op)(map(expr.left), map(expr.right));
  }
}
