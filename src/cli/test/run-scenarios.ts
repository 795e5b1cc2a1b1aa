import { defineSteps } from '../../../steps/define-steps.js';
import { explainFailure } from '../../explain/explain.js';
import { MelspecError } from '../../project/errors.js';
import { countOf } from '../../project/suggest.js';
import { Participant } from '../../runner/participant.js';
import type { Run } from '../../runner/run.js';
import { explainFailuresWith } from '../../testing/explanation.js';
import { LongRun } from '../long-run.js';
import { bundledCucumber } from '../suite/bundled-cucumber.js';
import {
  type Cucumber,
  type CucumberPlan,
  installedCucumber,
  requireScenarios,
  startCucumber,
} from '../suite/cucumber.js';
import type { Formats } from '../suite/formats.js';
import { type Outcome, Outcomes } from '../suite/outcomes.js';
import { EXIT, type ExitStatus, type Terminal } from '../terminal.js';
import { badInputs, ScenarioReport } from './scenario-report.js';

interface Plan extends Omit<CucumberPlan, 'cucumber'> {
  readonly run: Run;
  /** The files with the user's own steps. */
  readonly imports: readonly string[];
  readonly formats: Formats;
  onFinish(outcomes: readonly Outcome[]): void;
}

/** Runs Cucumber, and reports on each scenario. */
export async function runScenarios(plan: Plan, terminal: Terminal): Promise<ExitStatus> {
  const cucumber = await cucumberFor(plan);
  const report = plan.formats.stdout === undefined ? new ScenarioReport(terminal) : undefined;
  const outcomes = new Outcomes((outcome) => report?.add(outcome));
  const progress = (): string => `${outcomes.finished.length} of ${countOf(outcomes.expected, 'scenario')} done`;
  // Cucumber's own formats leave half-written lines on the screen, which a progress line would wipe out.
  const longRun = new LongRun(terminal, progress, report !== undefined || !process.stdout.isTTY);
  const { success, remarks } = await startCucumber({ ...plan, cucumber }, (envelope) => {
    longRun.makeWay();
    outcomes.take(envelope);
  }).finally(() => longRun.close());

  const { finished, expected, syntaxErrors } = outcomes;
  if (syntaxErrors.length === 0) terminal.err.write(remarks);
  requireScenarios(outcomes, plan.selection);
  if (report || plan.formats.isForMachine) for (const reason of badInputs(finished)) terminal.warn(reason);
  report?.finish(finished);
  if (finished.length < expected) throw new MelspecError(`Only ${finished.length} of ${expected} scenarios were run.`);
  plan.onFinish(finished);
  if (finished.some(({ status }) => status === 'could not run')) return EXIT.unusable;
  return success ? EXIT.passed : EXIT.failed;
}

async function cucumberFor({ run, ticket, imports, formats, selection: { parallel = 0 } }: Plan): Promise<Cucumber> {
  const hasFormatter = [formats.stdout ?? 'junit', ...Object.values(formats.files)].some((each) => each !== 'junit');
  if (imports.length > 0 || hasFormatter || parallel > 1) return installedCucumber(imports);
  explainFailuresWith(explainFailure);
  return bundledCucumber((builder) => defineSteps(builder, new Participant(ticket), run));
}
