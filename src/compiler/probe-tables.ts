import { gatherProbes, type ProbeTable } from '../ir/gather-probes.js';
import type { Body } from '../ir/ir.js';
import type { Layout } from '../ir/layout.js';

/** The tables that one program's gathered probes write to. All its modules use the same ones. */
export class ProbeTables {
  private readonly bodies = new Map<Body, Body>();
  private readonly start: number;
  private readonly room: number;
  private used = 0;
  /** For each table: its size, and its `outcomes` with their length in front. One flat list is quick to go through. */
  private readonly plan: number[] = [];

  constructor(
    layout: Layout,
    private readonly probeBase: number,
    probeBytes: number,
  ) {
    this.room = 2 * probeBytes;
    this.start = layout.allocate(this.room, 1, 'bench');
  }

  gathered(body: Body): Body {
    const gathered = this.bodies.get(body) ?? gatherProbes(body, (table) => this.place(table));
    this.bodies.set(body, gathered);
    return gathered;
  }

  /** Empties the tables in one CPU's memory into the bytes of the probes themselves. */
  spread(memory: Uint8Array): void {
    this.copyOut(memory);
    memory.fill(0, this.start, this.start + this.used);
  }

  /** Apart from `spread`, as Node 20 would drop the optimised loop on reaching any code after it. */
  private copyOut(memory: Uint8Array): void {
    const { plan, probeBase } = this;
    let address = this.start;
    for (let at = 0; at < plan.length; ) {
      const size = plan[at++] as number;
      const length = plan[at++] as number;
      const end = at + length;
      let seen = 0;
      for (let entry = 0; entry < size; entry++) seen |= (memory[address++] as number) << entry;
      for (; at < end; at += 2) {
        (memory[probeBase + (plan[at] as number)] as number) |= Number((seen & (plan[at + 1] as number)) !== 0);
      }
    }
  }

  private place({ size, outcomes }: ProbeTable): number | undefined {
    if (this.used + size > this.room) return undefined;
    this.plan.push(size, outcomes.length, ...outcomes);
    this.used += size;
    return this.start + this.used - size - this.probeBase;
  }
}
