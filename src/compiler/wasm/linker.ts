import type { Body, Label, Routine } from '../../ir/ir.js';
import { streamline } from '../../ir/streamline.js';
import { refuse } from '../../project/errors.js';
import { Bytes } from './bytes.js';
import { type Chunk, type ChunkedRoutine, isLeaf, splitIntoChunks } from './chunks.js';
import { Costs } from './costs.js';
import { FunctionWriter } from './function-writer.js';
import { type Callee, IMPORTS, type Linkage, type MemoryMap, type Variant } from './linkage.js';
import { ENTRY_LOCAL } from './locals.js';
import { OP, VOID } from './opcodes.js';
import { share } from './sharing.js';

const FIRST_FUNCTION = Object.keys(IMPORTS).length;
/** The limit of the engines. */
const MOST_FUNCTION_BYTES = 7_654_321;

export interface WrittenFunction {
  readonly code: Uint8Array;
  /** How many it takes after the entry. */
  readonly parameters: number;
}

/** Calls a routine's chunks in turn, and starts over after a jump back into an earlier one. */
function writeDriver({ chunks, entryCount }: ChunkedRoutine, functions: readonly number[]): Uint8Array {
  const out = new Bytes().raw([0, OP.loop, VOID]);
  for (const [index, { firstEntry, runs }] of chunks.entries()) {
    out.raw([OP.localGet, ENTRY_LOCAL, OP.i32Const]).signed(firstEntry).raw([OP.sub, OP.i32Const]).signed(runs.length);
    out.raw([OP.ltU, OP.if, VOID, OP.localGet, ENTRY_LOCAL, OP.call]).unsigned(functions[index] as number);
    out.raw([OP.localSet, ENTRY_LOCAL, OP.end]);
  }
  out.raw([OP.localGet, ENTRY_LOCAL, OP.i32Const]).signed(entryCount);
  return out.raw([OP.ltU, OP.brIf, 0, OP.end, OP.localGet, ENTRY_LOCAL, OP.end]).done();
}

/** Only a statement with hundreds of thousands of terms comes to this. */
function fitted({ name }: Routine, code: Uint8Array): Uint8Array {
  if (code.length <= MOST_FUNCTION_BYTES) return code;
  return refuse('block-too-large', `A statement of ${name} is too large to run.`, 'Split it into several.');
}

/** Numbers the functions as they are first called, so a routine that nothing calls is never written. */
export class Linker implements Linkage {
  readonly probes: Variant['probes'];
  readonly watched: Variant['watched'];
  readonly mocks: boolean;
  readonly probeBase: number;
  private readonly writers: (() => WrittenFunction)[] = [];
  private readonly chunked = new Map<Routine, ChunkedRoutine>();
  private readonly callees = new Map<Routine, Callee>();
  private readonly tried = new Set<readonly Routine[]>();
  private readonly costs = new Costs();

  constructor(
    variant: Variant,
    private readonly memory: MemoryMap,
  ) {
    this.probeBase = memory.probeBase;
    this.probes = variant.probes;
    this.watched = variant.watched;
    this.mocks = variant.mocks;
  }

  add(write: () => Uint8Array, parameters = 0): number {
    return FIRST_FUNCTION + this.writers.push(() => ({ code: write(), parameters })) - 1;
  }

  finish(): WrittenFunction[] {
    const functions: WrittenFunction[] = [];
    // Writing one function may add others to the list.
    for (const write of this.writers) functions.push(write());
    return functions;
  }

  gathered(body: Body): Body {
    return (this.probes === 'coverage' && this.memory.tables?.gathered(body)) || body;
  }

  calleeOf(routine: Routine): Callee {
    const { siblings = [] } = routine;
    if (siblings.length > 1 && !this.tried.has(siblings)) this.linkTogether(siblings);
    const callee = this.callees.get(routine) ?? this.linkAlone(routine);
    this.callees.set(routine, callee);
    return callee;
  }

  entryOf(routine: Routine, label: Label | undefined): number {
    const entry = label ? this.chunksOf(routine).labels.get(label)?.entry : 0;
    if (entry === undefined) throw new Error(`${label?.name} is not in ${routine.name}.`);
    return entry;
  }

  costOf(routine: Routine, label?: Label): number {
    return this.costs.of(routine, label);
  }

  private chunksOf(routine: Routine): ChunkedRoutine {
    const chunked = this.chunked.get(routine) ?? splitIntoChunks(routine);
    this.chunked.set(routine, chunked);
    return chunked;
  }

  private linkAlone(routine: Routine): Callee {
    const chunked = this.chunksOf(routine);
    const write = (chunk: Chunk): Uint8Array =>
      fitted(routine, new FunctionWriter(this, chunked, chunk, this.costs.paysPerCall(routine)).write());
    const functions = chunked.chunks.map((chunk) => this.add(() => write(chunk)));
    const index = functions.length === 1 ? (functions[0] as number) : this.add(() => writeDriver(chunked, functions));
    return { index, args: [] };
  }

  private linkTogether(siblings: readonly Routine[]): void {
    this.tried.add(siblings);
    const members = siblings.filter((routine) => this.chunksOf(routine).entryCount === 1);
    // Shared code is written once and runs often, so only there does streamlining repay its cost.
    const isWatched = this.watched.length > 0 || this.probes === 'trace';
    const options = { mocks: this.mocks, probes: this.probes !== 'none', takesIn: isLeaf };
    const functions = share(members, (routine, numbers) => {
      const chunked = isWatched ? this.chunksOf(routine) : splitIntoChunks(streamline(routine, options));
      const paysPerCall = this.costs.paysPerCall(routine);
      return fitted(
        routine,
        new FunctionWriter(this, chunked, chunked.chunks[0] as Chunk, paysPerCall, numbers).write(),
      );
    });
    for (const { code, parameters, callers } of functions) {
      const index = this.add(() => code, parameters);
      for (const [routine, args] of callers) this.callees.set(routine, { index, args });
    }
  }
}
