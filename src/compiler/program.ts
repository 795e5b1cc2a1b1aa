import type { Emitter } from '../instructions/core/emitter.js';
import type { Routine } from '../ir/ir.js';
import type { Diagnostic } from '../project/diagnostic.js';
import type { Pou, Project } from '../project/project.js';
import type { Compilation } from './compilation.js';
import { Inspector } from './inspector.js';
import { ProbeTables } from './probe-tables.js';
import type { Probe } from './probes.js';
import type { Schedule } from './schedule.js';
import type { Interrupt } from './system/interrupts.js';
import { Usage } from './usage.js';
import type { Instance } from './value.js';
import type { Variant } from './wasm/linkage.js';
import { writeModule } from './wasm/module.js';

/** The exports of a program's module, by position. */
export const ENTRIES = { powerOn: 0, scan: 1, tick: 2, interrupts: 3 } as const;

/** A compiled project. Any number of CPUs can run it. */
export class Program {
  readonly project: Project;
  /** The memory layout, the devices, the sites and the actions. */
  readonly at: Emitter;
  /** From reading and from compiling. */
  readonly diagnostics: readonly Diagnostic[];
  readonly probes: readonly Probe[];
  /** Where the probes' bytes are in memory. */
  readonly probeBase: number;
  readonly probeBytes: number;
  readonly usage: Usage;
  /** Programs, functions and function block instances, at any depth. */
  readonly instances: readonly Instance[];
  /** Finds names and compiles conditions for tests. */
  readonly inspector: Inspector;
  /** The interrupt programs, by the number of their pointer. */
  readonly interrupts: ReadonlyMap<number, Interrupt>;
  /** The IR, in the order of `ENTRIES`. */
  readonly routines: readonly Routine[];
  private readonly modules = new Map<string, WebAssembly.Module>();
  private tables: ProbeTables | undefined;

  constructor(
    compilation: Compilation,
    { scan, tick, interrupts }: Schedule,
    /** The POUs that a scan can reach. */
    readonly running: ReadonlySet<Pou>,
    readonly pouUnderTest?: Pou,
  ) {
    const { at, probes, problems } = compilation;
    this.at = at;
    this.project = at.project;
    this.diagnostics = [...at.project.diagnostics, ...problems.all];
    this.probes = probes.all;
    this.probeBytes = probes.slotCount;
    this.probeBase = at.layout.allocate(probes.slotCount, 8, 'bench');
    this.usage = new Usage(at.accesses, (extent) => at.computedAccessesTo(extent));
    this.interrupts = interrupts;
    this.instances = compilation.instances;
    this.inspector = new Inspector(compilation, running, pouUnderTest);
    this.routines = [compilation.powerOn, scan, tick, at.serveInterrupts];
  }

  /** Built when it is first asked for. */
  module(variant: Variant): WebAssembly.Module {
    const key = JSON.stringify(variant);
    const module = this.modules.get(key) ?? new WebAssembly.Module(this.write(variant));
    this.modules.set(key, module);
    return module;
  }

  /** Brings the probes' bytes in a CPU's memory up to date. */
  spreadProbes(memory: Uint8Array): void {
    this.tables?.spread(memory);
  }

  private write(variant: Variant): Uint8Array<ArrayBuffer> {
    const { at, probeBase } = this;
    if (variant.probes === 'coverage') this.tables ??= new ProbeTables(at.layout, probeBase, this.probeBytes);
    return writeModule(this.routines, variant, { size: at.layout.size, probeBase, tables: this.tables });
  }
}
