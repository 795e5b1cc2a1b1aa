import { SCALARS } from '../../ir/data-type.js';
import { add, and, compare, convert, not, OFF, select, sub } from '../../ir/expressions.js';
import type { Expr } from '../../ir/ir.js';
import { partsOf, runCounter } from '../core/bank.js';
import { ALL } from '../core/cpus.js';
import type { StandardBlock } from '../core/standard.js';
import { standardBlock } from '../core/standard.js';
import { privateBank, unitsLeft } from './private-bank.js';

/** The count after these edges. Two edges in one call cancel out. */
function stepped(count: Expr, up: Expr, down: Expr): Expr {
  const rises = and(and(up, not(down)), compare(count, '<', SCALARS.INT.max));
  const falls = and(and(down, not(up)), compare(count, '>', 0));
  return sub(add(count, convert(rises, 'INT')), convert(falls, 'INT'));
}

export const COUNTER_BLOCKS: readonly StandardBlock[] = [
  standardBlock({
    name: 'CTU',
    cpus: ALL,
    inputs: { CU: 'BOOL', 'RESET/R': 'BOOL', PV: 'INT' },
    outputs: { Q: 'BOOL', CV: 'INT' },
    summary: 'Counts rising edges of CU, on past PV to 32767. Q is on from PV up.',
    evidence: 'assumed',
    build(at, { CU: up, RESET: reset, PV: preset, Q: q, CV: count }) {
      const run = (): void => {
        count.write(select(not(reset.read()), stepped(count.read(), at.rising(up.read()), OFF), 0));
        q.write(compare(count.read(), '>=', preset.read()));
      };
      return { run };
    },
  }),
  standardBlock({
    name: 'CTD',
    cpus: ALL,
    inputs: { CD: 'BOOL', 'LOAD/LD': 'BOOL', PV: 'INT' },
    outputs: { Q: 'BOOL', CV: 'INT' },
    summary: 'LOAD sets CV to PV. Counts rising edges of CD down to 0, where Q is on.',
    evidence: 'assumed',
    build(at, { CD: down, LOAD: load, PV: preset, Q: q, CV: count }) {
      const run = (): void => {
        count.write(select(load.read(), preset.read(), stepped(count.read(), OFF, at.rising(down.read()))));
        q.write(compare(count.read(), '<=', 0));
      };
      return { run };
    },
  }),
  standardBlock({
    name: 'CTUD',
    cpus: ALL,
    inputs: { CU: 'BOOL', CD: 'BOOL', 'RESET/R': 'BOOL', 'LOAD/LD': 'BOOL', PV: 'INT' },
    outputs: { QU: 'BOOL', QD: 'BOOL', CV: 'INT' },
    summary: 'CTU and CTD on one count. RESET wins over LOAD, and edges on CU and CD together cancel out.',
    evidence: 'assumed',
    build(at, { CU: up, CD: down, RESET: reset, LOAD: load, PV: preset, QU: full, QD: empty, CV: count }) {
      const run = (): void => {
        const next = stepped(count.read(), at.rising(up.read()), at.rising(down.read()));
        count.write(select(not(reset.read()), select(load.read(), preset.read(), next), 0));
        full.write(compare(count.read(), '>=', preset.read()));
        empty.write(compare(count.read(), '<=', 0));
      };
      return { run };
    },
  }),
  standardBlock({
    name: 'COUNTER_FB_M',
    cpus: ALL,
    inputs: { Coil: 'BOOL', Preset: 'INT', ValueIn: 'INT' },
    outputs: { ValueOut: 'INT', Status: 'BOOL' },
    summary: 'Counts rising edges of Coil from ValueIn to Preset. Keeps its value until RST of its Coil.',
    evidence: 'assumed',
    build(at, { Coil: coil, Preset: preset, ValueIn: start, ValueOut: current, Status: status }, path) {
      const counter = privateBank(at, path, 'counter');
      const run = (): void => {
        const { contact, value } = partsOf(at, counter);
        runCounter(at, counter, coil.read(), unitsLeft(preset, start));
        current.write(add(value.read(), start.read()));
        status.write(contact.read());
      };
      return { coil: counter.bank, run };
    },
  }),
];
