import { SCALARS } from '../../ir/data-type.js';
import { add, constant, convert, OFF, ON, shl } from '../../ir/expressions.js';
import type { Address, Body, Expr, Label, Nest, ProbeStatement, Routine, Statement } from '../../ir/ir.js';
import { overlaps } from '../../ir/location.js';
import { Bytes } from './bytes.js';
import { type Chunk, type ChunkedRoutine, weigh } from './chunks.js';
import { ExpressionWriter } from './expressions.js';
import { FUEL_GLOBAL, IMPORTS, type Linkage } from './linkage.js';
import { ENTRY_LOCAL, Locals } from './locals.js';
import { MEMORY_COPY, MEMORY_FILL, OP, STORES, VOID } from './opcodes.js';
import { CONSTANTS } from './sharing.js';

/** What a branch can name: a nest, the start of a run by its entry number, or the loop that picks the run. */
type Target = Nest | number | 'dispatch' | 'if';

const numberOf = (bits: readonly Expr[]): Expr =>
  bits.reduce((high, bit) => add(shl(high, 1), convert(bit, 'DINT')), constant(0, 'DINT'));

/** Moves the constant bits of an offset into the address, where they cost nothing. */
function displaced(base: number, bits: readonly Expr[]): Address {
  const fixed = bits.reduce((high, bit) => 2 * high + (bit.op === 'const' ? bit.value : 0), 0);
  const offset = numberOf(bits.map((bit) => (bit.op === 'const' ? OFF : bit)));
  return { base: base + fixed, offset: offset.op === 'const' ? undefined : offset };
}

/** Writes one chunk as a function, which takes the entry to start at and gives the entry to go on from. */
export class FunctionWriter {
  private readonly out = new Bytes();
  private readonly locals: Locals;
  private readonly values: ExpressionWriter;
  private readonly open: Target[] = [];
  private readonly isShared: boolean;
  private site = 0;
  /** The weight of the routine up to the end of the current section. */
  private weight = 0;
  /** A call in a loop, or anywhere that a jump can repeat, is paid for each time. */
  private loops: number;

  constructor(
    private readonly link: Linkage,
    private readonly routine: ChunkedRoutine,
    private readonly chunk: Chunk,
    paysPerCall: boolean,
    numbers = CONSTANTS,
  ) {
    this.locals = new Locals(numbers.parameters);
    this.values = new ExpressionWriter(this.out, this.locals, numbers);
    this.isShared = numbers !== CONSTANTS;
    this.loops = paysPerCall ? 1 : 0;
  }

  write(): Uint8Array {
    const { firstEntry, runs } = this.chunk;
    const dispatches = runs.length > 1;
    if (dispatches) this.dispatch();
    for (const run of runs) {
      if (dispatches) this.end();
      for (const section of run) {
        this.weight = this.routine.weights.get(section) ?? 0;
        // Tables of their own would keep instances from sharing their code.
        this.body(this.isShared ? section.body : this.link.gathered(section.body));
      }
    }
    if (dispatches) this.end();
    this.values.integer(firstEntry + runs.length);
    const whole = new Bytes();
    this.locals.writeTo(whole);
    return whole.raw(this.out.byte(OP.end).done()).done();
  }

  /** Opens one block for each run, innermost first, so that leaving a block starts its run. */
  private dispatch(): void {
    const { firstEntry, runs } = this.chunk;
    this.begin(OP.loop, 'dispatch');
    for (let run = runs.length - 1; run >= 0; run--) this.begin(OP.block, firstEntry + run);
    this.out.byte(OP.localGet).byte(ENTRY_LOCAL).byte(OP.i32Const).signed(firstEntry).byte(OP.sub);
    this.out.byte(OP.brTable).vector(runs, (_, run) => this.out.unsigned(run));
    this.out.byte(0);
  }

  private body(body: Body): void {
    const { mark } = this.locals;
    for (const statement of body) this.statement(statement);
    this.locals.release(mark);
  }

