import { type Scalar, wrap } from '../../ir/data-type.js';
import type { DeviceMap } from '../../ir/device-map.js';
import { type Area, addressOf, advance, type Location, pointsOf, pointType } from '../../ir/location.js';
import { listOfLength } from '../../project/lists.js';
import type { Machine } from './machine.js';

export function outOfRange(devices: DeviceMap, area: Area, first: number, points: number): string {
  if (!area.device) return `the access runs outside ${area.name}.`;
  const name = (point: number): string => devices.nameOf(area, point);
  const whole = `${name(0)} to ${name(area.points - 1)}`;
  if (first < 0) return `the index leads ${-first} below ${name(0)}.`;
  if (first >= area.points) return `the index leads ${first - area.points + 1} past the end of ${whole}.`;
  return `${points} points from ${name(first)} run past the end of ${whole}.`;
}

/** Values in memory at run time, from one point to the end of its area. Going past that is an operation error. */
export class View {
  /** How many points one value takes. */
  private readonly points: number;

  constructor(
    private readonly machine: Machine,
    /** Any index is already in `point`. */
    readonly location: Location,
    readonly type: Scalar,
  ) {
    this.points = pointsOf(location, type);
  }

  /** How many values there are from here to the end of the area. */
  get room(): number {
    const { area, point, bit } = this.location;
    if (point < 0 || point >= area.points) return 0;
    const points = area.points - point;
    return bit === undefined ? Math.floor(points / this.points) : points * 16 - bit;
  }

  require(count: number): this {
    if (count <= this.room) return this;
    const { area, point } = this.location;
    const points = count * this.points;
    return this.machine.fail('range', outOfRange(this.machine.devices, area, point, points));
  }

  /** A bit reads as 0 or 1. */
  get(index = 0): number {
    const { memory } = this.machine;
    const { location } = this;
    const address = this.addressAt(index);
    if (location.bit !== undefined) return (memory.read(address, 'WORD') >> ((location.bit + index) & 15)) & 1;
    if (!location.digits) return memory.read(address, this.type);
    let bits = 0;
    for (let bit = 0; bit < location.digits * 4; bit++) bits |= memory.read(address + bit, 'BOOL') << bit;
    return wrap(bits, this.type);
  }

  set(value: number | boolean): void {
    this.put(0, value);
  }

  put(index: number, value: number | boolean): void {
    const { memory } = this.machine;
    const address = this.addressAt(index);
    const { bit, digits } = this.location;
    const number = Number(value);
    if (bit !== undefined) {
      const mask = 1 << ((bit + index) & 15);
      memory.write(address, 'WORD', (memory.read(address, 'WORD') & ~mask) | (number ? mask : 0));
    } else if (digits) {
      for (let place = 0; place < digits * 4; place++) memory.write(address + place, 'BOOL', (number >> place) & 1);
    } else memory.write(address, this.type, number);
  }

  getAll(count: number): number[] {
    this.require(count);
    const values: number[] = [];
    for (let index = 0; index < count; index++) values.push(this.get(index));
    return values;
  }

  /** Writes all of the values, or none. */
  putAll(values: ArrayLike<number | boolean>): void {
    this.require(values.length);
    this.putEach(values.length, (index) => Number(values[index]));
  }

  fill(count: number, value: number): void {
    this.require(count);
    this.putEach(count, () => value);
  }

  next(count = 1): View {
    return new View(this.machine, advance(this.location, this.type, count), this.type);
  }

  as(type: Scalar): View {
    return new View(this.machine, this.location, type);
  }

  /** The same timer's or counter's contact, coil, value or inner state. */
  part(name: 'contact' | 'coil' | 'value' | 'rest' | 'unit' | 'preset' | 'override'): View {
    const area = this.location.bank?.[name];
    if (!area) throw new Error('Only a timer or a counter has parts.');
    return new View(this.machine, { ...this.location, area }, pointType(area));
  }

  /** Up to the NUL, one character for each byte, low byte first. */
  readText(): string {
    const words = this.as('WORD');
    let text = '';
    for (let index = 0; ; index++) {
      const word = words.get(index);
      for (const byte of [word & 0xff, word >> 8]) {
        if (byte === 0) return text;
        text += String.fromCharCode(byte);
      }
    }
  }

  /** An even length is followed by a zero word, an odd one by a zero byte. */
  writeText(text: string): void {
    const byteAt = (position: number): number => text.charCodeAt(position) & 0xff;
    const length = (text.length >> 1) + 1;
    this.as('WORD').putAll(listOfLength(length, (word) => byteAt(word * 2) | (byteAt(word * 2 + 1) << 8)));
  }

  /** The room has been checked, so whole devices can be written one after another. */
  private putEach(count: number, valueAt: (index: number) => number): void {
    const { location, machine, type } = this;
    if (location.bit !== undefined || location.digits) {
      for (let index = 0; index < count; index++) this.put(index, valueAt(index));
      return;
    }
    const [first, bytes] = [addressOf(location), this.points * location.area.stride];
    for (let index = 0; index < count; index++) machine.memory.write(first + index * bytes, type, valueAt(index));
    machine.work += count;
  }

  /** Block instructions come here for every value, so it makes no new location. */
  private addressAt(index: number): number {
    if (index < 0) this.machine.fail('range', `the position ${index} is before the start of the operand.`);
    this.require(index + 1);
    this.machine.work++;
    const { location } = this;
    const points = location.bit === undefined ? index * this.points : (location.bit + index) >> 4;
    return addressOf(location) + points * location.area.stride;
  }
}
