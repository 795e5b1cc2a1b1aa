/** Hands operands from the compiled code to an instruction written in TypeScript. */
import { constant, indexed } from '../../ir/expressions.js';
import type { Expr } from '../../ir/ir.js';
import { reachOf } from '../../ir/location.js';
import { parseDevice } from '../../melsec/device.js';
import type { Binder } from './bind.js';
import type { Cell } from './cell.js';
import type { Emitter } from './emitter.js';
import type { Use } from './execute.js';
import type { Bound, HostedArg, Parameter } from './instruction.js';
import type { InstructionCall, Machine } from './machine.js';
import { constantOf, type Operand } from './operand.js';
import { View } from './view.js';
import { recordWindow, throughWindow } from './window.js';

/** The longest string that an instruction writes, in words. */
const STRING_WORDS = 128;

/** Collects what the compiled code must compute, and gives the means to fetch each part at run time. */
export class Handover {
  readonly args: Expr[] = [];

  constructor(private readonly at: Emitter) {}

  value(expr: Expr): (machine: Machine) => number {
    if (expr.op === 'const') return () => expr.value;
    const slot = this.args.push(expr) - 1;
    return (machine) => machine.argument(slot);
  }

  /** `count` is how many values the action touches, where that is known. Unless `exact`, it is the most. */
  view(
    cell: Cell,
    access: Parameter['access'],
    count = Number.POSITIVE_INFINITY,
    { exact = true } = {},
  ): (machine: Machine) => View {
    const { type } = cell;
    const { index, ...location } = cell.guarded();
    const reach = reachOf(cell.location, type, Math.max(1, count));
    const known = exact && !index && Number.isFinite(count);
    const { window } = location;
    const record = (write: boolean): void =>
      window ? recordWindow(this.at, window, write) : this.at.record(reach, { write, exact: known });
    if (access !== 'write') record(false);
    if (access !== 'read') record(true);
    if (window) {
      const [key, point] = [this.value(window.key), this.value(indexed(location.point, index))];
      return (machine) =>
        machine.view(throughWindow(machine, { ...location, point: point(machine) }, key(machine)), type);
    }
    if (!index) return (machine) => new View(machine, location, type);
    const offset = this.value(index);
    return (machine) => new View(machine, { ...location, point: location.point + offset(machine) }, type);
  }

  text(cell: Cell): (machine: Machine) => string {
    const view = this.view(cell, 'read', STRING_WORDS, { exact: false });
    return (machine) => view(machine).readText();
  }
}

/** Only a mock, a module or an error looks at the operands. */
class HostedCall implements InstructionCall {
  constructor(
    readonly mnemonic: string,
    readonly power: boolean,
    private readonly texts: readonly string[],
    private readonly args: readonly HostedArg[],
  ) {}

  get operands(): InstructionCall['operands'] {
    return this.args.map((value, position) => ({ text: this.texts[position] as string, value }));
  }
}

export function callHosted(at: Emitter, use: Use<'hosted'>, binder: Binder, power: Expr): void {
  const { instruction, mnemonic, operands } = use;
  const parameters = instruction.operands;
  const handover = new Handover(at);
  const counters = parameters.map(({ span }) => parameters.findIndex(({ name }) => name === span));
  const fetchers = parameters.map((parameter, position): ((machine: Machine) => HostedArg) => {
    const operand = operands[position] as Operand;
    if (parameter.pass === 'value') return handover.value(binder.value(operand, parameter));
    if (parameter.pass === 'text') return handover.text(binder.cell(operand, parameter));
    if (parameter.pass === 'numbered') {
      const { number = 0, index } = binder.numbered(operand, parameter);
      return handover.value(indexed(number, index));
    }
    const cell = binder.cell(operand, parameter);
    const { span } = parameter;
    if (typeof span === 'object')
      return handover.view(cell, parameter.access, mostOf(span, cell, use), { exact: false });
    if (parameter.type === 'STRING') return handover.view(cell, parameter.access, STRING_WORDS, { exact: false });
    return handover.view(cell, parameter.access, knownCount(parameter, cell, use));
  });
  const isPowered = handover.value(instruction.always ? power : constant(1, 'BOOL'));
  const state = instruction.state ? at.hidden('LREAL', instruction.state).location : undefined;
  recordDriven(at, instruction.drives ?? []);
  instruction.note?.(at, operands);
  const texts = operands.map(({ text }) => text);

  const run = (machine: Machine): void => {
    const args = fetchers.map((fetch) => fetch(machine));
    const call = new HostedCall(mnemonic, isPowered(machine) !== 0, texts, args);
    machine.call = call;
    if (state) machine.state = new View(machine, state, 'LREAL');
    if (machine.interceptors.some((intercept) => intercept(call))) return;
    if (call.power && !instruction.clips) requireSpans(machine, parameters, args, counters);
    instruction.run(machine, ...args);
  };
  at.host(handover.args, run, mnemonic);
}

function mostOf({ count, scale }: Bound, { type }: Cell, { instruction, operands }: Use): number | undefined {
  const position = instruction.operands.findIndex(({ name }) => name === count);
  const known = typeof count === 'number' ? count : constantOf(operands[position]);
  return known && scale(known, type);
}

function knownCount({ span = 1 }: Parameter, { location }: Cell, { instruction, operands }: Use): number | undefined {
  if (typeof span !== 'string') return span as number;
  const other = operands[instruction.operands.findIndex(({ name }) => span === name || span === `to ${name}`)];
  if (!span.startsWith('to ')) return constantOf(other);
  return other?.kind === 'variable' && !other.location.index ? other.location.point - location.point + 1 : undefined;
}

function requireSpans(machine: Machine, parameters: readonly Parameter[], args: HostedArg[], counters: number[]): void {
  for (let position = 0; position < args.length; position++) {
    const arg = args[position];
    if (!(arg instanceof View)) continue;
    const { span = 1 } = parameters[position] as Parameter;
    const count = typeof span === 'number' ? span : ((args[counters[position] as number] ?? 1) as number);
    if (count < 0) machine.fail('range', `the count ${count} is negative.`);
    arg.require(count);
  }
}

function recordDriven(at: Emitter, names: readonly string[]): void {
  for (const name of names) {
    const device = parseDevice(name, at.cpu);
    if (!device || 'problem' in device || !at.devices.has(device.area, device.number)) continue;
    const location = at.devices.locate(device);
    at.record(reachOf(location, location.area.stride === 1 ? 'BOOL' : 'INT'), { write: true, exact: true });
  }
}