  private statement(statement: Statement): void {
    const { out, values } = this;
    switch (statement.op) {
      case 'let':
        values.define(statement.local, statement.value);
        break;
      case 'assign':
        values.write(statement.value);
        out.byte(OP.localSet).unsigned(this.locals.slotOf(statement.local));
        break;
      case 'store':
        this.store(statement.at, statement.value);
        this.watch(statement.at, SCALARS[statement.value.type].bytes);
        break;
      case 'copy':
        values.address(statement.to);
        values.address(statement.from);
        out.byte(OP.i32Const).signed(statement.bytes).raw(MEMORY_COPY);
        this.watch(statement.to, statement.bytes);
        break;
      case 'clear':
        values.address(statement.at);
        out.byte(OP.i32Const).byte(0).byte(OP.i32Const).signed(statement.bytes).raw(MEMORY_FILL);
        this.watch(statement.at, statement.bytes);
        break;
      case 'if':
        values.condition(statement.condition);
        this.begin(OP.if, 'if');
        this.body(statement.yes);
        if (statement.no.length > 0) out.byte(OP.else);
        this.body(statement.no);
        this.end();
        break;
      case 'mockable': {
        const { mocked: condition, standIn: yes, body: no } = statement;
        if (this.link.mocks) this.statement({ op: 'if', condition, yes, no });
        else this.body(no);
        break;
      }
      case 'block':
      case 'loop':
        this.nest(statement);
        break;
      case 'branch':
        this.branch(statement.to);
        break;
      case 'goto':
        this.goto(statement.to);
        break;
      case 'call':
        this.call(statement.routine, statement.entry);
        break;
      case 'return':
        this.leaveFor(this.routine.entryCount);
        break;
      case 'host':
        for (const [index, arg] of statement.args.entries()) this.store({ base: index * 8 }, convert(arg, 'LREAL'));
        values.number(statement.action);
        out.byte(OP.call).byte(IMPORTS.act);
        if (statement.succeeded) out.byte(OP.localSet).unsigned(this.locals.slotOf(statement.succeeded));
        else out.byte(OP.drop);
        break;
      case 'probe':
        this.probe(statement);
        break;
      case 'site':
        this.site = statement.site;
    }
  }

  private store(at: Address, value: Expr): void {
    const base = this.values.offset(at);
    this.values.lowBits(value);
    this.values.access(STORES[value.type], base);
  }

  private call(routine: Routine, label: Label | undefined): void {
    const { link, values } = this;
    if (this.loops > 0) this.charge(link.costOf(routine, label));
    const { index, args } = link.calleeOf(routine);
    values.integer(link.entryOf(routine, label));
    for (const arg of args) values.number(arg);
    this.out.byte(OP.call).unsigned(index).byte(OP.drop);
  }

  private watch(at: Address, bytes: number): void {
    const { watched } = this.link;
    if (watched.length === 0) return;
    const reach = at.reach ?? { start: at.base, end: at.base + bytes };
    if (!watched.some((extent) => overlaps(extent, reach))) return;
    this.values.number(this.site);
    this.values.address(at);
    this.out.byte(OP.i32Const).signed(bytes).byte(OP.call).byte(IMPORTS.written);
  }

  private probe({ slot, bits }: ProbeStatement): void {
    const { probes, probeBase } = this.link;
    if (probes === 'none') return;
    this.store(displaced(probeBase + slot, bits), ON);
    if (probes !== 'trace') return;
    this.values.number(this.site);
    this.values.integer(slot);
    this.values.write(numberOf(bits));
    this.out.byte(OP.call).byte(IMPORTS.probe);
  }

  private nest(nest: Nest): void {
    const repeats = nest.op === 'loop' ? 1 : 0;
    this.begin(repeats ? OP.loop : OP.block, nest);
    if (repeats) this.charge(1 + weigh(nest.body));
    this.loops += repeats;
    this.body(nest.body);
    this.loops -= repeats;
    this.end();
  }

  private goto(label: Label): void {
    const target = this.routine.labels.get(label);
    if (!target) throw new Error(`${label.name} is not in this routine.`);
    const { entry, weight } = target;
    const { firstEntry, runs } = this.chunk;
    if (weight < this.weight) this.charge(this.weight - weight);
    if (this.open.includes(entry)) this.branch(entry);
    else if (entry < firstEntry || entry >= firstEntry + runs.length) this.leaveFor(entry);
    else {
      this.out.byte(OP.i32Const).signed(entry).byte(OP.localSet).byte(ENTRY_LOCAL);
      this.branch('dispatch');
    }
  }

  private leaveFor(entry: number): void {
    this.out.byte(OP.i32Const).signed(entry).byte(OP.return);
  }

  /** Burns fuel, so that a runaway loop ends in a watchdog error. */
  private charge(weight: number): void {
    const { out } = this;
    out.raw([OP.globalGet, FUEL_GLOBAL, OP.i32Const]).signed(Math.min(weight, 2 ** 24));
    out.raw([OP.sub, OP.globalSet, FUEL_GLOBAL, OP.globalGet, FUEL_GLOBAL, OP.i32Const, 0, OP.ltS, OP.if, VOID]);
    this.values.number(this.site);
    out.raw([OP.call, IMPORTS.starve, OP.globalSet, FUEL_GLOBAL, OP.end]);
  }

  private branch(target: Target): void {
    this.out.byte(OP.br).unsigned(this.open.length - 1 - this.open.lastIndexOf(target));
  }

  private begin(opcode: number, target: Target): void {
    this.out.byte(opcode).byte(VOID);
    this.open.push(target);
  }

  private end(): void {
    this.out.byte(OP.end);
    this.open.pop();
  }
}
