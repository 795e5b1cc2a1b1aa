import type { DataTable, IWorld } from '@cucumber/cucumber';
import type { Participant } from '../src/runner/participant.js';
import type { Run } from '../src/runner/run.js';
import { recognises } from '../src/testing/commands/parse.js';
import { attachChart } from './attach-chart.js';
import { ScenarioInProgress } from './scenario-in-progress.js';
import { type StepBuilder, yieldToOtherSteps } from './yield-to-other-steps.js';

type Done = (error?: unknown) => void;

/** A run is bounded in virtual time, so a slow machine must not fail it. */
const UNTIMED = { timeout: -1 };

const ANY_STEP = /^([\s\S]*)$/;

/**
 * Gives a Cucumber the hooks that begin and end a scenario, and one step that hands its text to the command table.
 * `leader` is the run, where this process leads it and has no code of the user's that could keep a CPU.
 */
export function defineSteps(builder: StepBuilder, participant: Participant, leader?: Run): void {
  const { After, AfterAll, Before, defineStep } = builder.methods;
  const scenarios = new WeakMap<IWorld, ScenarioInProgress>();

  Before({ name: 'melspec: start a fresh CPU', ...UNTIMED }, function ({ pickle, gherkinDocument }) {
    const scenario = new ScenarioInProgress(participant, pickle, gherkinDocument);
    scenarios.set(this, scenario);
    Object.defineProperty(this, 'plc', { get: () => scenario.plc, configurable: true });
    return scenario.begin();
  });

  After({ name: 'melspec: check that the scenario proved something', ...UNTIMED }, function ({ result, error }) {
    // For a failure in a step of the user's own.
    attachChart(this, error);
    // Cucumber gives no result for a scenario that has no steps.
    scenarios.get(this)?.end(!result || result.status === 'PASSED');
    if (leader) scenarios.get(this)?.retire();
  });

  AfterAll(UNTIMED, () => participant.saveCoverage(leader?.takeCoverage));

  // Cucumber fills the second parameter with the table or the doc string, or with a callback if the step has neither.
  defineStep(ANY_STEP, UNTIMED, function (text: string, extra: DataTable | string | Done) {
    const scenario = scenarios.get(this) as ScenarioInProgress;
    const step = (argument?: string | string[][]): Promise<void> =>
      scenario.step(text, argument).catch((error) => {
        attachChart(this, error);
        throw error;
      });
    if (typeof extra !== 'function') return step(typeof extra === 'string' ? extra : extra.raw());
    step().then(() => extra(), extra);
    return undefined;
  });

  yieldToOtherSteps(builder, ANY_STEP, (text) => participant.ticket.explainsUndefinedSteps || recognises(text));
}
