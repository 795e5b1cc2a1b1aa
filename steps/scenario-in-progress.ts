import { join } from 'node:path';
import type { ITestCaseHookParameter } from '@cucumber/cucumber';
import { writeVcd } from '../src/explain/vcd.js';
import { InputError, MelspecError } from '../src/project/errors.js';
import { type FeatureFile, partsOf } from '../src/runner/feature-parts.js';
import { refuseLostSteps } from '../src/runner/lost-steps.js';
import { type Participant, SHOWN_BEFORE } from '../src/runner/participant.js';
import type { Plc } from '../src/testing/plc.js';
import type { Scenario } from '../src/testing/scenario.js';
import { traceFileOf } from './trace-file.js';

type Pickle = ITestCaseHookParameter['pickle'];

const soundFiles = new Set<string>();
const shown = new Set<string>();

/** Carries one of Cucumber's scenarios out on a melspec one. */
export class ScenarioInProgress {
  private scenario: Scenario | undefined;
  private stepsTaken = 0;

  constructor(
    private readonly participant: Participant,
    private readonly pickle: Pickle,
    private readonly document: FeatureFile,
  ) {}

  get plc(): Plc {
    return (this.scenario as Scenario).plc;
  }

  async begin(): Promise<void> {
    const { participant, pickle, document } = this;
    try {
      participant.beginTest(`${pickle.name} (${pickle.uri.replaceAll('\\', '/')})`);
      if (!soundFiles.has(pickle.uri)) refuseLostSteps(document);
      soundFiles.add(pickle.uri);
      this.scenario = participant.scenarioIn(pickle.uri);
      await this.scenario.prepare();
    } catch (error) {
      throw this.plain(error);
    }
  }

  async step(text: string, extra?: string | string[][]): Promise<void> {
    this.stepsTaken++;
    const attachments = typeof extra === 'string' ? { docString: extra, place: this.placeOf(extra) } : { table: extra };
    try {
      await (this.scenario as Scenario).do(text, attachments);
    } catch (error) {
      throw this.plain(error);
    }
  }

  end(hasPassed: boolean): void {
    try {
      this.participant.endTest();
      const [folder, bench] = [this.participant.ticket.traces, this.scenario?.bench];
      if (folder !== undefined && bench) writeVcd(bench, join(folder, traceFileOf(this.pickle)));
      if (hasPassed) this.scenario?.finish({ ownSteps: this.stepsTaken < this.pickle.steps.length });
    } catch (error) {
      throw this.plain(error);
    }
  }

  /** To be called after `end`, by a caller who knows that nothing has kept the CPU. */
  retire(): void {
    this.scenario?.bench?.cpu.retire();
  }

  /** Where the text of a doc string starts. */
  private placeOf(content: string): { file: string; line: number } {
    const [id] = this.pickle.steps.find(({ argument }) => argument?.docString?.content === content)?.astNodeIds ?? [];
    const steps = partsOf(this.document).flatMap((part) => ('steps' in part ? part.steps : []));
    return { file: this.pickle.uri, line: (steps.find((step) => step.id === id)?.docString?.location.line ?? 0) + 1 };
  }

  /** Cucumber prints an error's stack, so the user's mistakes get none. A project's errors are told only once. */
  private plain(thrown: unknown): unknown {
    if (!(thrown instanceof MelspecError)) return thrown;
    const error = thrown instanceof InputError && shown.has(thrown.message) ? shownBefore() : thrown;
    if (thrown instanceof InputError) {
      shown.add(thrown.message);
      this.participant.noteErrors(thrown.diagnostics);
    }
    error.stack = error.message;
    return error;
  }
}

function shownBefore(): InputError {
  const message = `The project or the feature cannot be used. ${SHOWN_BEFORE}`;
  return new InputError([{ severity: 'error', code: 'not-run', message, place: {} }]);
}
