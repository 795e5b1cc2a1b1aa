import { Code } from '../../ir/code.js';
import type { Scalar } from '../../ir/data-type.js';
import { DeviceMap } from '../../ir/device-map.js';
import { and, not, ON } from '../../ir/expressions.js';
import type { Expr, Extent, Routine } from '../../ir/ir.js';
import { Layout } from '../../ir/layout.js';
import type { CpuModel } from '../../melsec/cpu-model.js';
import type { AreaName } from '../../melsec/device-types.js';
import { listOfLength } from '../../project/lists.js';
import type { Place } from '../../project/place.js';
import type { Project } from '../../project/project.js';
import { Cell } from './cell.js';
import type { Use } from './execute.js';
import type { Fault } from './faults.js';
import type { Machine } from './machine.js';
import type { Operand } from './operand.js';
import { callOf } from './shown-operands.js';
import { allocateSystemCells, type SystemCells } from './system.js';

/** One instruction, diagram element or ST statement, in one instance. */
export interface Site {
  readonly place: Place;
  readonly text: string;
  /** The path of the function block instance. */
  readonly instance?: string;
  /** The position of the instruction or element in its block. */
  readonly item?: number;
  /** False in a POU that nothing runs. */
  readonly live: boolean;
}

/** Work that the compiled code hands to TypeScript. */
export interface Action {
  readonly site: number;
  /** The mnemonic, if the action is an instruction, which a test may then mock. */
  readonly instruction?: string;
  run(machine: Machine): void;
}

/** Memory that a site may read or write. */
export interface Access extends Extent {
  readonly site: number;
  readonly write: boolean;
  /** False when an index or a computed count makes this only the outer bound. */
  readonly exact: boolean;
}

/** What the CPU does by itself, such as driving the special relays, belongs to this site. */
export const SYSTEM_SITE = 0;

/** What all front ends and instructions emit into: the code, the memory layout, and the tables beside them. */
export class Emitter {
  readonly code = new Code();
  readonly layout = new Layout();
  readonly cpu: CpuModel;
  readonly devices: DeviceMap;
  readonly system: SystemCells;
  /** Runs the interrupt programs that wait and may run. It is filled once all of them are known. */
  readonly serveInterrupts: Routine = { name: 'interrupts', sections: [] };
  readonly sites: Site[] = [{ place: {}, text: 'END processing', live: true }];
  readonly actions: Action[] = [];
  readonly accesses: Access[] = [];
  /** Instructions that load but cannot run, with what about each is not simulated. */
  readonly unsimulated: { readonly site: number; readonly instruction: string; readonly what: string }[] = [];
  /** Sites that use the buffer memory of a module whose number they compute. */
  private readonly anyBuffer: Pick<Access, 'site' | 'write'>[] = [];
  /** The devices that have been read, by their text. A program names the same ones over and over. */
  readonly fixedOperands = new Map<string, Operand>();
  site = SYSTEM_SITE;
  /** The instruction that is being lowered, whose operands an operation error shows. */
  use: Use | undefined;
  private readonly pending = new Map<number, Cell>();

  constructor(readonly project: Project) {
    this.cpu = project.cpu;
    this.system = allocateSystemCells(this.layout, project);
    this.devices = new DeviceMap(this.layout, project.cpu, project.parameters);
  }

  enter(site: Site): number {
    this.resume(this.sites.push(site) - 1);
    return this.site;
  }

  resume(site: number): void {
    this.site = site;
    this.use = undefined;
    this.code.emit({ op: 'site', site });
  }

  record({ start, end }: Extent, { write, exact }: Pick<Access, 'write' | 'exact'>): void {
    if (this.sites[this.site]?.live) this.accesses.push({ start, end, site: this.site, write, exact });
  }

  recordAnyBuffer({ write }: Pick<Access, 'write'>): void {
    if (this.sites[this.site]?.live) this.anyBuffer.push({ site: this.site, write });
  }

  /** A buffer gets its memory when it is first named, so `accesses` cannot hold these. */
  computedAccessesTo(extent: Extent): Access[] {
    const reached = this.anyBuffer.length > 0 && this.devices.isBuffer(extent);
    return reached ? this.anyBuffer.map((use) => ({ ...extent, ...use, exact: false })) : [];
  }

  /** State of this site's own, zero at power-on. */
  hidden(type: Scalar, count = 1): Cell {
    return new Cell(this, this.layout.cell('internal state', type, count), type);
  }

  systemCell(name: keyof SystemCells, type: Scalar): Cell {
    return new Cell(this, this.system[name], type);
  }

  /** On while the interrupt with this pointer waits to run. */
  pendingInterrupt(number: number): Cell {
    const cell = this.pending.get(number) ?? this.hidden('BOOL');
    this.pending.set(number, cell);
    return cell;
  }

  /** A device that an instruction uses without naming it, such as the carry flag. */
  device(area: AreaName, number: number, type: Scalar): Cell {
    return new Cell(this, this.devices.locate({ area, number }), type);
  }

  /** On when `signal` is on, and was off the last time that this site ran. */
  rising(signal: Expr): Expr {
    return this.edge(signal, (now, before) => and(now, not(before)));
  }

  falling(signal: Expr): Expr {
    return this.edge(signal, (now, before) => and(not(now), before));
  }

  /** Runs TypeScript, which finds `args` with `machine.argument`. An operation error in it abandons the attempt. */
  host(args: readonly Expr[], run: Action['run'], instruction?: string): void {
    const succeeded = this.code.variable(ON);
    this.code.emit({ op: 'host', action: this.addAction(run, instruction), args, succeeded });
    this.code.when(not(succeeded), () => this.code.abandon());
  }

  /** Raises an operation error unless `condition` holds. `reason` gets the run-time value of each of `values`. */
  check(condition: Expr, fault: Fault, reason: (...values: number[]) => string, ...values: Expr[]): void {
    if (condition.op === 'const' && condition.value) return;
    const count = values.length;
    const { use } = this;
    const action = this.addAction((machine) => {
      machine.call = use && callOf(machine, use);
      machine.fail(fault, reason(...listOfLength(count, (index) => machine.argument(index))));
    });
    this.code.when(not(condition), () => {
      this.code.emit({ op: 'host', action, args: values });
      this.code.abandon();
    });
  }

  private addAction(run: Action['run'], instruction?: string): number {
    return this.actions.push({ site: this.site, run, instruction }) - 1;
  }

  private edge(signal: Expr, detect: (now: Expr, before: Expr) => Expr): Expr {
    const memory = this.hidden('BOOL');
    const now = this.code.hold(signal);
    const fired = this.code.hold(detect(now, memory.read()));
    memory.write(now);
    return fired;
  }
}
