/** The suite as scenarios that can be run again and again: in this process where they can be, else by Cucumber. */

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ScenarioInProgress } from '../../../steps/scenario-in-progress.js';
import type { StepBuilder } from '../../../steps/yield-to-other-steps.js';
import type { Failure, Test } from '../../analysis/mutate/suite.js';
import { InputError, MelspecError } from '../../project/errors.js';
import type { Participant } from '../../runner/participant.js';
import { bundledCucumber } from './bundled-cucumber.js';
import { type CucumberPlan, installedCucumber, requireScenarios, type Selection, startCucumber } from './cucumber.js';
import { type FeatureFiles, literally } from './feature-files.js';
import { type Envelope, Outcomes, type Planned } from './outcomes.js';

type Library = ReturnType<StepBuilder['finalize']>;

export async function findTests(
  participant: Participant,
  files: FeatureFiles,
  imports: readonly string[],
  selection: Selection,
): Promise<Test[]> {
  const ticket = { ...participant.ticket, explainsUndefinedSteps: true };
  const outcomes = new Outcomes(() => {});
  const texts = new Map<string, string>();
  const pickles: { id: string; uri: string }[] = [];
  const take = (envelope: Envelope): void => {
    if (envelope.source) texts.set(envelope.source.uri, envelope.source.data);
    if (envelope.pickle) pickles.push(envelope.pickle);
    outcomes.take(envelope);
  };
  const unloaded = imports.length > 0 ? await installedCucumber(imports) : bundledCucumber(defineAnyStep);
  const { support } = await startCucumber({ ticket, files, cucumber: unloaded, selection, dryRun: true }, take);
  const cucumber = { ...unloaded, support };
  requireScenarios(outcomes, selection);

  const needsCucumber = imports.length > 0 ? ownCodeIn(support as Library) : () => false;
  const copy = join(ticket.scratch as string, 'scenario.feature');
  return outcomes.planned.map((planned) => {
    const { name, file, line } = planned.outcome;
    const hasOwnCode = needsCucumber(planned);
    const run = (): Promise<Failure | undefined> => {
      if (!hasOwnCode) return runHere(participant, planned);
      // Cucumber chooses by line only in a file that it has read under the user's name, but a shard works anywhere.
      const ids = pickles.filter(({ uri }) => uri === file).map(({ id }) => id);
      const selection = { shard: { index: ids.indexOf(planned.pickle.id) + 1, count: ids.length } };
      writeFileSync(copy, texts.get(file) as string);
      return runByCucumber({ ticket, cucumber, selection, files: { patterns: [literally(copy)], nameOf: () => file } });
    };
    return { name, file, line, hasOwnCode, run };
  });
}

/** For a step that nothing defines, Cucumber would work out a snippet, which takes longer than running it. */
function defineAnyStep({ methods }: StepBuilder): void {
  methods.defineStep(/^/, () => {});
}

/** Tells whether any step or hook of the user's takes part in a scenario. */
function ownCodeIn(library: Library): (planned: Planned) => boolean {
  const hooks = [...library.beforeTestCaseHookDefinitions, ...library.afterTestCaseHookDefinitions];
  const ourFile = hooks.find(({ name }) => name?.startsWith('melspec:'))?.uri;
  const isTheirs = ({ uri }: { uri: string }): boolean => uri !== ourFile;
  const theirs = new Set([...hooks, ...library.stepDefinitions].filter(isTheirs).map(({ id }) => id));
  const wrapsAll = [
    ...library.beforeTestRunHookDefinitions,
    ...library.afterTestRunHookDefinitions,
    ...library.beforeTestStepHookDefinitions,
    ...library.afterTestStepHookDefinitions,
  ].some(isTheirs);
  return ({ testCase: { testSteps } }) =>
    wrapsAll ||
    testSteps.some(({ hookId = '', stepDefinitionIds = [] }) =>
      [hookId, ...stepDefinitionIds].some((id) => theirs.has(id)),
    );
}

async function runHere(participant: Participant, { pickle, document }: Planned): Promise<Failure | undefined> {
  const scenario = new ScenarioInProgress(participant, pickle, document);
  try {
    await scenario.begin();
    for (const { text, argument } of pickle.steps) {
      const table = argument?.dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value));
      await scenario.step(text, argument?.docString?.content ?? table);
    }
  } catch (error) {
    scenario.end(false);
    return failureOf(error);
  }
  try {
    scenario.end(true);
    return undefined;
  } catch (error) {
    return failureOf(error);
  }
}

/** A fault of melspec's own must not pass for a kill. */
function failureOf(error: unknown): Failure {
  if (!(error instanceof MelspecError)) throw error;
  return { message: error.message, isBadInput: error instanceof InputError };
}

async function runByCucumber(plan: CucumberPlan): Promise<Failure | undefined> {
  const outcomes = new Outcomes(() => {});
  const { success, remarks } = await startCucumber(plan, (envelope) => outcomes.take(envelope));
  const [outcome, another] = outcomes.finished;
  if (!outcome || another) throw new MelspecError(`Cucumber could not run one scenario by itself.\n${remarks}`);
  if (success) return undefined;
  return { message: outcome.failure?.message ?? 'A hook failed.', isBadInput: outcome.status === 'could not run' };
}
