import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import type { Program } from '../compiler/program.js';

/** Node optimises WebAssembly on this many threads, however few cores there are. */
const NODE_THREADS = 4;
/** A program with fewer instructions and statements is optimised too soon for that to matter. */
const MANY_SITES = 10_000;

/** On a small machine, such as a CI runner, optimising a large program would push its scans off their core. */
export function keepCoreFreeFor({ at }: Program): void {
  const cores = availableParallelism();
  if (cores <= NODE_THREADS && at.sites.length >= MANY_SITES)
    setFlagsFromString(`--wasm-num-compilation-tasks=${Math.max(1, cores - 1)}`);
}
