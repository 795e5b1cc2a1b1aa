import type { Program } from '../compiler/program.js';
import { coversBlock, type Goal, goalsOf, mergeGoals } from './goals.js';
import type { Measurement, ScenarioRecord } from './measurement.js';
import { firstBlocksOf, type Subject } from './subject.js';

/** How many scenarios a byte can count. */
const BATCH = 255;

/** A long loop ends its function here. Node 20 would drop the optimised loop on reaching any code after it. */
function addTo(sums: Int32Array, words: Int32Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] = ((sums[at] as number) + (words[at] as number)) | 0;
}

/** The counters of one compiled program, laid out like its probe bytes so that a scenario costs one pass over them. */
export class Tally {
  private readonly watched: readonly { goal: Goal; slot: number }[];
  /** The latest scenarios are counted in bytes, which are added four at a time. */
  private readonly batch: Int32Array;
  private readonly latest: Int32Array;
  /** The probe bytes that help to cover a block, and the number of that block. */
  private readonly coveringSlots: Int32Array;
  private readonly coveredBlocks: Int32Array;
  private readonly blockCount: number;
  private readonly scenarios: ScenarioRecord[] = [];

  constructor(
    { project: { pous }, probes, probeBytes }: Program,
    private readonly subject: Subject,
  ) {
    const positions = new Map(pous.map((pou, position) => [pou, position]));
    const { firsts, count } = firstBlocksOf(pous);
    this.watched = probes.flatMap((probe) => goalsOf(probe, positions.get(probe.pou) as number));
    this.batch = new Int32Array(Math.ceil(probeBytes / 4));
    this.latest = new Int32Array(this.batch.length);
    const covering = this.watched.filter(({ goal }) => coversBlock(goal));
    this.coveringSlots = Int32Array.from(covering, ({ slot }) => slot);
    this.coveredBlocks = Int32Array.from(covering, ({ goal }) => (firsts[goal.pou] as number) + goal.block);
    this.blockCount = count;
  }

  /** `bytes` are all the probe bytes of one CPU, each 0 or 1. */
  add(bytes: Uint8Array, name: string): void {
    const { batch, latest } = this;
    new Uint8Array(latest.buffer).set(bytes);
    addTo(batch, latest);
    if (this.scenarios.push({ name, blocks: this.blocksIn(bytes) }) % BATCH === 0) this.countBatch();
  }

  measurement(): Measurement {
    this.countBatch();
    const goals = mergeGoals(this.watched.map(({ goal }) => goal));
    return { subject: this.subject, goals, scenarios: this.scenarios };
  }

  private blocksIn(bytes: Uint8Array): string {
    const blocks = Buffer.alloc(Math.ceil(this.blockCount / 8));
    this.markBlocks(bytes, blocks);
    return blocks.toString('base64');
  }

  private markBlocks(bytes: Uint8Array, blocks: Uint8Array): void {
    const { coveringSlots, coveredBlocks } = this;
    for (let at = 0; at < coveringSlots.length; at++) {
      const block = coveredBlocks[at] as number;
      (blocks[block >> 3] as number) |= (bytes[coveringSlots[at] as number] as number) << (block & 7);
    }
  }

  private countBatch(): void {
    const counts = new Uint8Array(this.batch.buffer);
    for (const { goal, slot } of this.watched) goal.hits += counts[slot] as number;
    counts.fill(0);
  }
}
