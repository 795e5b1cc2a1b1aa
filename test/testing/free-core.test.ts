import { expect, test } from 'vitest';
import { optimisingThreads } from '../../src/testing/free-core.js';

test.each([
  [2, 20_000, 1],
  [4, 20_000, 3],
  [1, 20_000, 1],
  [8, 20_000, undefined],
  [2, 100, undefined],
])('with %i cores and %i instructions, the threads that optimise are %s', (cores, sites, threads) => {
  expect(optimisingThreads(cores, sites)).toBe(threads);
});
