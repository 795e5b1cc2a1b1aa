import type { Scalar } from '../../ir/data-type.js';
import type { DeviceMap } from '../../ir/device-map.js';
import type { Extent } from '../../ir/ir.js';
import { addressOf, type Location } from '../../ir/location.js';
import type { Memory } from '../../ir/memory.js';
import type { CpuModel } from '../../melsec/cpu-model.js';
import type { AreaName } from '../../melsec/device-types.js';
import { withoutStack } from '../../project/user-frames.js';
import { type Emitter, type Site, SYSTEM_SITE } from './emitter.js';
import { type Fault, OperationError } from './faults.js';
import type { SystemCells } from './system.js';
import { View } from './view.js';
import { BLOCK_REGISTER, throughWindow } from './window.js';

/** One execution of an instruction that is written in TypeScript or not simulated. */
export interface InstructionCall {
  /** As the program spells it, in ladder spelling: `GP.INPUT`, `FROMP`. */
  readonly mnemonic: string;
  /** Off only for an instruction that also runs while its condition is off. */
  readonly power: boolean;
  /** For one that is not simulated: whether its condition was on the last time that the program came by, too. */
  readonly isHeld?: boolean;
  /** In ladder order. A variable is a view; a constant or a computed value is itself. */
  readonly operands: readonly { readonly text: string; readonly value: View | number | string }[];
}

/** An operand whose text already says its value. */
const CONSTANT = /^[KHE"']?[-\d"']/;

/** One CPU's memory, as instructions written in TypeScript, modules and tests use it. */
export class Machine {
  readonly model: CpuModel;
  readonly devices: DeviceMap;
  /** The site whose action is running. */
  site = SYSTEM_SITE;
  /** The instruction that is running, with its operands for error messages. */
  call: InstructionCall | undefined;
  /** The running instruction's own memory, as LREAL values, if it asked for some. */
  state!: View;
  /** Mocks and modules. The first to give true has done the instruction's work. */
  readonly interceptors: ((call: InstructionCall) => boolean)[] = [];
  /** What runs in place of each mocked function or function block instance, by its path. */
  readonly standIns = new Map<string, () => void>();
  /** How much TypeScript has done in this scan, for the watchdog. */
  work = 0;
  /** Whether an operation error only skips its instruction. */
  goesOnAfterErrors = false;
  /** Makes the inputs in this memory as their terminals are. */
  refreshInputs: (extent: Extent) => void = () => {};

  constructor(
    readonly compiled: Emitter,
    readonly memory: Memory,
  ) {
    this.model = compiled.cpu;
    this.devices = compiled.devices;
  }

  get power(): boolean {
    return this.call?.power ?? true;
  }

  /** The virtual time at the start of this scan, in microseconds. */
  get now(): number {
    return this.system('now', 'LREAL');
  }

  get scanTime(): number {
    return this.system('scanTime', 'DINT');
  }

  get currentSite(): Site {
    return this.compiled.sites[this.site] as Site;
  }

  system(name: keyof SystemCells, type: Scalar): number {
    return this.memory.read(addressOf(this.compiled.system[name]), type);
  }

  setSystem(name: keyof SystemCells, type: Scalar, value: number): void {
    this.memory.write(addressOf(this.compiled.system[name]), type, value);
  }

  argument(index: number): number {
    return this.memory.data.getFloat64(index * 8, true);
  }

  view(location: Location, type: Scalar): View {
    this.memory.ensure(this.compiled.layout.size);
    if (location.window?.kind !== 'block') return new View(this, location, type);
    return this.view(throughWindow(this, location, this.device('SD', BLOCK_REGISTER, 'INT').get()), type);
  }

  /** On FX, M8020 is `device('SM', 8020, 'BOOL')`. */
  device(area: AreaName, number: number, type: Scalar): View {
    return this.view(this.devices.locate({ area, number }), type);
  }

  fail(fault: Fault, reason: string): never {
    const values = (this.call?.operands ?? []).flatMap(({ text, value }) => {
      if (CONSTANT.test(text) || (value instanceof View && value.room === 0)) return [];
      return [`${text} = ${JSON.stringify(value instanceof View ? value.get() : value)}`];
    });
    const operands = values.length > 0 ? `with ${values.join(', ')}` : '';
    const make = (): OperationError => new OperationError(fault, this.model, reason, this.currentSite, operands);
    throw this.goesOnAfterErrors ? withoutStack(make) : make();
  }
}
