import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Measurement, mergeMeasurements } from '../coverage/measurement.js';
import { type CoverageOptions, type CoverageSettings, coverageSettings } from '../coverage/options.js';
import { findSaved, forgetRun, type SavedRun, saveRun } from '../coverage/runs.js';
import { readSaved } from '../coverage/saved.js';
import type { CoverageOutput, CoverageResult } from '../reports/coverage/write-reports.js';
import type { Settings } from './settings.js';
import { measureUnstarted } from './unstarted.js';

/** The project that counts even if no scenario starts it, how projects are read, and what a shard leaves to be checked. */
export type Scope = Pick<Settings, 'project' | 'cpu' | 'code' | 'encoding'> & { readonly changedSince?: string };

/** The coverage of one run, in the process that leads it. It reports only what this run measured. */
export class CoverageRun {
  /** New and empty. Each worker's `Collector` saves into it. */
  readonly folder: string;
  /** What has come without a file. */
  readonly handedOver: Measurement[] = [];
  private readonly settings: CoverageSettings;
  private readonly reportsDir: string;

  /** Refuses bad options. `root` is the folder that the workers' collectors have too. */
  constructor(
    options: CoverageOptions,
    private readonly run: SavedRun,
    private readonly root: string,
    private readonly scope: Scope = {},
  ) {
    // One shard sees only a part, so it leaves the thresholds to `melspec report` unless it is told to check.
    this.settings = coverageSettings(
      run.shard ? { ...options, checkCoverage: options.checkCoverage ?? false } : options,
    );
    this.reportsDir = resolve(this.settings.reportsDir);
    forgetRun(this.reportsDir, run);
    this.folder = mkdtempSync(join(tmpdir(), 'melspec-coverage-'));
  }

  /** Saves, reports and checks. */
  async finish(output: Omit<CoverageOutput, 'root'>): Promise<CoverageResult> {
    const { root, settings } = this;
    const { project, cpu, code, encoding, changedSince } = this.scope;
    const readWith = { cpu: cpu?.toUpperCase(), code: code === 'stored' ? code : undefined, encoding };
    const measured = [...findSaved([this.folder]).flatMap(readSaved), ...this.handedOver];
    this.discard();
    const unstarted = project ? await measureUnstarted(project, readWith, measured, root) : [];
    const measurements = mergeMeasurements([...measured, ...unstarted]).map(({ subject, ...rest }) => ({
      ...rest,
      subject: { ...subject, readWith, changedSince },
    }));
    saveRun(this.reportsDir, this.run, measurements);
    const { writeReports } = await import('../reports/coverage/write-reports.js');
    const result = await writeReports(measurements, settings, { ...output, root });
    if (this.run.shard)
      output.write('This is one shard. `melspec report` merges them all and checks the thresholds.\n');
    return result;
  }

  /** For a run that ends without a report. */
  discard(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
