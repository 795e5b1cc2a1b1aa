import { naturally } from '../project/lists.js';
import { type Goal, mergeGoals } from './goals.js';
import type { Subject } from './subject.js';

/** What some scenarios did to one project. Plain data. */
export interface Measurement {
  readonly subject: Subject;
  readonly goals: readonly Goal[];
  readonly scenarios: readonly ScenarioRecord[];
}

export interface ScenarioRecord {
  readonly name: string;
  /** In base64, one bit for each block of the project: whether the scenario energised an output of it, or ran it. */
  readonly blocks: string;
}

interface Merged {
  readonly subject: Subject;
  goals: readonly Goal[];
  readonly scenarios: Map<string, string>;
}

/** One measurement for each project. The result does not depend on how the scenarios were shared out. */
export function mergeMeasurements(all: readonly Measurement[]): Measurement[] {
  const projects = new Map<string, Merged>();
  for (const { subject, goals, scenarios } of all.filter((each) => !isSuperseded(each, all))) {
    const merged: Merged = projects.get(subject.fingerprint) ?? { subject, goals: [], scenarios: new Map() };
    projects.set(subject.fingerprint, merged);
    merged.goals = merged.goals.concat(goals);
    for (const { name, blocks } of scenarios) merged.scenarios.set(name, union(blocks, merged.scenarios.get(name)));
  }
  const orderOf = ({ project, fingerprint }: Subject): string =>
    `${project.pous[0]?.place.file} ${project.pous[0]?.place.line} ${project.cpu} ${fingerprint}`;
  return [...projects.values()]
    .sort((a, b) => naturally(orderOf(a.subject), orderOf(b.subject)))
    .map(({ subject, goals, scenarios }) => ({
      subject,
      goals: mergeGoals(goals),
      scenarios: [...scenarios].sort(([a], [b]) => naturally(a, b)).map(([name, blocks]) => ({ name, blocks })),
    }));
}

/** A project that is only there to count at 0% gives way to scenarios that ran its POUs, perhaps on another CPU. */
function isSuperseded({ subject, scenarios }: Measurement, all: readonly Measurement[]): boolean {
  if (scenarios.length > 0 || subject.project.pous.length === 0) return false;
  const started = all.filter((other) => other.scenarios.length > 0).map((other) => other.subject);
  if (started.some(({ fingerprint }) => fingerprint === subject.fingerprint)) return false;
  const files = new Set<string | undefined>(started.flatMap(({ project }) => project.files));
  return subject.project.pous.every(({ place }) => files.has(place.file));
}

function union(bits: string, others: string | undefined): string {
  if (others === undefined) return bits;
  const bytes = Buffer.from(bits, 'base64');
  for (const [position, byte] of Buffer.from(others, 'base64').entries())
    bytes[position] = byte | (bytes[position] ?? 0);
  return bytes.toString('base64');
}
