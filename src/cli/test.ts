import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { globSync } from 'tinyglobby';
import { findFiles } from '../formats/find-files.js';
import { MelspecError } from '../project/errors.js';
import { Run } from '../runner/run.js';
import { CONFIG_FILE, type Settings } from '../runner/settings.js';
import type { ChangeGate } from './changed-since.js';
import { addCoverageFlags, CHANGED_SINCE_FLAG, type CoverageFlags, coverageFromFlags } from './flags/coverage.js';
import { collect } from './flags/project.js';
import { addSuiteFlags, type SuiteFlags, suiteOf } from './flags/suite.js';
import type { Selection } from './suite/cucumber.js';
import { findFeatures } from './suite/feature-files.js';
import { readFormats } from './suite/formats.js';
import type { Outcome } from './suite/outcomes.js';
import { EXIT, type ExitStatus, type Terminal } from './terminal.js';
import { stoppedRun, writeJunit } from './test/junit.js';
import { reportToActions } from './test/on-actions.js';
import { runScenarios } from './test/run-scenarios.js';
import { isRound, reportWatchedPaths, watchAndRerun } from './test/watch.js';

interface Flags extends SuiteFlags, CoverageFlags, Selection {
  readonly format?: string[];
  readonly junit?: string;
  readonly trace?: string | true;
  readonly watch?: boolean;
}

const MOST_WORKERS = 64;
const TRACES = 'traces';

export function define(command: Command): void {
  addSuiteFlags(command)
    .option('-w, --watch', 'Run again whenever the project or a feature changes')
    .option('--parallel <workers>', 'Run scenarios side by side', workers)
    .option('--shard <part/parts>', 'Run one part of the scenarios, as in 1/3', shard)
    .option('-f, --format <name[:file]>', "One of Cucumber's formats, as in html:report.html; may be repeated", collect)
    .option('--junit <file>', 'Write a JUnit report')
    .option('--trace [folder]', `Write each scenario as a VCD file (default folder: "${TRACES}")`, traceFolder);
  addCoverageFlags(command);
  command.option(...CHANGED_SINCE_FLAG);
}

/** A feature that follows the flag would be taken for its folder. */
function traceFolder(path: string): string {
  const holdsFeatures =
    statSync(path, { throwIfNoEntry: false })?.isDirectory() && globSync('**/*.feature', { cwd: path }).length > 0;
  if (!holdsFeatures && !/\.feature(:\d+)*$/i.test(path)) return path;
  throw new InvalidArgumentError('That is where features are. Put --trace after them, or give it a folder of its own.');
}

function workers(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MOST_WORKERS) return Number(text);
  throw new InvalidArgumentError(`Give a number of workers, up to ${MOST_WORKERS}.`);
}

function shard(text: string): Selection['shard'] {
  const [index = 0, count = 0] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Write 1/3 for the first of three parts.');
}

export async function run(paths: string[], flags: Flags, terminal: Terminal): Promise<ExitStatus> {
  const formats = await readFormats([
    ...(flags.format ?? []),
    ...(flags.junit === undefined ? [] : [`junit:${flags.junit}`]),
  ]);
  const { overrides, settings, features } = suiteOf(paths, flags, coverageFromFlags(flags));
  const imports = settings.import ?? [];
  const inputs = [settings.config ?? CONFIG_FILE, ...features, ...imports, ...(settings.project ?? [])];
  const traces = flags.trace === true ? TRACES : flags.trace;
  if (flags.watch && !isRound()) {
    return watchAndRerun(
      inputs,
      [...Object.keys(formats.files), settings.coverage?.reportsDir ?? 'coverage', traces ?? TRACES],
      terminal,
    );
  }

  const run = new Run(overrides);
  const forPeople = formats.isForMachine ? terminal.aside() : terminal;
  let outcomes: readonly Outcome[] = [];
  const onFinish = (finished: readonly Outcome[]): void => {
    outcomes = finished;
    reportToActions(forPeople.actions, finished, run.errors);
  };
  try {
    if (flags.project) findFiles(flags.project);
    const files = findFeatures(features, run.scratch, settings.encoding);
    const gate = await changeGateOf(flags, settings);
    if (settings.coverage?.enabled) {
      const { shard } = flags;
      run.measureCoverage(settings, { runner: 'cucumber', shard }, shard && gate?.revision.commit);
    }
    const plan = {
      run,
      ticket: { ...run.ticket, traces, explainsUndefinedSteps: true },
      files,
      imports,
      formats,
      selection: flags,
      onFinish,
    };
    const status = await runScenarios(plan, terminal);
    if (status === EXIT.unusable) return status;
    const coverage = await run.reportCoverage(forPeople.out, forPeople.colour, forPeople.actions);
    if (!coverage) return status;
    if (gate && flags.shard) forPeople.print('It checks the changed blocks too.');
    const areChangesCovered = !gate || flags.shard !== undefined || (await gate.check(coverage.report, forPeople));
    return areChangesCovered && coverage.shortfalls.length === 0 ? status : EXIT.failed;
  } catch (error) {
    outcomes = [...outcomes, stoppedRun((error as Error).message)];
    throw error;
  } finally {
    writeJunit(outcomes, formats, terminal);
    reportWatchedPaths([...inputs, ...run.sources]);
    run.close();
  }
}

async function changeGateOf({ changedSince }: Flags, { config, coverage }: Settings): Promise<ChangeGate | undefined> {
  if (changedSince === undefined) return undefined;
  if (!coverage?.enabled) throw new MelspecError('--changed-since needs coverage. Leave out --no-coverage.');
  const { ChangeGate } = await import('./changed-since.js');
  return new ChangeGate(changedSince, dirname(config ?? '.'));
}
