/** The virtual axes behind an FX's pulse outputs. Once started, an axis moves whether or not its instruction is scanned. */

import { addressOf } from '../../ir/location.js';
import { listOfLength } from '../../project/lists.js';
import type { Machine } from '../core/machine.js';
import { setSpecials } from '../core/specials.js';
import { AXIS_COUNT, AXIS_FIELDS } from '../core/system.js';
import type { View } from '../core/view.js';

type Field = (typeof AXIS_FIELDS)[number];

/** Speeds are in pulses a second, and rates in pulses a second per second. */
export type Move = Pick<Record<Field, number>, 'goal' | 'left' | 'direction' | 'bias' | 'speedUp' | 'slowDown'> & {
  /** PLSY and PLSR count their pulses, and leave the position alone. */
  readonly counts: boolean;
};

export const OUTCOMES = { none: 0, finished: 1, aborted: 2 } as const;

/** Ramps are followed in steps of this many microseconds. */
const STEP = 1000;
const MOST_STEPS = 1000;
const ROUNDING = 1e-6;

export class Axis {
  /** The FX3 models have a block of ten relays and ten registers for each axis. */
  readonly block: number | undefined;

  constructor(
    private readonly cpu: Machine,
    readonly number: number,
  ) {
    this.block = cpu.devices.has('SM', 8340) ? 8340 + number * 10 : undefined;
  }

  get position(): View {
    return this.block ? this.cpu.device('SD', this.block, 'DINT') : this.pulseCount;
  }

  get(field: Field): number {
    return this.cpu.memory.read(this.addressOf(field), 'LREAL');
  }

  set(field: Field, value: number): void {
    this.cpu.memory.write(this.addressOf(field), 'LREAL', value);
  }

  /** A relay of the axis's block, by its last digit. */
  relay(digit: number): boolean {
    return this.block !== undefined && this.isOn(this.block + digit);
  }

  start(move: Move): void {
    for (const [field, value] of Object.entries(move)) this.set(field as Field, Number(value));
    this.set('speed', Math.min(move.bias, move.goal));
    this.set('fraction', 0);
    this.set('outcome', OUTCOMES.none);
    this.showBusy(1);
    this.cpu.setSystem('axesMoving', 'BOOL', 1);
    if (move.left === 0) this.halt(OUTCOMES.finished);
    else if (this.atLimit || this.toldToStop) this.halt(OUTCOMES.aborted);
  }

  /** Slows down and stops. */
  brake(outcome: number): void {
    this.set('goal', 0);
    this.set('outcome', outcome);
    if (this.get('slowDown') === Number.POSITIVE_INFINITY) this.halt(outcome);
  }

  halt(outcome: number): void {
    this.set('outcome', outcome);
    this.showBusy(0);
  }

  advance(micros: number): void {
    if (this.toldToStop) this.halt(OUTCOMES.aborted);
    else if (this.atLimit && this.get('goal') > 0) this.brake(OUTCOMES.aborted);
    if (!this.get('moving')) return;
    const [goal, left, bias] = [this.get('goal'), this.get('left'), this.get('bias')];
    const [speedUp, slowDown] = [this.get('speedUp'), this.get('slowDown')];
    const steps = Math.min(MOST_STEPS, Math.ceil(micros / STEP));
    const seconds = micros / steps / 1e6;
    let [speed, distance] = [this.get('speed'), this.get('fraction')];
    for (let step = 0; step < steps && distance + ROUNDING < left; step++) {
      const wanted = Math.min(goal, Math.sqrt(bias ** 2 + 2 * slowDown * (left - distance)));
      speed = Math.max(Math.min(wanted, speed + speedUp * seconds), speed - slowDown * seconds);
      if (goal === 0 && speed <= bias) break;
      distance += speed * seconds;
    }
    const pulses = Math.min(left, Math.floor(distance + ROUNDING));
    this.count(pulses);
    this.set('speed', speed);
    this.set('fraction', distance - pulses);
    this.set('left', left - pulses);
    if (goal === 0 && (speed <= bias || pulses === left)) this.halt(this.get('outcome'));
    else if (pulses === left) this.halt(OUTCOMES.finished);
  }

  private get pulseCount(): View {
    return this.cpu.device('SD', 8140 + this.number * 2, 'DINT');
  }

  /** PLSY and PLSR have no direction, so either limit stops them. */
  private get atLimit(): boolean {
    const [direction, either] = [this.get('direction'), this.get('counts') !== 0];
    return ((either || direction > 0) && this.relay(3)) || ((either || direction < 0) && this.relay(4));
  }

  private get toldToStop(): boolean {
    return this.relay(9) || (this.number < 2 && this.isOn(8145 + this.number));
  }

  private count(pulses: number): void {
    const registers = this.get('counts') ? [this.pulseCount, this.cpu.device('SD', 8136, 'DINT')] : [this.position];
    for (const register of registers) register.set(register.get() + pulses * this.get('direction'));
  }

  private showBusy(moving: number): void {
    this.set('moving', moving);
    if (this.block) setSpecials(this.cpu, 'SM', [this.block], moving);
    if (this.number < 2) setSpecials(this.cpu, 'SM', [8147 + this.number], moving);
  }

  private isOn(relay: number): boolean {
    return this.cpu.device('SM', relay, 'BOOL').get() !== 0;
  }

  private addressOf(field: Field): number {
    return (
      addressOf(this.cpu.compiled.system.axes) + (this.number * AXIS_FIELDS.length + AXIS_FIELDS.indexOf(field)) * 8
    );
  }
}

const movingAxes = (cpu: Machine): Axis[] =>
  listOfLength(AXIS_COUNT, (number) => new Axis(cpu, number)).filter((axis) => axis.get('moving'));

/** Moves the axes on by one scan. */
export function advanceAxes(cpu: Machine): void {
  const axes = movingAxes(cpu);
  for (const axis of axes) axis.advance(cpu.scanTime);
  cpu.setSystem('axesMoving', 'BOOL', axes.length);
}

export function haltAxes(cpu: Machine): void {
  for (const axis of movingAxes(cpu)) axis.halt(OUTCOMES.none);
}
