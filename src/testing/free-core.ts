import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import type { Program } from '../compiler/program.js';

/** Node optimises WebAssembly on this many threads, however few cores there are. */
const NODE_THREADS = 4;
/** A program with fewer instructions and statements is optimised too soon for that to matter. */
const MANY_SITES = 10_000;

/** Undefined where Node's own choice will do. With no thread at all, nothing would be optimised. */
export const optimisingThreads = (cores: number, sites: number): number | undefined =>
  cores <= NODE_THREADS && sites >= MANY_SITES ? Math.max(1, cores - 1) : undefined;

/** On a small machine, such as a CI runner, optimising a large program would push its scans off their core. */
export function keepCoreFreeFor({ at }: Program): void {
  const threads = optimisingThreads(availableParallelism(), at.sites.length);
  if (threads) setFlagsFromString(`--wasm-num-compilation-tasks=${threads}`);
}
