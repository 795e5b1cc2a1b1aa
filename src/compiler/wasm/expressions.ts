import { isReal, SCALARS, type Scalar } from '../../ir/data-type.js';
import { compare, constant, select, sub, xor } from '../../ir/expressions.js';
import type { Address, Binary, Const, Conversion, Expr, Local, Unary } from '../../ir/ir.js';
import type { Bytes } from './bytes.js';
import type { Locals } from './locals.js';
import {
  INTEGER_TO_REAL,
  kindOf,
  LOADS,
  OP,
  OPERATORS,
  REAL_FUNCTIONS,
  REAL_TO_INTEGER,
  SATURATING,
} from './opcodes.js';
import type { Numbers } from './sharing.js';

function opcodeOf(name: string, type: Scalar): number {
  const opcode = OPERATORS[name]?.[kindOf(type)];
  if (opcode === undefined) throw new Error(`The IR has no ${name} on ${type}.`);
  return opcode;
}

/** The low bits of its result depend only on the low bits of its operands. */
const isRing = (expr: Expr): expr is Binary => expr.op === 'add' || expr.op === 'sub' || expr.op === 'mul';

/** To 16 bits, from an integer of at least as many. */
const isCut = (expr: Expr): expr is Conversion =>
  expr.op === 'convert' &&
  SCALARS[expr.type].bytes === 2 &&
  SCALARS[expr.operand.type].bytes > 1 &&
  !isReal(expr.operand.type);

/** Leaves a value on the stack. An INT is always sign-extended there, a WORD zero-extended, and a BOOL 0 or 1. */
export class ExpressionWriter {
  private readonly uncut = new Set<Local>();

  constructor(
    private readonly out: Bytes,
    private readonly locals: Locals,
    private readonly numbers: Numbers,
  ) {}

  write(expr: Expr): void {
    switch (expr.op) {
      case 'const':
        this.constant(expr);
        break;
      case 'load':
        this.access(LOADS[expr.type], this.offset(expr.at));
        break;
      case 'compare':
        this.operator(expr.relation, expr.left, expr.right);
        break;
      case 'convert':
      case 'reinterpret':
        this.conversion(expr);
        break;
      case 'local':
      case 'select':
      case 'add':
      case 'sub':
      case 'mul':
        this.lowBits(expr);
        if (this.hasHighBits(expr)) this.narrow(expr.type);
        break;
      default:
        if ('operand' in expr) this.unary(expr);
        else this.binary(expr);
    }
  }

  /** The engine makes one instruction of a test for zero and the branch after it. */
  condition(expr: Expr): void {
    this.write(expr.op === 'not' ? expr.operand : expr);
    if (expr.op === 'not') this.out.byte(OP.eqz);
  }

  /** For a use that ignores the bits above the width of the type, so that a chain of sums is cut only once. */
  lowBits(expr: Expr): void {
    if (expr.op === 'local') this.out.byte(OP.localGet).unsigned(this.locals.slotOf(expr));
    else if (isRing(expr)) {
      this.operandsOf(expr, expr.left, expr.right);
      this.out.byte(opcodeOf(expr.op, expr.type));
    } else if (expr.op === 'select') {
      this.operandsOf(expr, expr.whenTrue, expr.whenFalse);
      this.write(expr.condition);
      this.out.byte(OP.select);
    } else if (isCut(expr)) this.lowBits(expr.operand);
    else this.write(expr);
  }

  /** A local is cut to its width where it is read. Many are only stored or added to, and so never are. */
  define(local: Local, value: Expr): void {
    this.lowBits(value);
    if (this.hasHighBits(value)) this.uncut.add(local);
    this.out.byte(OP.localSet).unsigned(this.locals.declare(local));
  }

  integer(value: number): void {
    this.out.byte(OP.i32Const).signed(value);
  }

  /** An address, a site or an action: a number that can differ between the instances of a block. */
  number(value: number): void {
    const { constant, local } = this.numbers.split(value);
    this.integer(constant);
    if (local !== undefined) this.out.byte(OP.localGet).unsigned(local).byte(OP.add);
  }

