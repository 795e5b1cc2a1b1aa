/**
 * A store for each contact and coil would double a ladder's code. But all their outcomes follow from which contacts are
 * closed, so a few at a time share one store, into a table with an entry for each combination.
 */
import { mapOperands } from './expressions.js';
import type { Body, Expr, Local, ProbeStatement, Statement } from './ir.js';

/** A bit for each entry of a table: those in which something is so. */
type Entries = number;

/** The entries in which each input is on. A fifth input would make the tables larger than the code that it saves. */
const INPUTS: readonly Entries[] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];
const ALL: Entries = 0xffff;

export interface ProbeTable {
  readonly size: number;
  /** In turn, the slot of each outcome that can happen and the entries in which it does. */
  readonly outcomes: readonly number[];
}

/** `place` gives a table its first slot, or nothing when there is no room for it. */
export function gatherProbes(body: Body, place: (table: ProbeTable) => number | undefined): Body {
  const probes = body.filter((statement) => statement.op === 'probe' && statement.bits.length > 0);
  return probes.length < 2 ? body : new Gatherer(place).gather(body);
}

const isLogic = ({ op }: Expr): boolean => op === 'and' || op === 'or' || op === 'xor' || op === 'not';

class Gatherer {
  private readonly statements: Statement[] = [];
  /** Contacts that have been read into a local, until something is stored. */
  private readonly held = new Map<Expr, Local>();
  /** Locals that are logic on other locals. */
  private readonly logic = new Map<Local, Expr>();
  private inputs: Expr[] = [];
  private waiting: { readonly probe: ProbeStatement; readonly bits: readonly Entries[] }[] = [];

  constructor(private readonly place: (table: ProbeTable) => number | undefined) {}

  gather(body: Body): Body {
    for (const statement of body) {
      if (statement.op === 'probe') this.probe(statement);
      else if (statement.op === 'let' && statement.local.type === 'BOOL') this.define(statement.local, statement.value);
      else this.pass(statement);
    }
    this.flush();
    return this.statements;
  }

  private pass(statement: Statement): void {
    const { op } = statement;
    const isInert = op === 'site' || op === 'let';
    if (!isInert) this.held.clear();
    // Anything else may end the scan or the block, or change a local.
    if (!isInert && op !== 'store') this.flush();
    this.statements.push(statement);
  }

  private define(local: Local, original: Expr): void {
    const value = isLogic(original) ? this.onLocals(original) : original;
    if (isLogic(value) || value.op === 'local') this.logic.set(local, value);
    else this.held.set(value, local);
    this.statements.push({ op: 'let', local, value });
  }

  /** The same BOOL as logic on locals and constants. */
  private readonly onLocals = (expr: Expr): Expr => {
    if (expr.op === 'const' || expr.op === 'local') return expr;
    if (isLogic(expr)) return mapOperands(expr, this.onLocals);
    if (!this.held.has(expr)) this.define({ op: 'local', type: 'BOOL' }, expr);
    return this.held.get(expr) as Local;
  };

  private probe({ slot, bits }: ProbeStatement): void {
    const probe: ProbeStatement = { op: 'probe', slot, bits: bits.map(this.onLocals) };
    if (this.joins(probe)) return;
    this.flush();
    if (!this.joins(probe)) this.statements.push(probe);
  }

  private joins(probe: ProbeStatement): boolean {
    const before = this.inputs.length;
    const bits = probe.bits.map((bit) => this.entriesOf(bit));
    const fits = this.inputs.length <= INPUTS.length;
    if (fits) this.waiting.push({ probe, bits });
    else this.inputs.length = before;
    return fits;
  }

  /** Takes in further inputs as it meets them. */
  private entriesOf(expr: Expr): Entries {
    if (expr.op === 'const') return expr.value ? ALL : 0;
    if (expr.op === 'not') return ALL ^ this.entriesOf(expr.operand);
    if (expr.op === 'and') return this.entriesOf(expr.left) & this.entriesOf(expr.right);
    if (expr.op === 'or') return this.entriesOf(expr.left) | this.entriesOf(expr.right);
    if (expr.op === 'xor') return this.entriesOf(expr.left) ^ this.entriesOf(expr.right);
    const logic = this.logic.get(expr as Local);
    if (logic) return this.entriesOf(logic);
    if (!this.inputs.includes(expr)) this.inputs.push(expr);
    return INPUTS[this.inputs.indexOf(expr)] ?? 0;
  }

  private flush(): void {
    const { inputs, waiting, statements } = this;
    const slot = waiting.length > 1 ? this.place(this.table()) : undefined;
    if (slot === undefined) statements.push(...waiting.map(({ probe }) => probe));
    else statements.push({ op: 'probe', slot, bits: inputs.toReversed() });
    this.inputs = [];
    this.waiting = [];
    this.logic.clear();
  }

  private table(): ProbeTable {
    const size = 1 << this.inputs.length;
    const outcomes: number[] = [];
    const split = (slot: number, bits: readonly Entries[], from: number, entries: Entries): void => {
      const bit = bits[from];
      if (entries === 0) return;
      if (bit === undefined) return void outcomes.push(slot, entries);
      split(slot, bits, from + 1, entries & ~bit);
      split(slot + (1 << (bits.length - 1 - from)), bits, from + 1, entries & bit);
    };
    for (const { probe, bits } of this.waiting) split(probe.slot, bits, 0, (1 << size) - 1);
    return { size, outcomes };
  }
}
