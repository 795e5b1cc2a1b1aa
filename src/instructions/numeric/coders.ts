/** Between a number and the position of one bit, and from a number to seven segments. */

import { isArray } from '../../ir/data-type.js';
import { listOfLength } from '../../project/lists.js';
import { ALL, FX_TOP, Q } from '../core/cpus.js';
import { hosted, type Instruction, inOut, source, table, target, upTo } from '../core/instruction.js';
import type { Machine } from '../core/machine.js';
import type { Operand } from '../core/operand.js';
import type { View } from '../core/view.js';
import { within } from '../core/within.js';

const WIDEST_CODE = 8;

/** The 2^n bits that a code of n bits chooses among, as bits or packed in words. */
const LINES = upTo('n', (n, type) => Math.ceil(2 ** n / (type === 'BOOL' ? 1 : 16)));

const isBit = (operand: Operand): boolean =>
  operand.kind === 'variable' && (isArray(operand.type) ? operand.type.element : operand.type) === 'BOOL';

/** A timer or a counter stands for its current value here. */
function linesOf(view: View): View {
  if (view.location.bank) return view.part('value').as('WORD');
  return view.type === 'BOOL' ? view : view.as('WORD');
}

/** FX keeps to one word, where Q runs on into the next. */
function countLines(cpu: Machine, lines: View, n: number): number {
  const widest = cpu.model.family === 'FX' && lines.type !== 'BOOL' ? 4 : WIDEST_CODE;
  return 2 ** within(cpu, 'n', n, [0, widest]);
}

function decode(cpu: Machine, code: number, d: View, n: number): void {
  const lines = linesOf(d);
  const count = countLines(cpu, lines, n);
  if (n === 0) return;
  const chosen = code & (count - 1);
  const size = lines.type === 'BOOL' ? 1 : 16;
  const holder = Math.floor(chosen / size);
  lines.putAll(listOfLength(Math.ceil(count / size), (index) => (index === holder ? 1 << (chosen % size) : 0)));
}

function encode(cpu: Machine, s: View, d: View, n: number): void {
  const lines = linesOf(s);
  const count = countLines(cpu, lines, n);
  if (n === 0) return;
  const bitAt = (line: number): number =>
    lines.type === 'BOOL' ? lines.get(line) : (lines.get(line >> 4) >> (line & 15)) & 1;
  const highest = listOfLength(count, bitAt).lastIndexOf(1);
  if (highest < 0) cpu.fail('value', `none of the ${count} bits is on.`);
  d.set(highest);
}

/** Segments a to g in bits 0 to 6, for 0 to F. Mitsubishi's 7 has the upper left segment on. */
const SEGMENTS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x27, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71];
const segmentsOf = (value: number): number => SEGMENTS[value & 15] as number;

const shared = { pulse: true, evidence: 'assumed' };

export const CODERS: readonly Instruction[] = [
  hosted({
    ...shared,
    name: 'DECO',
    cpus: ALL,
    when: isBit,
    operands: [table('s', 'BOOL', 'n'), target('d', 'ANY', LINES), source('n', 'INT')],
    summary: 'Of the 2^n bits from d, turns on only the one whose number is in the n bits from s.',
    run: (cpu, s, d, n) =>
      decode(
        cpu,
        s.getAll(n).reduceRight((code, bit) => code * 2 + bit, 0),
        d,
        n,
      ),
  }),
  hosted({
    ...shared,
    name: 'DECO',
    cpus: ALL,
    operands: [source('s', 'INT'), target('d', 'ANY', LINES), source('n', 'INT')],
    summary: 'Of the 2^n bits from d, turns on only the one whose number is in the low n bits of s.',
    run: decode,
  }),
  hosted({
    ...shared,
    name: 'ENCO',
    evidence: 'ACPU 7-47; assumed: the same on Q and FX',
    cpus: ALL,
    operands: [table('s', 'ANY', LINES), target('d', 'INT'), source('n', 'INT')],
    summary: 'Gives the number of the highest bit that is on, of the 2^n bits from s. None is an operation error.',
    run: encode,
  }),
  hosted({
    ...shared,
    name: 'SEG',
    cpus: Q,
    operands: [source('s', 'INT'), target('d', 'WORD')],
    summary: 'Gives the seven-segment pattern of the low four bits of s. The high byte of d becomes 0.',
    run: (_, s, d) => d.set(segmentsOf(s)),
  }),
  hosted({
    ...shared,
    name: 'SEGD',
    cpus: FX_TOP,
    operands: [source('s', 'INT'), inOut('d', 'WORD')],
    summary: 'Gives the seven-segment pattern of the low four bits of s. The high byte of d is kept.',
    run: (_, s, d) => d.set((d.get() & 0xff00) | segmentsOf(s)),
  }),
];
