import type { Program } from '../compiler/program.js';
import type { Host, Variant } from '../compiler/wasm/linkage.js';
import type { Action } from '../instructions/core/emitter.js';
import { OperationError } from '../instructions/core/faults.js';
import type { Machine } from '../instructions/core/machine.js';
import type { Extent } from '../ir/ir.js';
import type { Board, Export } from './board.js';

/** About as many statements as the fastest CPU runs before its watchdog expires. */
const FUEL = 20_000_000;
/** A loop that resets the watchdog would hang a real CPU for ever. A test must end. */
const MOST_REFILLS = 3;

/** Work in TypeScript takes far longer than its share of fuel. It is counted in values touched, and never refilled. */
const MOST_WORK = 2_500_000;
const WORK = { action: 10, error: 600 };

export interface Tracer {
  /** After a write that may have touched watched memory. */
  written?(site: number, address: number, bytes: number): void;
  probe?(site: number, slot: number, outcome: number): void;
}

/** Runs a program's WebAssembly on one machine, in the variant that the test needs just now. */
export class Executor {
  private variant: Variant;
  private exports: readonly Export[] | undefined;
  private readonly tracers: Tracer[] = [];
  private refills = 0;
  private constantsLoaded = 0;

  constructor(
    private readonly program: Program,
    private readonly board: Board,
    private readonly machine: Machine,
    private readonly coverage: boolean,
    /** Told of each operation error. Gives whether the scan goes on. */
    private readonly goesOnAfter: (error: OperationError) => boolean,
  ) {
    this.variant = { probes: coverage ? 'coverage' : 'none', watched: [], mocks: false };
  }

  enter(entry: number): void {
    this.exports ??= this.instantiate(this.program.module(this.variant), this.host());
    this.refills = 0;
    this.machine.work = 0;
    (this.exports[entry] as Export)(FUEL);
  }

  /** The one export of a test's own module. An error in it is the test's, and does not touch the CPU. */
  link(module: WebAssembly.Module): () => void {
    const act = (action: number): number => {
      this.perform(action);
      return 1;
    };
    const [run] = this.instantiate(module, { ...this.host(), act }) as [Export];
    return () => void run(FUEL);
  }

  trace(tracer: Tracer, watched: readonly Extent[]): void {
    const { machine, tracers, variant } = this;
    if (!tracers.includes(tracer)) tracers.push(tracer);
    machine.memory.onWrite = (address, bytes) => this.written(machine.site, address, bytes);
    this.vary({ probes: tracer.probe ? 'trace' : variant.probes, watched: [...variant.watched, ...watched] });
  }

  spreadProbes(): void {
    const { memory } = this.machine;
    memory.requireOpen();
    if (this.coverage) this.program.spreadProbes(memory.bytes);
  }

  allowMocks(): void {
    if (!this.variant.mocks) this.vary({ mocks: true });
  }

  /** String constants are laid out as they are met, which for a test's own may be after the CPU was made. */
  loadConstants(again = false): void {
    const { layout } = this.program.at;
    const { memory } = this.machine;
    memory.ensure(layout.size);
    for (const { address, bytes } of layout.initial.slice(again ? 0 : this.constantsLoaded))
      memory.bytes.set(bytes, address);
    this.constantsLoaded = layout.initial.length;
  }

  /** Leaves the board to the next CPU. This one fails if it is used again. */
  retire(): void {
    this.machine.memory.close();
    this.exports = undefined;
    this.board.release();
  }

  private vary(change: Partial<Variant>): void {
    this.variant = { ...this.variant, ...change };
    this.exports = undefined;
  }

  private instantiate(module: WebAssembly.Module, host: Host): readonly Export[] {
    this.loadConstants();
    return this.board.plug(module, host);
  }

  private host(): Host {
    return {
      act: (action) => this.act(action),
      starve: (site) => this.starve(site),
      written: (site, address, bytes) => this.written(site, address, bytes),
      probe: (site, slot, outcome) => {
        for (const tracer of this.tracers) tracer.probe?.(site, slot, outcome);
      },
    };
  }

  private written(site: number, address: number, bytes: number): void {
    for (const tracer of this.tracers) tracer.written?.(site, address, bytes);
  }

  private act(action: number): number {
    const { machine } = this;
    machine.work += WORK.action;
    if (machine.work > MOST_WORK) this.expire(machine.site);
    try {
      this.perform(action);
      return 1;
    } catch (error) {
      if (!(error instanceof OperationError && this.goesOnAfter(error))) throw error;
      machine.work += WORK.error;
      return 0;
    }
  }

  private perform(index: number): void {
    const { machine } = this;
    const action = this.program.at.actions[index] as Action;
    machine.site = action.site;
    machine.call = undefined;
    action.run(machine);
  }

  private starve(site: number): number {
    const { machine } = this;
    if (machine.system('watchdogReset', 'BOOL') && this.refills++ < MOST_REFILLS) {
      machine.setSystem('watchdogReset', 'BOOL', 0);
      return FUEL;
    }
    return this.expire(site);
  }

  private expire(site: number): never {
    const { machine } = this;
    machine.site = site;
    const error = new OperationError('watchdog', machine.model, 'the scan does not end.', machine.currentSite);
    this.goesOnAfter(error);
    throw error;
  }
}
