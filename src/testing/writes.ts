import type { Cpu } from '../cpu/cpu.js';
import type { Extent } from '../ir/ir.js';
import { addressOf } from '../ir/location.js';
import { listOfLength } from '../project/lists.js';
import type { Variable } from './variable.js';

type Titled = Pick<Variable, 'title'>;

/** Which bits of each byte of memory, by address. */
type Bits = Map<number, number>;

function bitsOf({ location, extent, type }: Variable): [address: number, mask: number][] {
  const { bit } = location;
  if (bit !== undefined && !location.index) return [[addressOf(location) + (bit >> 3), 1 << (bit & 7)]];
  const bytes = type === 'STRING' && !location.index ? 1 : extent.end - extent.start;
  return listOfLength(bytes, (offset) => [extent.start + offset, 0xff]);
}

const covers = (bits: Bits, variable: Variable): boolean =>
  bitsOf(variable).every(([address, mask]) => ((bits.get(address) ?? 0) & mask) === mask);

/** What a test has written, and how much of that the program has seen. */
export class Writes {
  /** The latest thing that was set, if no scan has run since. */
  unseen: Titled | undefined;
  /** The latest thing that was set, if only scans of a stopped CPU have run since. */
  private missed: Titled | undefined;
  private readonly ever: Bits = new Map();
  private readonly fresh: Bits = new Map();
  /** The bytes as the last scan left them, where the test has written since. */
  private readonly before = new Map<number, number>();
  /** The bytes that the test wrote just before the last scan, as that scan found them. */
  private readonly found = new Map<number, number>();
  private foundInScan = 0;
  private readonly lent: Extent[] = [];

  constructor(private readonly cpu: Cpu) {}

  /** To be called before the write. */
  note(variable: Variable, quiet: boolean): void {
    const { bytes } = this.cpu.machine.memory;
    for (const [address, mask] of bitsOf(variable)) {
      for (const bits of [this.ever, this.fresh]) bits.set(address, (bits.get(address) ?? 0) | mask);
      if (!this.before.has(address)) this.before.set(address, bytes[address] ?? 0);
    }
    if (!quiet) this.unseen = variable;
  }

  /** Memory that a mock or a module reads or writes, or that the test fills in one go. */
  lend(extent: Extent): void {
    if (!this.lent.some(({ start, end }) => start === extent.start && end === extent.end)) this.lent.push(extent);
  }

  /** To be called before one or more scans. */
  show(): void {
    this.missed = this.cpu.mode === 'run' ? undefined : (this.unseen ?? this.missed);
    this.unseen = undefined;
    if (this.fresh.size === 0) return;
    const { bytes } = this.cpu.machine.memory;
    this.found.clear();
    for (const address of this.fresh.keys()) this.found.set(address, bytes[address] ?? 0);
    this.foundInScan = this.cpu.scans + 1;
    this.fresh.clear();
    this.before.clear();
  }

  /** What the running program has yet to see. A stopped CPU has answered once time has passed: it does nothing. */
  get awaited(): Titled | undefined {
    return this.unseen ?? (this.cpu.mode === 'run' ? this.missed : undefined);
  }

  /** Whether a bit was on at the start or at the end of the last scan. */
  lastScanSaw(bit: Variable): boolean {
    const { scans, machine } = this.cpu;
    const isOn = ([address, mask]: [number, number]): boolean => {
      const atStart = this.foundInScan === scans ? (this.found.get(address) ?? 0) : 0;
      const atEnd = this.before.get(address) ?? machine.memory.bytes[address] ?? 0;
      return ((atStart | atEnd) & mask) !== 0;
    };
    return scans > 0 && bitsOf(bit).some(isOn);
  }

  /** Whether reading it gives what the test wrote, whatever the next scan would do. */
  readsBack(variable: Variable): boolean {
    if (covers(this.fresh, variable)) return true;
    return covers(this.ever, variable) && !this.cpu.program.usage.writes(variable.extent);
  }

  touches(variable: Variable): boolean {
    const { start, end } = variable.extent;
    return (
      this.lent.some((extent) => extent.start < end && start < extent.end) ||
      bitsOf(variable).some(([address]) => this.ever.has(address))
    );
  }
}
