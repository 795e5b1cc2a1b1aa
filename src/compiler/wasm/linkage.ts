import type { Body, Extent, Label, Routine } from '../../ir/ir.js';
import type { ProbeTables } from '../probe-tables.js';

/** What the same IR is built with. All state is in memory, so a CPU can change variant between two scans. */
export interface Variant {
  /** `coverage` sets a byte for each outcome; `trace` also tells the host. */
  readonly probes: 'none' | 'coverage' | 'trace';
  /** The host is told of each write that can touch these bytes. */
  readonly watched: readonly Extent[];
  /** Each call of a function or function block first looks whether it is mocked, and so does each timer. */
  readonly mocks: boolean;
}

export const PLAIN: Variant = { probes: 'none', watched: [], mocks: false };

export interface MemoryMap {
  /** The engine checks no constant address below this. */
  readonly size: number;
  readonly probeBase: number;
  readonly tables?: ProbeTables;
}

/** What a module asks of the CPU that runs it. */
export interface Host {
  /** Gives 0 after an operation error that the CPU goes on from, and otherwise 1. */
  act(action: number): number;
  /** Loops have used up the scan's fuel. Gives more, or throws. */
  starve(site: number): number;
  written(site: number, address: number, bytes: number): void;
  probe(site: number, slot: number, outcome: number): void;
}

/** The function index of each import. */
export const IMPORTS = { act: 0, starve: 1, written: 2, probe: 3 } as const satisfies Record<keyof Host, number>;

export const FUEL_GLOBAL = 0;

/** A function, and the arguments after the entry that make it run one routine. */
export interface Callee {
  readonly index: number;
  readonly args: readonly number[];
}

/** What the writer of one function needs from the module. */
export interface Linkage extends Variant {
  /** The address of probe slot 0. */
  readonly probeBase: number;
  /** A section's statements, with fewer probes where the variant allows it. */
  gathered(body: Body): Body;
  calleeOf(routine: Routine): Callee;
  entryOf(routine: Routine, label: Label | undefined): number;
  /** The weight of one pass through the routine, with the callees that it does not pay for itself. */
  costOf(routine: Routine, label?: Label): number;
}
