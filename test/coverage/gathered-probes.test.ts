// Probes that share a table must tell just what a store for each would. A traced CPU has such a store for each.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse, compile } from '../../src/compiler/compile.js';
import { PLAIN } from '../../src/compiler/wasm/linkage.js';
import { writeModule } from '../../src/compiler/wasm/module.js';
import { Cpu } from '../../src/cpu/cpu.js';
import { readProject } from '../../src/formats/read-project.js';
import { corpusNames, corpusPath, describeCorpus } from '../tools/corpus.js';
import { benchOn } from '../tools/simulate.js';
import { ladder } from './measure.js';

const any = (words) => fc.constantFrom(...words.split(', '));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.flat().join(' | '));

// Outputs change the contacts after them. A division, and an index that is out of range, end a block half way.
const bit = any('X0, X1, X2, X3, M0, M1, M2, D1.0, T0, SM400, SM401, M0Z0');
const contact = (names, compare) =>
  fc.oneof(
    { weight: 5, arbitrary: fc.tuple(any(names), bit).map((words) => words.join(' ')) },
    { weight: 1, arbitrary: fc.constant(`${compare}> D0 D1`) },
  );
const first = contact('LD, LD, LDI, LDP', 'LD');
const inSeries = contact('AND, ANI, ANDF', 'AND');
const branch = joined(first, fc.array(fc.oneof(inSeries, contact('OR, ORI', 'OR'), any('INV, MEP')), { maxLength: 4 }));
const output = any('OUT M0, OUT M1, SET M2, RST M2, PLS M1, OUT T0 K1, INC D1, / D1 D0 D2, MOV D5 Z0, CJ P0');
const block = joined(
  fc.oneof(branch, joined(branch, branch, any('ANB, ORB'))),
  fc.oneof(
    output,
    joined(output, inSeries, output),
    joined(any('MPS'), inSeries, output, any('MPP'), inSeries, inSeries, output),
  ),
);
const programs = joined(fc.array(block, { minLength: 1, maxLength: 5 }), any('P0'), any('LD X0 | OUT Y0'));

function gatheredAndPlain(program, onOperationError) {
  const cpus = [0, 1].map(() => new Cpu(program, { coverage: true, scanMicros: 50_000, onOperationError }));
  cpus[1].trace({ probe() {} }, []);
  return cpus;
}

const outcomesOf = (cpu) => cpu.probeBytes.join('');

test('gathered probes give the outcomes of plain ones', () => {
  const scan = fc.record({ K1X0: fc.nat(15), D0: fc.nat(2), D5: fc.constantFrom(0, 0, 0, 1, -9) });
  const scans = fc.array(scan, { minLength: 4 });
  const property = fc.property(programs, scans, any('stop, continue'), (text, inputs, onOperationError) => {
    const benches = gatheredAndPlain(compile(ladder(text)), onOperationError).map(benchOn);
    for (const values of inputs) {
      const [gathered, plain] = benches.map((bench) => outcomesOf(bench.set(values).run().cpu));
      expect(gathered).toBe(plain);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});

const SEAL_IN = 'LD X0 | OR Y0 | ANI X1 | OUT Y0';

test.each([
  ['a power cycle', (cpu) => cpu.powerCycle()],
  ['a return to a snapshot', (cpu, snapshot) => cpu.restore(snapshot)],
])('what happened before %s still counts', (_, interrupt) => {
  const [gathered, plain] = gatheredAndPlain(compile(ladder(SEAL_IN))).map((cpu) => {
    const snapshot = cpu.snapshot();
    benchOn(cpu).set({ X0: 1 }).run();
    interrupt(cpu, snapshot);
    return outcomesOf(cpu);
  });
  expect(gathered).toContain('1');
  expect(gathered).toBe(plain);
});

test('a snapshot brings no outcomes to another CPU', () => {
  const program = compile(ladder(SEAL_IN));
  const [used, fresh] = [0, 1].map(() => new Cpu(program, { coverage: true }));
  used.scan();
  fresh.restore(used.snapshot());
  expect(outcomesOf(fresh)).toMatch(/^0+$/);
});

test('gathering takes less code than a store for each probe', () => {
  const program = compile(ladder(Array(200).fill(SEAL_IN).join(' | ').replaceAll('OUT', 'SET')));
  const { routines, at, probeBase } = program;
  const variant = { ...PLAIN, probes: 'coverage' };
  const sizeWith = (tables) => writeModule(routines, variant, { size: at.layout.size, probeBase, tables }).length;
  program.module(variant);
  expect(sizeWith(program.tables)).toBeLessThan(sizeWith(undefined) * 0.8);
});

describeCorpus('on real projects', () => {
  test.each(corpusNames())('%s has the same outcomes both ways', async (name) => {
    const program = analyse(await readProject([corpusPath('gxw', `${name}.gxw`)]));
    const [gathered, plain] = gatheredAndPlain(program, 'continue').map((cpu) => {
      const bench = benchOn(cpu);
      try {
        for (let scan = 0; scan < 40; scan++) bench.set({ K4X0: ((scan * 40_503) << 16) >> 16 }).run();
      } catch (error) {
        // Two projects come to an instruction that needs a mock. The outcomes up to there must agree.
        if (error.name !== 'NotSimulatedError') throw error;
      }
      return outcomesOf(cpu);
    });
    expect(gathered).toBe(plain);
  });
});
