import { writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Program } from '../compiler/program.js';
import { Collector } from '../coverage/collector.js';
import type { Measurement } from '../coverage/measurement.js';
import { digestOf } from '../coverage/subject.js';
import type { Cpu } from '../cpu/cpu.js';
import type { Diagnostic } from '../project/diagnostic.js';
import { guarded } from '../reports/actions.js';
import { memo } from '../testing/memo.js';
import { observePlcs, ProjectCache } from '../testing/projects.js';
import { Scenario } from '../testing/scenario.js';
import type { ScenarioDefaults } from '../testing/setup.js';
import { noticesOf } from './notices.js';
import type { SHELVES, Ticket } from './run.js';
import { configFolderFor, loadSettings, startOptionsOf } from './settings.js';

/** What a scenario says when an earlier one has shown why their project cannot be used. */
export const SHOWN_BEFORE = 'The first scenario that needed it shows why.';

/** Tells of each path that is asked for, so that even a project that cannot be read is watched. */
class NotingCache extends ProjectCache {
  constructor(private readonly note: (paths: readonly string[]) => void) {
    super();
  }

  override load(...request: Parameters<ProjectCache['load']>): ReturnType<ProjectCache['load']> {
    this.note(request[0]);
    return super.load(...request);
  }
}

/** One process's part in a run: it makes the scenarios, and passes their notices and coverage on to the leader. */
export class Participant {
  /** Stops it from watching the CPUs that this process starts. */
  readonly leave: () => void;
  private readonly projects = new NotingCache((paths) => this.noteSources(paths));
  private readonly collector: Collector | undefined;
  private readonly notes = new Set<string>();
  private readonly programs = new WeakSet<Program>();
  private readonly defaultsFor = memo((file) => this.defaultsIn(dirname(file)));
  private readonly settingsIn = memo((folder) =>
    loadSettings(this.ticket.flags, configFolderFor(folder, this.ticket.root)),
  );
  /** The names of the tests that are running. */
  private readonly tests: string[] = [];
  private started: { readonly cpu: Cpu; readonly test?: string }[] = [];

  constructor(
    readonly ticket: Ticket,
    private readonly remarks = guarded(process.stderr, process.env),
  ) {
    this.collector = ticket.coverage && new Collector(ticket.coverage.root);
    this.leave = observePlcs({
      coverage: this.collector !== undefined,
      onStart: (cpu) => this.observe(cpu),
      onNotice: (text) => this.notify(`notice: ${text}`),
    });
  }

  /** A scenario with the settings that govern a feature or a spec. */
  scenarioIn(file: string): Scenario {
    return new Scenario(this.defaultsFor(file));
  }

  beginTest(name: string): void {
    this.tests.push(name);
  }

  /** A CPU that was started outside any test may serve later ones, so it is counted only at the end. */
  endTest(): void {
    this.tests.pop();
    if (this.tests.length > 0) return;
    for (const { cpu, test } of this.started) if (test !== undefined) this.collector?.add(cpu, test);
    this.started = this.started.filter(({ test }) => test === undefined);
  }

  /** Only text crosses from a worker to Cucumber's leader, and annotations need the places. */
  noteErrors(diagnostics: readonly Diagnostic[]): void {
    this.note('errors', JSON.stringify(diagnostics));
  }

  /** A participant in the leader's own process can `handOver` its coverage, and spare both of them a file. */
  saveCoverage(handOver?: (measurements: Measurement[]) => void): void {
    for (const { cpu, test = 'outside any test' } of this.started.splice(0)) this.collector?.add(cpu, test);
    if (handOver) handOver(this.collector?.take() ?? []);
    else if (this.ticket.coverage) this.collector?.save(this.ticket.coverage.folder);
  }

  private defaultsIn(folder: string): ScenarioDefaults {
    const settings = this.settingsIn(folder);
    const { project, cpu, code, encoding } = settings;
    const { flags } = this.ticket;
    return {
      ...startOptionsOf(settings),
      project,
      cpu,
      code,
      encoding,
      folder,
      overridingProject: flags.project,
      overridingCpu: flags.cpu,
      projects: this.projects,
      onNotice: (text) => this.notify(`notice: ${text}`),
    };
  }

  private observe(cpu: Cpu): void {
    const { program } = cpu;
    if (this.collector) this.started.push({ cpu, test: this.tests.at(-1) });
    if (this.programs.has(program)) return;
    this.programs.add(program);
    this.noteSources(program.project.files);
    for (const text of noticesOf(program.diagnostics)) this.notify(text);
  }

  private noteSources(paths: readonly string[]): void {
    for (const path of paths) this.note('sources', resolve(path));
  }

  private notify(text: string): void {
    if (this.note('notices', text)) this.remarks.write(`${text}\n`);
  }

  /** Gives whether the note is new to the whole run: of all the workers, only one can create its file. */
  private note(shelf: (typeof SHELVES)[number], text: string): boolean {
    if (this.notes.has(text)) return false;
    this.notes.add(text);
    const { scratch } = this.ticket;
    if (scratch === undefined) return true;
    try {
      writeFileSync(join(scratch, shelf, digestOf(text)), text, { flag: 'wx' });
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'EEXIST';
    }
  }
}
