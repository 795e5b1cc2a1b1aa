/** File registers, index registers and indirect addresses. */

import { extentOf } from '../../ir/location.js';
import { listOfLength } from '../../project/lists.js';
import { Q, Q_AND_FX3U, Q_HIGH_UP, withoutFx5 } from '../core/cpus.js';
import type { Emitter } from '../core/emitter.js';
import { NotSimulatedError } from '../core/faults.js';
import { hosted, type Instruction, inOut, source, table, target, text } from '../core/instruction.js';
import type { Machine } from '../core/machine.js';
import type { View } from '../core/view.js';
import { BLOCK_POINTS, BLOCK_REGISTER, indirectAddress } from '../core/window.js';
import { within } from '../core/within.js';

/** A file name of eight characters, its drive, and a NUL. */
const FILE_NAME_WORDS = 8;

function fileRegisters(cpu: Machine): View {
  if (!cpu.devices.has('ZR', 0)) cpu.fail('range', `this ${cpu.model.name} has no file registers.`);
  return cpu.device('ZR', 0, 'WORD');
}

const noteFileRegisters =
  ({ write }: { write: boolean }) =>
  (at: Emitter): void => {
    if (at.devices.has('ZR', 0)) at.record(extentOf(at.device('ZR', 0, 'WORD').location.area), { write, exact: false });
  };

/** The word that holds a byte of the file registers, and how far up in it the byte is. */
function byteAt(cpu: Machine, number: number): [word: View, shift: number] {
  const registers = fileRegisters(cpu);
  within(cpu, 'the byte number', number, [0, registers.room * 2 - 1], 'range');
  return [registers.next(number >> 1), (number & 1) * 8];
}

/** ZR always holds the file in use. The others wait in storage of their own. */
function selectFile(cpu: Machine, path: string): void {
  const [, name] = /^(?:\d:)?([^:]{0,8})$/.exec(path.toUpperCase()) ?? [];
  if (name === undefined) cpu.fail('value', `"${path}" is not a drive and a file name.`);
  const storage = (key: string, words: number): View => cpu.view(cpu.devices.storage(key, words, 'retained'), 'WORD');
  const registers = fileRegisters(cpu);
  const current = storage('file in use', FILE_NAME_WORDS);
  const [from, to] = [current.readText(), `:${name}`];
  if (from !== '' && from !== to) {
    const { room } = registers;
    storage(`file ${from}`, room).putAll(registers.getAll(room));
    registers.putAll(storage(`file ${to}`, room).getAll(room));
  }
  current.writeText(to);
  cpu.device('SD', BLOCK_REGISTER, 'INT').set(0);
}

/** On FX that is Z0, V0, Z1 and so on. A Q CPU takes two more words for itself with each saved set. */
function indexRegisters(cpu: Machine): { registers: View[]; frame: number } {
  const count = (cpu.devices.rangesOf('Z')[0]?.last ?? 0) + 1;
  const areas = cpu.model.family === 'FX' ? (['Z', 'VZ'] as const) : (['Z'] as const);
  const registers = listOfLength(count, (number) => areas.map((area) => cpu.device(area, number, 'INT')));
  return { registers: registers.flat(), frame: cpu.model.family === 'FX' ? count * 2 : count + 2 };
}

const noteIndexRegisters =
  ({ write }: { write: boolean }) =>
  (at: Emitter): void =>
    at.record(extentOf(at.device('Z', 0, 'INT').location.area), { write, exact: false });

const common = { cpus: withoutFx5(Q), pulse: true, evidence: 'assumed' };

