/** Limits, dead bands and scaling along a line of points. */

import { add, compare, constant, select, sub } from '../../ir/expressions.js';
import type { Expr } from '../../ir/ir.js';
import { listOfLength } from '../../project/lists.js';
import { FX3U, Q_AND_FX3U, UNIVERSAL } from '../core/cpus.js';
import type { Emitter } from '../core/emitter.js';
import { hosted, type Instruction, inline, source, table, target } from '../core/instruction.js';
import type { Machine } from '../core/machine.js';
import { WIDTHS, type Width } from '../core/widths.js';
import { within } from '../core/within.js';

function clamp(at: Emitter, low: Expr, high: Expr, value: Expr): Expr {
  const reason = (lower: number, upper: number): string =>
    `the lower limit ${lower} is above the upper limit ${upper}.`;
  at.check(compare(low, '<=', high), 'value', reason, low, high);
  return select(compare(value, '<', low), low, select(compare(value, '>', high), high, value));
}

const bias = (_: Emitter, negative: Expr, positive: Expr, value: Expr): Expr =>
  add(
    value,
    select(compare(value, '<', 0), negative, select(compare(value, '>', 0), positive, constant(0, value.type))),
  );

const CONTROLS: readonly { name: string; summary: string; evidence: string; output: typeof clamp }[] = [
  { name: 'LIMIT', summary: 'd = s3, kept between s1 and s2.', evidence: 'assumed', output: clamp },
  {
    name: 'BAND',
    summary: 'd = how far s3 lies outside the dead band from s1 to s2, wrapping round.',
    evidence: 'QLCI BAND; assumed: the same on FX',
    output: (at, low, high, value) => sub(value, clamp(at, low, high, value)),
  },
  {
    name: 'ZONE',
    summary: 'd = s3 + s1 if s3 is negative, s3 + s2 if it is positive, and 0 if it is 0, wrapping round.',
    evidence: 'assumed',
    output: bias,
  },
];

const controls = ({ prefix, type }: Width): Instruction[] =>
  CONTROLS.map(({ name, summary, evidence, output }) =>
    inline({
      name: prefix + name,
      cpus: Q_AND_FX3U,
      pulse: true,
      operands: [source('s1', type), source('s2', type), source('s3', type), target('d', type)],
      summary,
      evidence,
      lower: (at, [s1, s2, s3, d]) => d.write(output(at, s1, s2, at.code.hold(s3))),
    }),
  );

function interpolate(cpu: Machine, x: number, xs: readonly number[], ys: readonly number[]): number {
  const after = xs.findIndex((each) => each > x);
  const searched = after < 0 ? xs : xs.slice(0, after + 1);
  const fall = searched.findIndex((each, point) => each < (xs[point - 1] ?? each));
  if (fall >= 0) cpu.fail('value', `the X of point ${fall + 1} is below that of the point before it.`);
  const [first, last] = [searched.indexOf(x), searched.lastIndexOf(x)];
  // Where the line is vertical, Q takes the last of the points and FX the second.
  if (first >= 0) return ys[cpu.model.family === 'FX' ? Math.min(first + 1, last) : last] as number;
  if (after < 1) cpu.fail('value', `${x} is outside the table, which runs from ${xs[0]} to ${xs.at(-1)}.`);
  const [x0, x1] = xs.slice(after - 1) as [number, number];
  const [y0, y1] = ys.slice(after - 1) as [number, number];
  const y = y0 + ((x - x0) * (y1 - y0)) / (x1 - x0);
  return Math.sign(y) * Math.round(Math.abs(y));
}

const LAYOUTS = [
  { name: 'SCL', order: 'each X with its Y', place: (point: number, axis: number) => point * 2 + axis },
  {
    name: 'SCL2',
    order: 'every X and then every Y',
    place: (point: number, axis: number, count: number) => axis * count + point,
  },
];

const scalings = ({ prefix, type }: Width): Instruction[] =>
  LAYOUTS.map(({ name, order, place }) =>
    hosted({
      name: prefix + name,
      cpus: [...UNIVERSAL, ...FX3U],
      pulse: true,
      operands: [source('s1', type), table('s2', type, 'open'), target('d', type)],
      summary: `Gives the Y, rounded, where X is s1 on a line of points. s2 holds their number, and then ${order}.`,
      evidence: 'assumed',
      run(cpu, s1, s2, d) {
        const count = within(cpu, 'the number of points', s2.get(), [1, 32767]);
        const along = (axis: number): number[] => listOfLength(count, (point) => s2.get(1 + place(point, axis, count)));
        d.set(interpolate(cpu, s1, along(0), along(1)));
      },
    }),
  );

export const LIMITS: readonly Instruction[] = [...WIDTHS.flatMap(controls), ...WIDTHS.flatMap(scalings)];
