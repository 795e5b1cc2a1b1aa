import type { Condition } from '../compiler/inspector.js';
import { ENTRIES, type Program } from '../compiler/program.js';
import { flagError } from '../compiler/system/error-flags.js';
import { setCalendar } from '../instructions/core/calendar.js';
import { OperationError } from '../instructions/core/faults.js';
import { Machine } from '../instructions/core/machine.js';
import { StopRequest } from '../instructions/flow/control.js';
import type { Extent } from '../ir/ir.js';
import { addressOf } from '../ir/location.js';
import { Memory } from '../ir/memory.js';
import { MelspecError } from '../project/errors.js';
import { Board } from './board.js';
import { Executor, type Tracer } from './executor.js';
import { Forces } from './forces.js';
import { type InterruptOutcome, raiseInterrupt } from './interrupts.js';
import { MODE_EFFECTS } from './mode-effects.js';
import { changeMode, type Mode, type ModeEvent } from './modes.js';
import { Terminals } from './terminals.js';

export const DEFAULT_SCAN_MICROS = 10_000;

/** `fail` throws, `stop` stops the CPU, and `continue` skips the instruction. All set the error flags. */
export type OnOperationError = 'fail' | 'stop' | 'continue';

export interface CpuOptions {
  readonly scanMicros?: number;
  readonly onOperationError?: OnOperationError;
  readonly coverage?: boolean;
}

/** Something outside the CPU's memory that follows its switch and is part of its snapshots: a rack of modules. */
export interface Peripheral {
  modeChanged(event: ModeEvent): void;
  save(): unknown;
  restore(saved: unknown): void;
}

/** All that a CPU needs to go on from one moment. Coverage is not part of it. */
export interface Snapshot {
  readonly bytes: Uint8Array;
  readonly terminals: ReadonlyMap<number, number>;
  readonly mode: Mode;
  readonly peripherals: readonly unknown[];
}

/** One simulated CPU, with its own memory and virtual clock. */
export class Cpu {
  readonly machine: Machine;
  readonly terminals: Terminals;
  readonly forces: Forces;
  /** Run at the input refresh, and after END. They run in STOP too, as the world outside goes on. */
  readonly beforeScan: (() => void)[] = [];
  readonly afterScan: (() => void)[] = [];
  readonly peripherals: Peripheral[] = [];
  mode: Mode = 'run';
  /** The latest operation error, whatever was done about it. */
  lastError: OperationError | undefined;
  private readonly executor: Executor;
  private readonly onOperationError: OnOperationError;

  constructor(
    readonly program: Program,
    { scanMicros = DEFAULT_SCAN_MICROS, onOperationError = 'fail', coverage = false }: CpuOptions = {},
  ) {
    const board = Board.for(program);
    this.machine = new Machine(program.at, new Memory(board.memory));
    this.machine.goesOnAfterErrors = onOperationError === 'continue';
    this.onOperationError = onOperationError;
    this.executor = new Executor(program, board, this.machine, coverage, (error) => this.goesOnAfter(error));
    this.terminals = new Terminals(this.machine, program.usage);
    this.forces = new Forces(this.executor);
    this.scanMicros = scanMicros;
    this.executor.enter(ENTRIES.powerOn);
  }

  /** How many scans have begun. */
  get scans(): number {
    return this.machine.system('scans', 'LREAL');
  }

  /** The clock during the latest scan, in microseconds. */
  get now(): number {
    return this.machine.now;
  }

  /** The clock at the start of the next scan. */
  get elapsed(): number {
    return this.machine.system('elapsed', 'LREAL');
  }

  get scanMicros(): number {
    return this.machine.scanTime;
  }

  set scanMicros(micros: number) {
    this.machine.setSystem('scanTime', 'DINT', micros);
  }

  /** One byte for each outcome of each probe, set once it has happened. */
  get probeBytes(): Uint8Array {
    const { probeBase, probeBytes } = this.program;
    this.executor.spreadProbes();
    return this.machine.memory.bytes.subarray(probeBase, probeBase + probeBytes);
  }

