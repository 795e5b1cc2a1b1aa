import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { expect, test, vi } from 'vitest';
import { keepCoreFreeFor } from '../../src/testing/free-core.js';

vi.mock('node:os');
vi.mock('node:v8');

test.each([
  [2, 20_000, ['--wasm-num-compilation-tasks=1']],
  [4, 20_000, ['--wasm-num-compilation-tasks=3']],
  // No threads at all would mean that nothing is ever optimised.
  [1, 20_000, ['--wasm-num-compilation-tasks=1']],
  [8, 20_000, []],
  [2, 100, []],
])('with %i cores and %i instructions, the engine is told %j', (cores, length, flags) => {
  vi.mocked(availableParallelism).mockReturnValue(cores);
  vi.mocked(setFlagsFromString).mockClear();
  keepCoreFreeFor({ at: { sites: { length } } });
  expect(vi.mocked(setFlagsFromString).mock.calls.flat()).toEqual(flags);
});
