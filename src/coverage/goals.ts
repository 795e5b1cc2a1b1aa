import { OUTCOMES, type Probe } from '../compiler/probes.js';
import type { Span } from '../syntax/ast.js';

/** One thing that tests should make happen. An ST body is block 0. */
export type Goal = DrawnGoal | TextGoal;

/** `item` is a position in the block's instructions or elements. */
export interface DrawnGoal extends Counted {
  readonly kind: 'energised' | 'passed' | 'stopped';
  readonly item: number;
}

export interface TextGoal extends Counted {
  readonly kind: 'body' | 'statement' | 'arm' | 'implied-arm';
  readonly span: Span;
  /** The IF or CASE of an arm. */
  readonly owner?: Span;
}

interface Counted {
  /** A position in the project's `pous`. */
  readonly pou: number;
  readonly block: number;
  /** False for what cannot happen, such as SM400 stopping power. */
  readonly possible: boolean;
  /** In how many scenarios it happened. */
  hits: number;
}

/** A block is covered when all of these have happened. */
export const coversBlock = ({ kind }: Goal): boolean => kind === 'energised' || kind === 'body';
export const isStatement = ({ kind }: Goal): boolean => kind === 'energised' || kind === 'statement';
export const isBranch = (goal: Goal): boolean => goal.kind !== 'body' && !isStatement(goal);

/** The goals that a probe watches, each with the byte that says it has happened. */
export function goalsOf(probe: Probe, pou: number): { goal: Goal; slot: number }[] {
  if ('span' in probe) {
    const kind = probe.kind === 'arm' && probe.implied ? 'implied-arm' : probe.kind;
    const owner = probe.kind === 'arm' ? probe.owner : undefined;
    const goal = { kind, pou, block: 0, span: probe.span, owner, possible: true, hits: 0 } as const;
    return [{ goal, slot: probe.slot + OUTCOMES.reached }];
  }
  const { block, item, slot } = probe;
  const drawn = (kind: DrawnGoal['kind'], possible: boolean): { goal: Goal; slot: number } => ({
    goal: { kind, pou, block, item, possible, hits: 0 },
    slot: slot + OUTCOMES[kind],
  });
  if (probe.kind === 'output') return [drawn('energised', probe.canBeEnergised)];
  return [drawn('passed', probe.canPass), drawn('stopped', probe.canStop)];
}

const within = (goal: Goal): number => ('item' in goal ? goal.item : goal.span.start);
const bySource = (a: Goal, b: Goal): number => a.pou - b.pou || a.block - b.block || within(a) - within(b);

/** One goal of each kind for each place in the source, in its order. A place is the same whichever POU is under test. */
export function mergeGoals(goals: readonly Goal[]): Goal[] {
  const merged: Goal[] = [];
  let firstHere = 0;
  for (const goal of goals.toSorted(bySource)) {
    if (bySource(merged[firstHere] ?? goal, goal) !== 0) firstHere = merged.length;
    let at = firstHere;
    while (at < merged.length && merged[at]?.kind !== goal.kind) at++;
    const twin = merged[at];
    merged[at] = twin ? { ...twin, hits: twin.hits + goal.hits, possible: twin.possible || goal.possible } : goal;
  }
  return merged;
}