  scan(): void {
    this.terminals.refresh();
    for (const hook of this.beforeScan) hook();
    this.execute(this.mode === 'run' ? ENTRIES.scan : ENTRIES.tick);
    for (const hook of this.afterScan) hook();
  }

  /** Runs `count` scans, or fewer if `until` holds after one. Gives whether it did. */
  run(count: number, until?: () => boolean): boolean {
    for (let left = count; left > 0; left--) {
      this.scan();
      if (until?.()) return true;
    }
    return false;
  }

  /** Turns the switch to STOP. Scans go on passing time, but run no program. */
  stop(): void {
    this.send('stop');
  }

  /** Turns the switch to RUN. */
  start(): void {
    this.send('start');
  }

  /** Turns the power off, and on again in RUN. No time passes. */
  powerCycle(): void {
    this.send('power-cycle');
    this.lastError = undefined;
  }

  /** Makes the calendar read `ms` since 1970 in the next scan. */
  setCalendar(ms: number): void {
    setCalendar(this.machine, ms, this.elapsed);
  }

  /** Runs the interrupt program now, between two scans. If the CPU would not, that throws, unless `mayBeDisabled`. */
  interrupt(pointer: string, { mayBeDisabled = false } = {}): InterruptOutcome {
    return raiseInterrupt(this, pointer, mayBeDisabled, () => this.execute(ENTRIES.interrupts));
  }

  /** A function that says whether the condition holds now. */
  tester({ module, result }: Condition): () => boolean {
    const evaluate = this.executor.link(module);
    const { memory } = this.machine;
    const address = addressOf(result);
    return () => {
      evaluate();
      return memory.bytes[address] !== 0;
    };
  }

  /** From now on tells `tracer` of every probe, and of every write to `watched`. */
  trace(tracer: Tracer, watched: readonly Extent[]): void {
    this.executor.trace(tracer, watched);
  }

  /** Makes calls look for `machine.standIns`, and timers for a preset of the test's own. */
  allowMocks(): void {
    this.executor.allowMocks();
  }

  snapshot(): Snapshot {
    this.executor.spreadProbes();
    const bytes = this.machine.memory.bytes.slice(0, this.program.at.layout.size);
    const peripherals = this.peripherals.map((peripheral) => peripheral.save());
    return { bytes, terminals: this.terminals.save(), mode: this.mode, peripherals };
  }

  restore({ bytes, terminals, mode, peripherals }: Snapshot): void {
    if (peripherals.length !== this.peripherals.length) {
      throw new MelspecError('The snapshot was taken with other modules mounted.');
    }
    for (const [index, peripheral] of this.peripherals.entries()) peripheral.restore(peripherals[index]);
    const { memory } = this.machine;
    const { probeBase, probeBytes } = this.program;
    this.executor.spreadProbes();
    memory.ensure(bytes.length);
    memory.bytes.set(bytes.subarray(0, probeBase));
    memory.bytes.set(bytes.subarray(probeBase + probeBytes), probeBase + probeBytes);
    memory.bytes.fill(0, bytes.length, this.program.at.layout.size);
    this.executor.loadConstants(true);
    this.terminals.load(terminals);
    this.mode = mode;
  }

  /** For a CPU that nothing will use again. The next one then starts sooner. */
  retire(): void {
    this.executor.retire();
  }

  private goesOnAfter(error: OperationError): boolean {
    this.lastError = error;
    flagError(this.machine, error);
    return this.machine.goesOnAfterErrors && error.fault !== 'watchdog';
  }

  private execute(entry: number): void {
    try {
      this.executor.enter(entry);
    } catch (error) {
      const asked = error instanceof StopRequest;
      this.send(asked ? 'stop' : 'error');
      if (!asked && !(error instanceof OperationError && this.onOperationError === 'stop')) throw error;
    }
  }

  private send(event: ModeEvent): void {
    const { mode, effects } = changeMode(this.mode, event, this.machine.model.family);
    this.mode = mode;
    for (const effect of effects) MODE_EFFECTS[effect](this, this.executor);
    if (effects.length > 0) for (const peripheral of this.peripherals) peripheral.modeChanged(event);
  }
}
