import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Measurement } from '../coverage/measurement.js';
import type { SavedRun } from '../coverage/runs.js';
import type { Diagnostic } from '../project/diagnostic.js';
import { Actions, guarded, type Sink } from '../reports/actions.js';
import type { CoverageResult } from '../reports/coverage/write-reports.js';
import { wantsColour } from './colour.js';
import { CoverageRun } from './coverage-run.js';
import type { Settings } from './settings.js';

/** All that a worker needs to take part in a run. It is plain data, so that it can cross to another process. */
export interface Ticket {
  readonly flags: Settings;
  /** Where the config is looked for first. */
  readonly root: string;
  /** Where the workers leave notes. Absent when no process leads the run. */
  readonly scratch?: string;
  /** Absent when coverage is off. */
  readonly coverage?: { readonly folder: string; readonly root: string };
  /** The folder in which each scenario leaves a VCD file. */
  readonly traces?: string;
  /** A step that nobody defines fails with the nearest commands, and not with Cucumber's offer of JavaScript. */
  readonly explainsUndefinedSteps?: boolean;
}

/** The variable that carries the ticket to Cucumber's workers. */
export const TICKET_VARIABLE = 'MELSPEC_RUN';

/** The kinds of note, each a folder in `scratch`. */
export const SHELVES = ['notices', 'sources', 'errors'] as const;

/** One run of tests, in the process that leads it. */
export class Run {
  readonly scratch = mkdtempSync(join(tmpdir(), 'melspec-'));
  private coverage: { readonly run: CoverageRun; readonly root: string } | undefined;

  constructor(
    private readonly flags: Settings = {},
    private readonly root = '.',
  ) {
    for (const shelf of SHELVES) mkdirSync(join(this.scratch, shelf));
    process.once('exit', this.close);
  }

  /** To be called before the ticket is handed out. */
  measureCoverage({ config, coverage = {}, ...scope }: Settings, kind: SavedRun, changedSince?: string): void {
    const root = resolve(config === undefined ? this.root : dirname(config));
    this.coverage = { run: new CoverageRun(coverage, kind, root, { ...scope, changedSince }), root };
  }

  get ticket(): Ticket {
    const { flags, root, scratch, coverage } = this;
    return { flags, root, scratch, coverage: coverage && { folder: coverage.run.folder, root: coverage.root } };
  }

  /** The PLC files and folders that the workers have asked for, as absolute paths. */
  get sources(): string[] {
    return this.notesOn('sources');
  }

  /** What has kept scenarios from running. */
  get errors(): Diagnostic[] {
    return this.notesOn('errors').flatMap((note) => JSON.parse(note) as Diagnostic[]);
  }

  readonly takeCoverage = (measurements: readonly Measurement[]): void => {
    this.coverage?.run.handedOver.push(...measurements);
  };

  /** Undefined when coverage is off. */
  async reportCoverage(out: Sink, colour: boolean, actions: Actions): Promise<CoverageResult | undefined> {
    if (this.coverage) out.write('\n');
    return this.coverage?.run.finish({ write: (text) => out.write(text), colour, actions });
  }

  /** For a runner that has the process to itself. Gives whether the thresholds, if any, are met. */
  async reportCoverageTo(stream: Sink): Promise<boolean> {
    const { env } = process;
    const result = await this.reportCoverage(guarded(stream, env), wantsColour(), new Actions(stream, env));
    return !result?.shortfalls.length;
  }

  private notesOn(shelf: (typeof SHELVES)[number]): string[] {
    const folder = join(this.scratch, shelf);
    return readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    this.coverage?.run.discard();
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  };
}
