/** Takes words apart into digits, bytes or fields of any width, and puts them together again. */

import { listOfLength } from '../../project/lists.js';
import { FX_MIDDLE_UP, Q, Q_AND_FX3U, UNIVERSAL } from '../core/cpus.js';
import { relay } from '../core/flags.js';
import { hosted, type Instruction, inOut, source, table, target, upTo } from '../core/instruction.js';
import type { Machine } from '../core/machine.js';
import type { View } from '../core/view.js';
import { within } from '../core/within.js';
import { fromBcd, toBcd } from './bcd-digits.js';

const maskOf = (width: number): number => 2 ** width - 1;

/** Fields follow one another from bit 0 of the first word. */
function unpack(words: readonly number[], widths: readonly number[]): number[] {
  let position = 0;
  return widths.map((width) => {
    const pair = (words[position >> 4] ?? 0) | ((words[(position >> 4) + 1] ?? 0) << 16);
    const field = (pair >>> (position & 15)) & maskOf(width);
    position += width;
    return field;
  });
}

const wordsFor = (widths: readonly number[]): number => Math.ceil(widths.reduce((sum, width) => sum + width, 0) / 16);

function pack(fields: readonly number[], widths: readonly number[]): number[] {
  const bits = widths.flatMap((width, index) => listOfLength(width, (bit) => ((fields[index] as number) >> bit) & 1));
  return listOfLength(wordsFor(widths), (word) =>
    bits.slice(word * 16, word * 16 + 16).reduceRight((value, bit) => value * 2 + bit, 0),
  );
}

const split = (s: View, d: View, widths: number[]): void => d.putAll(unpack(s.getAll(wordsFor(widths)), widths));
const unite = (s: View, d: View, widths: number[]): void => d.putAll(pack(s.getAll(widths.length), widths));

const digits = (cpu: Machine, n: number): number[] => listOfLength(within(cpu, 'n', n, [0, 4]), () => 4);
const bytes = (n: number): number[] => listOfLength(n, () => 8);

function listedWidths(cpu: Machine, list: View): number[] {
  const widths: number[] = [];
  while (list.get(widths.length) !== 0) widths.push(within(cpu, 'a width', list.get(widths.length), [1, 16]));
  return widths;
}

function moveDigits(cpu: Machine, s: number, from: number, count: number, d: View, to: number): void {
  within(cpu, 'm2', count, [1, Math.min(within(cpu, 'm1', from, [1, 4]), within(cpu, 'n', to, [1, 4]))]);
  const { family, series } = cpu.model;
  const isRaw = relay(cpu, family === 'FX' || series === 'FX5' ? 8168 : 773).get();
  const encode = (value: number): number => (isRaw ? value : toBcd(cpu, value, 4));
  const mask = maskOf(count * 4) << ((to - count) * 4);
  const moved = (encode(s) >> ((from - count) * 4)) << ((to - count) * 4);
  const merged = (encode(d.get()) & ~mask) | (moved & mask);
  d.set(isRaw ? merged : fromBcd(cpu, merged));
}

const PACKED_BYTES = upTo('n', (n) => Math.ceil(n / 2));

const shared = { cpus: Q_AND_FX3U, pulse: true, evidence: 'assumed' };

export const FIELDS: readonly Instruction[] = [
  hosted({
    ...shared,
    name: 'DIS',
    operands: [source('s', 'WORD'), target('d', 'WORD', 'n'), source('n', 'INT')],
    summary: 'Puts each of the low n groups of four bits of s in a word of its own.',
    run: (cpu, s, d, n) => d.putAll(unpack([s], digits(cpu, n))),
  }),
  hosted({
    ...shared,
    name: 'UNI',
    operands: [table('s', 'WORD', 'n'), target('d', 'WORD'), source('n', 'INT')],
    summary: 'Joins the low four bits of each of n words into one word.',
    run: (cpu, s, d, n) => unite(s, d, digits(cpu, n)),
  }),
  hosted({
    ...shared,
    name: 'WTOB',
    operands: [table('s', 'WORD', PACKED_BYTES), target('d', 'WORD', 'n'), source('n', 'INT')],
    summary: 'Puts each of n bytes in a word of its own, low byte first.',
    run: (_, s, d, n) => split(s, d, bytes(n)),
  }),
  hosted({
    ...shared,
    name: 'BTOW',
    operands: [table('s', 'WORD', 'n'), target('d', 'WORD', PACKED_BYTES), source('n', 'INT')],
    summary: 'Packs the low bytes of n words two to a word. After an odd number, the last high byte is 0.',
    run: (_, s, d, n) => unite(s, d, bytes(n)),
  }),
  ...(
    [
      ['NDIS', split, 'Puts each field of the words from s1 in a word of its own.'],
      ['NUNI', unite, 'Packs the low bits of each word from s1 into consecutive fields.'],
    ] as const
  ).map(([name, transfer, summary]) =>
    hosted({
      ...shared,
      name,
      cpus: Q,
      operands: [table('s1', 'WORD', 'open'), target('d', 'WORD', 'open'), table('s2', 'INT', 'open')],
      summary: `${summary} s2 lists their widths in bits, and ends with 0.`,
      run: (cpu, s1, d, s2) => transfer(s1, d, listedWidths(cpu, s2)),
    }),
  ),
  hosted({
    ...shared,
    name: 'SMOV',
    cpus: [...UNIVERSAL, ...FX_MIDDLE_UP],
    operands: [source('s', 'INT'), source('m1', 'INT'), source('m2', 'INT'), inOut('d', 'INT'), source('n', 'INT')],
    summary:
      'Copies m2 decimal digits of s, from digit m1 down, into d from digit n down. With M8168 on (SM773 on Q/L) the digits are hexadecimal.',
    run: moveDigits,
  }),
];
