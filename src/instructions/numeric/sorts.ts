/** Sorts start when the rung turns on, take several scans, and then wait for the rung to turn off. */

import type { Series } from '../../melsec/cpu-model.js';
import { listOfLength } from '../../project/lists.js';
import { FX_TOP, FX3U, Q } from '../core/cpus.js';
import { COMPLETE, relay } from '../core/flags.js';
import { hosted, type Instruction, inOut, source, table, target, upTo } from '../core/instruction.js';
import type { Machine } from '../core/machine.js';
import { SINGLE_WORD, WIDTHS, type Width } from '../core/widths.js';
import { within } from '../core/within.js';

const FINISHED = -1;
const MOST_COLUMNS = 6;
const CELLS = upTo('m1', (rows) => rows * MOST_COLUMNS);

/** Counts this scan, and sorts in the last of `scans`. Gives whether the sort is finished. */
function progress({ state }: Machine, scans: number, sort: () => void): boolean {
  if (state.get() === FINISHED) return true;
  const isDue = state.get() + 1 >= scans;
  if (isDue) sort();
  state.set(isDue ? FINISHED : state.get() + 1);
  return isDue;
}

const direction = (cpu: Machine, descending: number): number => (relay(cpu, descending).get() ? -1 : 1);

const listSort = ({ prefix, type }: Width): Instruction =>
  hosted({
    name: `${prefix}SORT`,
    cpus: Q,
    always: true,
    state: 1,
    operands: [
      inOut('s1', type, 'n'),
      source('n', 'INT'),
      source('s2', 'INT'),
      target('d1', 'BOOL'),
      target('d2', 'INT', 2),
    ],
    structuredOrder: ['s1', 'n', 's2', 'd1', 'd2'],
    summary:
      'Sorts n values in n(n - 1) / (2 × s2) scans, and then turns on d1. With SM703 on, the greatest comes first.',
    evidence: 'QLCI 7.5.12; assumed: the values move in the last scan',
    run(cpu, s1, n, s2, d1) {
      if (!cpu.power) return cpu.state.set(0);
      if (cpu.state.get() === FINISHED) return;
      const scans = (n * (n - 1)) / 2 / within(cpu, 's2', s2, [1, 32767]);
      const sign = direction(cpu, 703);
      d1.set(progress(cpu, scans, () => s1.putAll(s1.getAll(n).sort((a, b) => sign * (a - b)))));
    },
  });

const tableSort = (name: string, { type }: Width, cpus: readonly Series[], storedBy: 'column' | 'row'): Instruction =>
  hosted({
    name,
    cpus,
    always: true,
    state: 1,
    drives: ['M8029'],
    operands: [
      table('s', type, CELLS),
      source('m1', 'INT'),
      source('m2', 'INT'),
      target('d', type, CELLS),
      source('n', 'INT'),
    ],
    summary: `Sorts m1 rows of m2 columns, stored ${storedBy} by ${storedBy}, on column n. M8029 is on after m1 scans.${
      storedBy === 'row' ? ' With M8165 on, the greatest comes first.' : ''
    }`,
    evidence: 'assumed',
    run(cpu, s, rows, columns, d, n) {
      const complete = relay(cpu, COMPLETE);
      if (!cpu.power) {
        if (cpu.state.get() === FINISHED) complete.set(false);
        return cpu.state.set(0);
      }
      within(cpu, 'm1', rows, [1, 32]);
      within(cpu, 'n', n, [1, within(cpu, 'm2', columns, [1, MOST_COLUMNS])]);
      const place = (row: number, column: number): number =>
        storedBy === 'row' ? row * columns + column : column * rows + row;
      const sign = storedBy === 'row' ? direction(cpu, 8165) : 1;
      const sort = (): void => {
        const sorted = s.getAll(rows * columns);
        const order = listOfLength(rows, (row) => row).sort(
          (a, b) => sign * (s.get(place(a, n - 1)) - s.get(place(b, n - 1))),
        );
        for (const [row, from] of order.entries()) {
          for (let column = 0; column < columns; column++) sorted[place(row, column)] = s.get(place(from, column));
        }
        d.putAll(sorted);
      };
      complete.set(progress(cpu, rows, sort));
    },
  });

export const SORTS: readonly Instruction[] = [
  ...WIDTHS.map(listSort),
  tableSort('SORT', SINGLE_WORD, FX_TOP, 'column'),
  ...WIDTHS.map((width) => tableSort(`${width.prefix}SORT2`, width, FX3U, 'row')),
];