export const REGISTERS: readonly Instruction[] = [
  hosted({
    ...common,
    name: 'RSET',
    operands: [source('s', 'INT')],
    drives: [`SD${BLOCK_REGISTER}`],
    summary: 'Makes R name block s of the file registers. ZR numbers all blocks straight through.',
    run(cpu, s) {
      const last = Math.ceil(fileRegisters(cpu).room / BLOCK_POINTS) - 1;
      cpu.device('SD', BLOCK_REGISTER, 'INT').set(within(cpu, 'the block number', s, [0, last]));
    },
  }),
  hosted({
    ...common,
    name: 'QDRSET',
    cpus: withoutFx5(Q_HIGH_UP),
    operands: [text('s')],
    drives: [`SD${BLOCK_REGISTER}`],
    summary: 'Switches R and ZR to block 0 of the file named s.',
    evidence:
      'assumed: every file exists and is full size, the first one named is the one in use, and others start at 0',
    note: noteFileRegisters({ write: true }),
    run: selectFile,
  }),
  hosted({
    ...common,
    name: 'ZRRDB',
    operands: [source('n', 'DINT'), target('d', 'INT')],
    summary: 'Reads byte n of the file registers.',
    note: noteFileRegisters({ write: false }),
    run(cpu, n, d) {
      const [word, shift] = byteAt(cpu, n);
      d.set((word.get() >> shift) & 0xff);
    },
  }),
  hosted({
    ...common,
    name: 'ZRWRB',
    operands: [source('n', 'DINT'), source('s', 'INT')],
    summary: 'Writes the low byte of s to byte n of the file registers.',
    note: noteFileRegisters({ write: true }),
    run(cpu, n, s) {
      const [word, shift] = byteAt(cpu, n);
      word.set((word.get() & ~(0xff << shift)) | ((s & 0xff) << shift));
    },
  }),
  hosted({
    ...common,
    name: 'RBMOV',
    cpus: ['Q-high', 'QnU'],
    operands: [table('s', 'INT', 'n'), target('d', 'INT', 'n'), source('n', 'INT')],
    summary: 'Copies n words, as BMOV does.',
    run: (_, s, d, n) => d.putAll(s.getAll(n)),
  }),
  hosted({
    ...common,
    name: 'ZPUSH',
    cpus: Q_AND_FX3U,
    operands: [inOut('d', 'INT', 'open')],
    summary: 'Saves all index registers on a stack whose depth is in d.',
    note: noteIndexRegisters({ write: false }),
    run(cpu, d) {
      const { registers, frame } = indexRegisters(cpu);
      const depth = within(cpu, 'the number of saved sets', d.get(), [0, 32_766]);
      const top = d.next(1 + depth * frame).require(frame);
      top.putAll(registers.map((register) => register.get()));
      d.set(depth + 1);
    },
  }),
  hosted({
    ...common,
    name: 'ZPOP',
    cpus: Q_AND_FX3U,
    operands: [inOut('d', 'INT', 'open')],
    summary: 'Restores the index registers that ZPUSH saved last.',
    note: noteIndexRegisters({ write: true }),
    run(cpu, d) {
      const { registers, frame } = indexRegisters(cpu);
      const depth = within(cpu, 'the number of saved sets', d.get(), [1, 32_767]) - 1;
      const saved = d.next(1 + depth * frame).getAll(registers.length);
      for (const [place, register] of registers.entries()) register.set(saved[place] as number);
      d.set(depth);
    },
  }),
  hosted({
    ...common,
    name: 'ADRSET',
    cpus: Q,
    operands: [table('s', 'INT'), target('d', 'DINT')],
    summary: 'Stores the address of s, for use as @d. Adding 1 to it names the next word.',
    evidence: "assumed: the address is not the real CPU's number, and cannot lead from one kind of device to another",
    note(at, [s]) {
      if (s?.kind !== 'variable') return;
      for (const write of [false, true]) at.record(extentOf(s.location.area), { write, exact: false });
    },
    run(cpu, s, d) {
      const address = indirectAddress(s.location);
      if (address === undefined) {
        throw new NotSimulatedError('ADRSET', `The address of ${s.location.area.name}`, cpu.currentSite);
      }
      d.set(address);
    },
  }),
];
