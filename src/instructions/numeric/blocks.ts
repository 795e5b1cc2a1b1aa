/** One operation on each of n values. One side may be a constant in place of a table. */

import { RELATIONS } from '../../ir/expressions.js';
import type { Series } from '../../melsec/cpu-model.js';
import { listOfLength } from '../../project/lists.js';
import { FX3U, Q, UNIVERSAL } from '../core/cpus.js';
import { relay } from '../core/flags.js';
import { hosted, type Instruction, inOut, source, table, target } from '../core/instruction.js';
import type { Machine } from '../core/machine.js';
import { NAMED_RELATIONS } from '../core/relations.js';
import type { View } from '../core/view.js';
import { SINGLE_WORD, WIDTHS, type Width } from '../core/widths.js';

/** The CPU works through the values one by one, so it refuses ranges that partly cover one another. */
function requireApart(cpu: Machine, first: View, second: View, n: number): void {
  const distance = Math.abs(first.location.point - second.location.point);
  const length = first.next(n).location.point - first.location.point;
  if (first.location.area === second.location.area && distance > 0 && distance < length) {
    cpu.fail('range', `the two ranges of ${n} values overlap.`);
  }
}

const valueAt = (operand: View | number, index: number): number =>
  typeof operand === 'number' ? operand : operand.get(index);

/** The entry for a constant, and the entry for a table. */
const SIDES = [
  { isConstant: true, operand: source },
  { isConstant: false, operand: (name: string, type: Width['type']) => table(name, type, 'n') },
];

const cpusFor = ({ prefix }: Width): readonly Series[] => [...(prefix ? UNIVERSAL : Q), ...FX3U];

type Operation = readonly [sign: string, word: string, apply: (a: number, b: number) => number];

const SUMS: readonly Operation[] = [
  ['+', 'PLUS', (a, b) => a + b],
  ['-', 'MINUS', (a, b) => a - b],
];

const LOGIC: readonly Operation[] = [
  ['AND', 'AND', (a, b) => a & b],
  ['OR', 'OR', (a, b) => a | b],
  ['XOR', 'XOR', (a, b) => a ^ b],
  ['XNR', 'XNR', (a, b) => ~(a ^ b)],
];

const combine = ({ prefix, type }: Width, cpus: readonly Series[], [sign, word, apply]: Operation): Instruction[] =>
  SIDES.map(({ isConstant, operand }) =>
    hosted({
      name: `${prefix}BK${sign}`,
      cpus,
      pulse: true,
      structuredNames: [...new Set([`${prefix}BK${sign}`, `${prefix}BK${word}`])],
      when: isConstant ? (_, [, s2]) => s2?.kind !== 'variable' : undefined,
      operands: [table('s1', type, 'n'), operand('s2', type), target('d', type, 'n'), source('n', 'INT')],
      summary: `d = s1 ${sign} s2 for each of n values${isConstant ? ', where s2 is a constant' : ''}.`,
      evidence: 'assumed',
      run(cpu, s1, s2, d, n) {
        for (const each of [s1, s2]) if (typeof each !== 'number') requireApart(cpu, each, d, n);
        d.putAll(listOfLength(n, (index) => apply(s1.get(index), valueAt(s2, index))));
      },
    }),
  );

const comparisons = (width: Width): Instruction[] =>
  NAMED_RELATIONS.flatMap(([relation, word]) =>
    SIDES.map(({ isConstant, operand }) => {
      const { prefix, type } = width;
      return hosted({
        name: `${prefix}BKCMP${relation}`,
        cpus: cpusFor(width),
        pulse: true,
        structuredNames: [`${prefix}BKCMP${relation}`, `${prefix}BKCMP_${word}`],
        when: isConstant ? (s1) => s1.kind !== 'variable' : undefined,
        drives: ['SM704', 'M8090'],
        operands: [operand('s1', type), table('s2', type, 'n'), target('d', 'BOOL', 'n'), source('n', 'INT')],
        summary: `Sets each of n bits to s1 ${relation} s2${isConstant ? ', where s1 is a constant' : ''}. SM704 (M8090 on FX) is on if all are.`,
        evidence: 'assumed',
        run(cpu, s1, s2, d, n) {
          if (n === 0) return;
          const results = s2.getAll(n).map((value, index) => RELATIONS[relation](valueAt(s1, index), value));
          d.putAll(results);
          relay(cpu, cpu.model.family === 'FX' ? 8090 : 704).set(results.every(Boolean));
        },
      });
    }),
  );

const exchange = hosted({
  name: 'BXCH',
  cpus: Q,
  pulse: true,
  operands: [inOut('d1', 'INT', 'n'), inOut('d2', 'INT', 'n'), source('n', 'INT')],
  summary: 'Exchanges n words from d1 with n words from d2.',
  evidence: 'assumed',
  run(cpu, d1, d2, n) {
    requireApart(cpu, d1, d2, n);
    const first = d1.getAll(n);
    d1.putAll(d2.getAll(n));
    d2.putAll(first);
  },
});

export const BLOCKS: readonly Instruction[] = [
  ...WIDTHS.flatMap((width) => SUMS.flatMap((sum) => combine(width, cpusFor(width), sum))),
  ...LOGIC.flatMap((operation) => combine(SINGLE_WORD, Q, operation)),
  ...WIDTHS.flatMap(comparisons),
  exchange,
];