  /** Leaves the part of an address that a load or a store takes from the stack, and gives the rest. */
  offset({ base, offset }: Address): number {
    const { constant, local } = this.numbers.split(base);
    if (offset) this.write(offset);
    if (local !== undefined) this.out.byte(OP.localGet).unsigned(local);
    if (offset && local !== undefined) this.out.byte(OP.add);
    if (!offset && local === undefined) this.integer(0);
    return constant;
  }

  access(opcode: number, base: number): void {
    this.out.byte(opcode).byte(0).unsigned(base);
  }

  address({ base, offset }: Address): void {
    this.number(base);
    if (!offset) return;
    this.write(offset);
    this.out.byte(OP.add);
  }

  /** The high bits of a narrower operand do count. */
  private operandsOf({ type }: Expr, ...operands: Expr[]): void {
    for (const operand of operands) {
      if (operand.type === type) this.lowBits(operand);
      else this.write(operand);
    }
  }

  /** Whether `lowBits` can leave something other than the value itself. */
  private hasHighBits(expr: Expr): boolean {
    if (SCALARS[expr.type].bytes !== 2) return false;
    if (expr.op === 'select') return this.hasHighBits(expr.whenTrue) || this.hasHighBits(expr.whenFalse);
    return expr.op === 'local' ? this.uncut.has(expr) : isRing(expr) || isCut(expr);
  }

  private constant({ type, value }: Const): void {
    if (type === 'REAL') this.out.byte(OP.f32Const).raw(new Uint8Array(Float32Array.of(value).buffer));
    else if (type === 'LREAL') this.out.byte(OP.f64Const).raw(new Uint8Array(Float64Array.of(value).buffer));
    else this.integer(value);
  }

  private unary({ op, type, operand }: Unary): void {
    if (op === 'not') this.write(xor(operand, -1));
    else if (isReal(type)) {
      this.write(operand);
      this.out.byte(REAL_FUNCTIONS[op][type === 'REAL' ? 0 : 1]);
    } else {
      const negated = sub(constant(0, type), operand);
      this.write(op === 'abs' ? select(compare(operand, '<', 0), negated, operand) : negated);
    }
  }

  private binary({ op, type, left, right }: Binary): void {
    const signed32 = type === 'DINT' || type === 'TIME';
    // Only the lowest number over -1 overflows. The 32-bit division then traps, where a CPU wraps.
    const mayOverflow = op === 'div' && !(right.op === 'const' && right.value !== -1);
    const mayTrap = mayOverflow && signed32;
    if (op !== 'mulHigh' && !mayTrap) {
      this.operator(op, left, right);
      if (mayOverflow || op === 'shl') this.narrow(type);
      return;
    }
    for (const operand of [left, right]) {
      this.write(operand);
      this.out.byte(signed32 ? OP.extendS : OP.extendU);
    }
    this.out.raw(mayTrap ? [OP.i64DivS] : [OP.i64Mul, OP.i64Const, 32, OP.i64ShrU]).byte(OP.wrapI64);
  }

  private operator(name: string, left: Expr, right: Expr): void {
    this.write(left);
    this.write(right);
    this.out.byte(opcodeOf(name, left.type));
  }

  private conversion({ op, type, operand }: Conversion): void {
    const from = operand.type;
    this.write(operand);
    if (op === 'reinterpret') this.out.byte(type === 'REAL' ? OP.f32OfBits : OP.bitsOfF32);
    else if (isReal(from) && isReal(type)) this.out.byte(type === 'REAL' ? OP.demote : OP.promote);
    else if (isReal(type)) this.out.byte(INTEGER_TO_REAL[type][from === 'DWORD' ? 1 : 0]);
    else {
      if (isReal(from)) this.out.byte(SATURATING).byte(REAL_TO_INTEGER[from][type === 'DWORD' ? 1 : 0]);
      if (SCALARS[from].bytes > 1) this.narrow(type);
    }
  }

  private narrow(type: Scalar): void {
    if (type === 'INT') this.out.byte(OP.extend16);
    else if (type === 'WORD') this.out.byte(OP.i32Const).signed(0xffff).byte(OP.and);
  }
}
