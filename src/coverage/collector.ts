import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Program } from '../compiler/program.js';
import type { Cpu } from '../cpu/cpu.js';
import type { Project } from '../project/project.js';
import type { Measurement } from './measurement.js';
import { SAVED_SUFFIX, writeSaved } from './saved.js';
import { type Subject, subjectOf } from './subject.js';
import { Tally } from './tally.js';

/** Reading a project's files and hashing it is done once, however many collectors there are. */
const subjects = new WeakMap<Project, { root: string; subject: Subject }>();

/** Adds up what the scenarios of one process reach. */
export class Collector {
  private readonly tallies = new Map<Program, Tally>();

  /** Paths are saved relative to `root`. */
  constructor(private readonly root = process.cwd()) {}

  /** Makes a program count, at 0% if no scenario starts it. */
  include(program: Program): void {
    this.tallyOf(program);
  }

  /** Call it when a scenario is done with a CPU that was started with `coverage`. */
  add(cpu: Pick<Cpu, 'program' | 'probeBytes'>, scenario: string): void {
    this.tallyOf(cpu.program).add(cpu.probeBytes, scenario);
  }

  /** Hands over what has been collected, and starts afresh. */
  take(): Measurement[] {
    const measurements = [...this.tallies.values()].map((tally) => tally.measurement());
    this.tallies.clear();
    return measurements;
  }

  /** Moves what has been collected into a new file in `folder`. */
  save(folder: string): void {
    const measurements = this.take();
    if (measurements.length > 0) writeSaved(join(folder, randomUUID() + SAVED_SUFFIX), measurements);
  }

  private tallyOf(program: Program): Tally {
    const tally = this.tallies.get(program) ?? new Tally(program, this.subjectOf(program.project));
    this.tallies.set(program, tally);
    return tally;
  }

  private subjectOf(project: Project): Subject {
    const { root } = this;
    const known = subjects.get(project);
    const subject = known?.root === root ? known.subject : subjectOf(project, root);
    subjects.set(project, { root, subject });
    return subject;
  }
}
