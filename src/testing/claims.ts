/** What an expectation says, apart from when. */

import type { Stored } from '../compiler/value.js';
import type { Bench } from './bench.js';
import { reject } from './errors.js';
import { memo } from './memo.js';
import { isName, plain, SLOTS, whole } from './spelling.js';
import { fit, formatRaw, type Literal, parseLiteral } from './values.js';
import { readerOf, type Variable } from './variable.js';

export interface Claim {
  /** Follows "Expected": `Y0 "Motor"`. */
  readonly subject: string;
  /** Follows the subject: `to be ON`. */
  readonly predicate: string;
  readonly variables: readonly Variable[];
  /** Whether it is about the CPU's mode or its errors, and so means something after an error has stopped the CPU. */
  readonly isAboutCpu?: boolean;
  /** Of several variables, those that are not as expected. */
  suspects?(): readonly Variable[];
  holds(): boolean;
  /** How things stand now: `Y0 is OFF`. */
  actual(): string;
}

const COMPARISON = whole(String.raw`(${SLOTS.name})(?:\s*(=|<>)\s*|\s+(?=${SLOTS.bit}))(${SLOTS.value})`);

const readCondition = memo((condition) => {
  const text = plain(condition);
  const [, name, operator, value] = COMPARISON.exec(text) ?? [];
  return { text, name, operator, value };
});

/** Any ST condition. The simple ones are read straight from memory, with nothing to compile. */
export function conditionClaim(bench: Bench, condition: string): Claim {
  const { text, name, operator, value } = readCondition(condition);
  const variable = name === undefined ? undefined : bench.names.fixed(name);
  // In double quotes, the other side may be a comment.
  if (name && value && variable && (variable.type === 'STRING' || !value.startsWith('"'))) {
    const claim = valueClaim(bench, name, parseLiteral(value));
    return operator === '<>' ? opposite(claim) : claim;
  }
  if (isName(text) && bench.names.fixed(text)?.type === 'BOOL') return valueClaim(bench, text, true);

  const { code, variables } = bench.names.condition(text);
  return {
    subject: text,
    predicate: 'to hold',
    variables,
    holds: bench.testerOf(code),
    actual: () => variables.map((each) => describeNow(bench, each)).join(', '),
  };
}

export function valueClaim(bench: Bench, name: string, literal: Literal, tolerance?: Literal): Claim {
  const claimNow = (): Claim => settingClaim(bench, bench.variable(name), literal, tolerance);
  if (bench.names.fixed(name)) return claimNow();
  // The index may move while the claim is watched.
  const variables = [bench.names.describe(bench.names.meaning(name) as Stored)];
  return { ...claimNow(), variables, holds: () => claimNow().holds(), actual: () => claimNow().actual() };
}

function settingClaim(bench: Bench, named: Variable, literal: Literal, tolerance?: Literal): Claim {
  const { variable, raw } = fit(named, literal, bench.codePage);
  const read = readerOf(bench.cpu.machine, variable);
  const expected = formatRaw(variable, raw, bench.codePage);
  const claim = {
    subject: variable.title,
    predicate: `to be ${expected}`,
    variables: [variable],
    holds: () => read() === raw,
    actual: () => `it is ${bench.show(variable)}`,
  };
  if (tolerance === undefined) return claim;

  const margin = marginOf(variable, tolerance);
  // A REAL is judged as the decimal that it prints as, so that 2.6 is within 0.1 of 2.5.
  const target = variable.type === 'REAL' ? (literal as number) : (raw as number);
  const rounding = variable.type.endsWith('REAL') ? (Math.abs(target) + margin) * 2 * Number.EPSILON : 0;
  return {
    ...claim,
    predicate: `to be ${expected} ± ${margin}${variable.type === 'TIME' ? ' ms' : ''}`,
    holds: () => Math.abs((bench.get(variable) as number) - target) <= margin + rounding,
  };
}

export const opposite = (claim: Claim): Claim => ({
  ...claim,
  predicate: `not ${claim.predicate}`,
  holds: () => !claim.holds(),
});

function marginOf({ type, title }: Variable, tolerance: Literal): number {
  if (type === 'BOOL' || type === 'STRING') reject(`${title} is not a number, so it takes no tolerance.`);
  const margin = type === 'TIME' && typeof tolerance === 'object' ? tolerance.milliseconds : tolerance;
  if (typeof margin === 'number' && margin >= 0 && Number.isFinite(margin)) return margin;
  return reject(`The tolerance of ${title} must be a number, 0 or more.`);
}

function describeNow(bench: Bench, variable: Variable): string {
  if (variable.location.index) return `${variable.title} depends on its index`;
  const count = variable.currentValue ? ` at ${bench.show(variable.currentValue)}` : '';
  return `${variable.title} is ${bench.show(variable)}${count}`;
}
