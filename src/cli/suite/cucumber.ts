/** Cucumber's API, with the user's file names and melspec's wording. */

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Writable } from 'node:stream';
import type { IRunOptions, IRunResult, runCucumber } from '@cucumber/cucumber/api';
import { globSync } from 'tinyglobby';
import { InputError, MelspecError, refuse } from '../../project/errors.js';
import { userFramesIn } from '../../project/user-frames.js';
import { guarded } from '../../reports/actions.js';
import { refuseLostSteps } from '../../runner/lost-steps.js';
import { TICKET_VARIABLE, type Ticket } from '../../runner/run.js';
import { type FeatureFiles, literally } from './feature-files.js';
import type { Formats } from './formats.js';
import type { Envelope, Outcomes } from './outcomes.js';

/** Which scenarios run, and in how many workers. */
export interface Selection {
  readonly tags?: string[];
  readonly name?: string[];
  readonly parallel?: number;
  readonly shard?: { readonly index: number; readonly count: number };
}

export interface Cucumber {
  readonly run: typeof runCucumber;
  /** The steps to import, or those that are defined already. */
  readonly support: IRunOptions['support'];
}

export interface CucumberPlan {
  readonly ticket: Ticket;
  readonly files: FeatureFiles;
  readonly cucumber: Cucumber;
  readonly selection: Selection;
  readonly formats?: Formats;
  /** Finds the scenarios and their steps, and runs nothing. */
  readonly dryRun?: boolean;
}

/** With melspec's steps and the user's. A process can import them once, as that is when they are defined. */
export async function installedCucumber(imports: readonly string[]): Promise<Cucumber> {
  const ownSteps = createRequire(import.meta.url).resolve('melspec/steps');
  const importPaths = [ownSteps, ...imports.flatMap(stepFiles)].map(literally);
  return { run: (await import('@cucumber/cucumber/api')).runCucumber, support: { importPaths } };
}

/** Cucumber's remarks are held back, as melspec words the commonest of them itself. */
export async function startCucumber(
  plan: CucumberPlan,
  onEnvelope: (envelope: Envelope) => void,
): Promise<IRunResult & { readonly remarks: string }> {
  process.env[TICKET_VARIABLE] = JSON.stringify(plan.ticket);
  let remarks = '';
  const environment = {
    stdout: streamFor(plan.formats?.stdout),
    stderr: streamTo((text) => (remarks += text)),
  };
  const result = await plan.cucumber
    .run(optionsOf(plan), environment, (envelope) => {
      restoreFileName(envelope, plan.files);
      onEnvelope(envelope);
    })
    .catch(refuseToStart);
  return { ...result, remarks };
}

/** Refuses features that Gherkin cannot read or would partly drop, and a run of no scenarios. */
export function requireScenarios({ syntaxErrors, idleFiles, expected }: Outcomes, selection: Selection): void {
  if (syntaxErrors.length > 0) throw new InputError(syntaxErrors.filter(isFirstInItsFile));
  // The steps check the other files.
  for (const file of idleFiles) refuseLostSteps(file);
  if (expected === 0) refuseEmptyRun(selection);
}

function optionsOf({ files, cucumber, formats, selection, dryRun = false }: CucumberPlan): IRunOptions {
  const { tags = [], name = [], parallel = 0, shard } = selection;
  const reports = Object.entries(formats?.files ?? {}).filter(([, format]) => format !== 'junit');
  return {
    sources: {
      paths: files.patterns,
      defaultDialect: 'en',
      names: name.map(textOrPattern),
      tagExpression: tags.length > 1 ? tags.map((each) => `(${each})`).join(' and ') : (tags[0] ?? ''),
      order: 'defined',
      shard: shard && `${shard.index}/${shard.count}`,
    },
    support: cucumber.support,
    runtime: {
      parallel: parallel > 1 ? parallel : 0,
      strict: true,
      filterStacktraces: true,
      ...{ dryRun, failFast: false, retry: 0, retryTagFilter: '', worldParameters: {} },
    },
    formats: { stdout: formats?.stdout ?? 'rerun', files: Object.fromEntries(reports), publish: false, options: {} },
  };
}

/** Cucumber passes over a path that leads nowhere. */
function stepFiles(path: string): string[] {
  const found = existsSync(path) ? [path] : globSync(path.replaceAll('\\', '/'));
  return found.length > 0
    ? found
    : refuse('file-not-found', 'There is no such file of steps.', undefined, { file: path });
}

/** A name such as "Stop (NC)" is meant as it stands, though Cucumber takes a regular expression. */
function textOrPattern(name: string): string {
  const text = name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  try {
    return `${text}|${new RegExp(name).source}`;
  } catch {
    return text;
  }
}

/** melspec writes JUnit itself. The other formats ask a real terminal for its width and its colours. */
function streamFor(format: string | undefined): Writable {
  if (format === undefined || format === 'junit') return streamTo(() => {});
  const sink = guarded(process.stdout, process.env);
  return sink === process.stdout ? process.stdout : streamTo((text) => sink.write(text));
}

function streamTo(write: (text: string) => unknown): Writable {
  return new Writable({
    write(chunk, _encoding, done) {
      write(String(chunk));
      done();
    },
  });
}

/** Every later listener gets this same message, so reports and steps see the user's file and not a copy. */
function restoreFileName({ source, gherkinDocument, pickle, parseError }: Envelope, files: FeatureFiles): void {
  const message: { uri?: string } | undefined = source ?? gherkinDocument ?? pickle ?? parseError?.source;
  if (message?.uri) message.uri = files.nameOf(message.uri);
}

/** One slip makes Gherkin complain of every line after it. */
const isFirstInItsFile = (error: { place: { file?: string } }, at: number, all: (typeof error)[]): boolean =>
  all[at - 1]?.place.file !== error.place.file;

const FILE_AND_LINE = /((?:file:|\/|[A-Z]:\\).*:\d+):\d+\)?$/m;

/** What Cucumber throws comes from a tag expression, a formatter or a user's own steps. */
function refuseToStart(error: Error & { code?: string }): never {
  if (error instanceof MelspecError) throw error;
  const causes = [error, error.cause].flatMap((each) => (each instanceof Error ? each.message : []));
  const line = FILE_AND_LINE.exec(userFramesIn(error.stack ?? '').join('\n'))?.[1];
  const fix =
    error.code === 'ERR_UNKNOWN_FILE_EXTENSION'
      ? 'Steps in TypeScript need Node 22.18 or later, or tsx with NODE_OPTIONS set to "--import tsx".'
      : line && `See ${line}.`;
  return refuse('cucumber', causes.join(': '), fix);
}

function refuseEmptyRun({ tags, name, shard }: Selection): never {
  const filters = [tags && '--tags', name && '--name', shard && '--shard'].filter((flag) => flag !== undefined);
  const fix =
    filters.length > 0
      ? `None is left after ${filters.join(' and ')}.`
      : 'A feature needs a line that begins with "Scenario:", and file:line must point at such a line.';
  return refuse('no-scenario', 'No scenarios found.', fix);
}
