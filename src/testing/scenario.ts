import type { Bench } from './bench.js';
import type { Attachments } from './commands/command.js';
import { parseChain, perform } from './commands/parse.js';
import { reject } from './errors.js';
import { requireExpectation, requireKnownStop, unnoticedStop } from './guards.js';
import { benchOf, type Plc } from './plc.js';
import type { LoadedProject } from './projects.js';
import { type ScenarioDefaults, Setup } from './setup.js';

/** One scenario, whatever runs it: set-up commands, then a fresh CPU and all the others. */
export class Scenario {
  private readonly setup: Setup;
  private project: (() => LoadedProject) | undefined;
  private started: Plc | undefined;
  private hasOwnSteps = false;

  constructor(private readonly defaults: ScenarioDefaults) {
    this.setup = new Setup(defaults);
  }

  /** Reads the project, so that `plc` need not wait. A problem with it is raised when the CPU starts. */
  async prepare(): Promise<void> {
    this.project = await this.setup.load();
  }

  /** For a user's own steps, which may check things in ways that melspec cannot see. */
  get plc(): Plc {
    this.hasOwnSteps = true;
    return this.start();
  }

  /** Undefined until the CPU has started. */
  get bench(): Bench | undefined {
    return this.started && benchOf(this.started);
  }

  async do(text: string, attachments: Attachments = {}): Promise<void> {
    for (const step of parseChain(text, attachments)) {
      const { configure } = step.command;
      if (configure && !this.started) {
        configure(this.setup, step.args, step.attachments);
        await this.prepare();
      } else {
        if (!this.project) await this.prepare();
        perform(benchOf(this.start()), step);
      }
    }
  }

  /** To be called when every step has passed. `ownSteps` says that some were not melspec's. */
  finish({ ownSteps = false }: { readonly ownSteps?: boolean } = {}): void {
    const { bench } = this;
    bench?.raisePendingError();
    if (bench) requireKnownStop(bench);
    const stop = bench && unnoticedStop(bench);
    if (stop) this.defaults.onNotice?.(stop);
    if (ownSteps || this.hasOwnSteps) return;
    // A project that cannot be read matters more than a missing expectation.
    if (!bench && this.setup.hasProgram) this.project?.().program(this.setup.options.pou);
    requireExpectation(bench ?? { expectations: 0, invariants: [] });
  }

  private start(): Plc {
    const project = this.project ?? reject('The project has not been read yet.', 'Use the PLC in a step.');
    this.started ??= project().start(this.setup.options);
    return this.started;
  }
}
