// A CPU that has retired leaves its memory to the next.
import { expect, test } from 'vitest';
import { compile } from '../../src/compiler/compile.js';
import { Cpu } from '../../src/cpu/cpu.js';
import { readInline } from '../../src/formats/read-inline.js';
import { benchOn, main } from '../tools/simulate.js';

const SOURCE = main(
  'count : INT := 7; wait : TON; name : STRING;',
  "count := count + 1; wait(IN := X0, PT := T#1s); L0 := TRUE; name := 'Pump'; D0 := 100 / D1;",
);
const compiled = () => compile(readInline({ st: SOURCE }, { cpu: 'Q03UDE' }));
const OPTIONS = { coverage: true, onOperationError: 'continue' };

function retiredOn(program) {
  const bench = benchOn(new Cpu(program, OPTIONS)).set({ X0: 1, D9: 5 }).run(3);
  const { buffer } = bench.cpu.machine.memory.bytes;
  bench.cpu.retire();
  return { bench, buffer };
}

test('the next CPU takes over the memory, and nothing that was in it', () => {
  const program = compiled();
  const unused = new Cpu(program, OPTIONS).snapshot().bytes;
  const { buffer } = retiredOn(program);
  const next = new Cpu(program, OPTIONS);
  expect(next.machine.memory.bytes.buffer === buffer).toBe(true);
  expect(Buffer.compare(next.snapshot().bytes, unused)).toBe(0);
  expect(new Cpu(program, OPTIONS).machine.memory.bytes.buffer === buffer).toBe(false);
});

test('an operation error goes to the CPU that now has the memory', () => {
  const program = compiled();
  retiredOn(program);
  expect(() => new Cpu(program, { coverage: true }).scan()).toThrow('divided by 0');
});

test('a retired CPU fails, and cannot touch the next', () => {
  const program = compiled();
  const { bench } = retiredOn(program);
  const next = benchOn(new Cpu(program, OPTIONS));
  expect(() => bench.run()).toThrow();
  expect(() => bench.get('D9')).toThrow();
  expect(() => bench.cpu.probeBytes).toThrow('put away');
  expect(() => bench.cpu.snapshot()).toThrow('put away');
  expect(next.get('count')).toBe(7);
});
