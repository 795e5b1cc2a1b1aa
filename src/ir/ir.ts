/**
 * The one typed IR. Expressions are pure and wrap at the width of their type; only statements have effects.
 * All state that outlives a section is in the linear memory.
 */
import type { Scalar } from './data-type.js';

export type Expr = Const | Load | Local | Unary | Binary | Comparison | Conversion | Select;

export interface Const {
  readonly op: 'const';
  readonly type: Scalar;
  readonly value: number;
}

/** Bytes from `start` up to, but not including, `end`. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Address {
  readonly base: number;
  /** In bytes; never negative, and checked by the code before it. */
  readonly offset?: Expr;
  /** Where an offset can lead. */
  readonly reach?: Extent;
}

export interface Load {
  readonly op: 'load';
  readonly type: Scalar;
  readonly at: Address;
}

/** Lives from its `let` to the end of that list of statements. */
export interface Local {
  readonly op: 'local';
  readonly type: Scalar;
}

export interface Unary {
  readonly op: 'not' | 'negate' | 'abs' | 'sqrt' | 'truncate';
  readonly type: Scalar;
  readonly operand: Expr;
}

/** A divisor must not be zero. `shr` follows the sign of the type. `mulHigh` is the upper half of a 64-bit product. */
export interface Binary {
  readonly op: 'add' | 'sub' | 'mul' | 'mulHigh' | 'div' | 'rem' | 'and' | 'or' | 'xor' | 'shl' | 'shr';
  readonly type: Scalar;
  readonly left: Expr;
  readonly right: Expr;
}

export type Relation = '=' | '<>' | '<' | '<=' | '>' | '>=';

export interface Comparison {
  readonly op: 'compare';
  readonly type: 'BOOL';
  readonly relation: Relation;
  readonly left: Expr;
  readonly right: Expr;
}

/** Integers keep their low bits, and reals are cut toward zero. `reinterpret` is between REAL and 32 bits. */
export interface Conversion {
  readonly op: 'convert' | 'reinterpret';
  readonly type: Scalar;
  readonly operand: Expr;
}

/** Both values are computed. */
export interface Select {
  readonly op: 'select';
  readonly type: Scalar;
  readonly condition: Expr;
  readonly whenTrue: Expr;
  readonly whenFalse: Expr;
}

export type Statement =
  | { readonly op: 'let' | 'assign'; readonly local: Local; readonly value: Expr }
  | { readonly op: 'store'; readonly at: Address; readonly value: Expr }
  | { readonly op: 'copy'; readonly to: Address; readonly from: Address; readonly bytes: number }
  | { readonly op: 'clear'; readonly at: Address; readonly bytes: number }
  | { readonly op: 'if'; readonly condition: Expr; readonly yes: Body; readonly no: Body }
  /** Runs `standIn` in place of `body` while `mocked` is on. Costs nothing unless the module is built for mocks. */
  | { readonly op: 'mockable'; readonly mocked: Expr; readonly standIn: Body; readonly body: Body }
  | Nest
  /** Leaves a block, or starts a loop over. */
  | { readonly op: 'branch'; readonly to: Nest }
  /** To a section of the same routine. */
  | { readonly op: 'goto'; readonly to: Label }
  | { readonly op: 'call'; readonly routine: Routine; readonly entry?: Label }
  | { readonly op: 'return' }
  /** Runs an action written in TypeScript. `succeeded` turns off after an operation error that the CPU goes on from. */
  | { readonly op: 'host'; readonly action: number; readonly args: readonly Expr[]; readonly succeeded?: Local }
  | ProbeStatement
  /** Says which part of the program the statements after it come from. */
  | { readonly op: 'site'; readonly site: number };

/** Notes which outcome a contact, output, statement or arm had. Costs nothing unless coverage or tracing is on. */
export interface ProbeStatement {
  readonly op: 'probe';
  readonly slot: number;
  /** The outcome as a binary number of BOOLs, the highest first. */
  readonly bits: readonly Expr[];
}

export type Body = readonly Statement[];

export interface Nest {
  readonly op: 'block' | 'loop';
  body: Body;
}

export interface Label {
  readonly name: string;
}

/** A ladder block or a top-level ST statement. */
export interface Section {
  readonly label?: Label;
  readonly body: Body;
}

/** A program, a function, or the body of one function block instance. */
export interface Routine {
  readonly name: string;
  readonly sections: Section[];
  /** The bodies of all instances of its block, itself included. They may be able to share their code. */
  readonly siblings?: readonly Routine[];
}

export interface Entry {
  readonly routine: Routine;
  readonly label?: Label;
}
