/** Power flow, for ladder and structured ladder alike. */

import type { Operand } from '../instructions/core/operand.js';
import { and, ON, or } from '../ir/expressions.js';
import type { Expr } from '../ir/ir.js';
import type { Frame } from './frame.js';

export interface Power {
  readonly value: Expr;
  /** Set when it can only ever be on, or only off. Coverage does not ask for the other outcome. */
  readonly fixed?: boolean;
}

export const RAIL: Power = { value: ON, fixed: true };

export const powerOf = (value: Expr): Power => ({ value, fixed: value.op === 'const' ? value.value !== 0 : undefined });

export const inSeries = (a: Power, b: Power): Power => ({
  value: and(a.value, b.value),
  fixed: a.fixed === false || b.fixed === false ? false : a.fixed && b.fixed,
});

export const inParallel = (a: Power, b: Power): Power => ({
  value: or(a.value, b.value),
  fixed: a.fixed || b.fixed || (a.fixed === false && b.fixed === false ? false : undefined),
});

const ALWAYS: Readonly<Record<number, boolean>> = { 400: true, 401: false, 8000: true, 8001: false };

/** The state of SM400, M8000 and their opposites. */
export function fixedStateOf(operand: Operand): boolean | undefined {
  if (operand.kind !== 'variable') return undefined;
  const { area, point, index, digits } = operand.location;
  return area.device?.area === 'SM' && !index && !digits ? ALWAYS[area.device.first + point] : undefined;
}

export function probeContact(frame: Frame, block: number, item: number, left: Power, closed: Power): void {
  const powered = left.fixed !== false;
  const [canPass, canStop] = [powered && closed.fixed !== false, powered && closed.fixed !== true];
  frame.probe({ kind: 'contact', block, item, canPass, canStop }, left.value, closed.value);
}

export function probeOutput(frame: Frame, block: number, item: number, power: Power): void {
  frame.probe({ kind: 'output', block, item, canBeEnergised: power.fixed !== false }, power.value);
}
