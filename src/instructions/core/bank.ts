import { add, and, compare, constant, convert, div, mul, not, ON, select, sub } from '../../ir/expressions.js';
import type { Expr } from '../../ir/ir.js';
import type { Bank, Location } from '../../ir/location.js';
import { pointType } from '../../ir/location.js';
import { Cell } from './cell.js';
import type { Emitter } from './emitter.js';

export type BankCells = Readonly<Record<Exclude<keyof Bank, 'kind'>, Cell>>;

/** The parts of the timer or counter that `location` belongs to. */
export function partsOf(at: Emitter, location: Location): BankCells {
  const { point, index, guards } = location;
  const bank = location.bank as Bank;
  const part = (name: keyof BankCells): Cell => {
    const area = bank[name];
    return new Cell(at, { area, point, index, guards, bank }, pointType(area), 1);
  };
  return {
    contact: part('contact'),
    coil: part('coil'),
    value: part('value'),
    rest: part('rest'),
    unit: part('unit'),
    preset: part('preset'),
    override: part('override'),
  };
}

/** Where a program's read of this bit goes. FX has no code for a coil, so GX Works2 compiles TC0 to the contact T0. */
export function asRead({ cpu }: Emitter, location: Location): Location {
  const { area, bank } = location;
  return cpu.family === 'FX' && area === bank?.coil ? { ...location, area: bank.contact } : location;
}

export interface TimerSetting {
  /** An INT, in units. */
  readonly preset: Expr;
  /** A DINT, in microseconds. */
  readonly unit: Expr;
  readonly retentive: Expr;
}

/**
 * One execution of a timer's coil. It adds up exact scan times, so the result does not depend on when it starts.
 * Q credits the first execution with one scan, and FX does not.
 */
export function runTimer(at: Emitter, location: Location, power: Expr, setting: TimerSetting): void {
  const { code } = at;
  const timer = partsOf(at, location);
  const { contact, coil, value, rest } = timer;
  const scanTime = (): Expr => at.systemCell('scanTime', 'DINT').read();
  const advance = (): void => {
    const unit = code.hold(setting.unit);
    const preset = code.variable(convert(setting.preset, 'DINT'));
    const override = timer.override.read();
    const standIn = code.capture(() => {
      const micros = mul(convert(sub(override, 1), 'LREAL'), 1000);
      const size = convert(unit, 'LREAL');
      const timed = add(mul(convert(value.read(), 'LREAL'), size), convert(add(rest.read(), scanTime()), 'LREAL'));
      // A test's preset need not be whole units, so it counts as the next unit up until its time has come.
      const slack = select(compare(timed, '>=', micros), constant(0, 'LREAL'), sub(size, 1));
      code.assign(preset, convert(div(add(micros, slack), size), 'DINT'));
    });
    code.emit({ op: 'mockable', mocked: convert(override, 'BOOL'), standIn, body: [] });
    timer.unit.write(unit);
    timer.preset.write(preset);
    code.when(at.cpu.family === 'FX' ? coil.read() : ON, () => {
      const micros = code.hold(add(rest.read(), scanTime()));
      // Neither is negative, and a division without signs is the quicker.
      const whole = code.hold(convert(div(convert(micros, 'DWORD'), convert(unit, 'DWORD')), 'DINT'));
      const units = code.hold(add(convert(value.read(), 'DINT'), whole));
      const due = code.hold(compare(units, '>=', preset));
      rest.write(sub(micros, mul(whole, unit)));
      value.write(select(due, preset, units));
      contact.write(due);
    });
  };
  code.when(
    power,
    () => code.when(not(contact.read()), advance),
    () => code.when(not(setting.retentive), () => clear(timer)),
  );
  coil.write(power);
}

/** One execution of a 16-bit counter's coil. A set value of 0 or less acts as 1. */
export function runCounter(at: Emitter, location: Location, power: Expr, preset: Expr): void {
  const counter = partsOf(at, location);
  const { contact, value } = counter;
  at.code.when(and(countsNow(at, counter, power), not(contact.read())), () => {
    const limit = at.code.hold(select(compare(preset, '<', 1), constant(1, 'INT'), preset));
    const count = at.code.hold(add(convert(value.read(), 'DINT'), 1));
    const full = at.code.hold(compare(count, '>=', convert(limit, 'DINT')));
    value.write(select(full, convert(limit, 'DINT'), count));
    contact.write(full);
  });
}

/** The coil's rising edge, unless an FX counter is being held reset. */
export function countsNow(at: Emitter, { coil, rest }: BankCells, power: Expr): Expr {
  const edge = at.code.hold(and(and(power, not(coil.read())), compare(rest.read(), '=', 0)));
  coil.write(power);
  return edge;
}

function clear({ value, contact, rest }: BankCells): void {
  for (const part of [value, contact, rest]) part.write(0);
}

/** RST of a timer or counter. On FX a counter does not count while its RST is on. */
export function resetBank(at: Emitter, location: Location, power: Expr): void {
  const parts = partsOf(at, location);
  const isFxCounter = at.cpu.family === 'FX' && location.bank?.kind === 'counter';
  at.code.when(power, () => {
    clear(parts);
    if (!isFxCounter) parts.coil.write(0);
  });
  if (isFxCounter) parts.rest.write(power);
}
