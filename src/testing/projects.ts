import { resolve } from 'node:path';
import { compile } from '../compiler/compile.js';
import type { Program } from '../compiler/program.js';
import type { Cpu } from '../cpu/cpu.js';
import { type ReadOptions, readProject } from '../formats/read-project.js';
import { refreshNotices } from '../modules/in-project.js';
import { InputError } from '../project/errors.js';
import type { Project } from '../project/project.js';
import { Bench } from './bench.js';
import { parseScanTime } from './duration.js';
import { reject } from './errors.js';
import { explainFailuresWith } from './explanation.js';
import { keepCoreFreeFor } from './free-core.js';
import { memo } from './memo.js';
import { mount } from './modules/mount.js';
import { Names } from './names.js';
import { checkOptions, START_OPTIONS, type StartOptions } from './options.js';
import { type Plc, plcOn } from './plc.js';

export interface PlcObserver {
  /** Whether CPUs record which way power has flowed. */
  readonly coverage?: boolean;
  onStart(cpu: Cpu): void;
  onNotice?(text: string): void;
}

const observers = new Set<PlcObserver>();

/** Tells a runner of every CPU that this process starts, however the test came by it. Gives the way to stop. */
export function observePlcs(observer: PlcObserver): () => void {
  observers.add(observer);
  return () => void observers.delete(observer);
}

/** Starts another project in the place of one, as mutation testing does. */
export interface Substitution extends PlcObserver {
  projectFor(original: LoadedProject): LoadedProject;
}

let substitution: Substitution | undefined;

/** While it lasts it is the only observer, so what runs leaves no coverage and no notices. Gives the way to end it. */
export function substitute(next: Substitution): () => void {
  substitution = next;
  // Nobody reads the failures of a mutant.
  const explainer = explainFailuresWith(undefined);
  return () => {
    substitution = undefined;
    explainFailuresWith(explainer);
  };
}

interface Compiled {
  readonly program: Program;
  /** By the aliases, as JSON. */
  names(aliases: string): Names;
}

/** A project that has been read. It is compiled when first started, once for each POU under test. */
export class LoadedProject {
  private readonly compiled = new Map<string | undefined, Compiled | InputError>();
  private readonly warned = new Set<string>();

  constructor(readonly source: Project) {}

  program(pou?: string): Program {
    return this.compiledFor(pou).program;
  }

  start(options: StartOptions = {}): Plc {
    checkOptions(options, START_OPTIONS);
    const { scanTime, onOperationError = 'fail', pou, aliases = {}, modules = [] } = options;
    if (!['fail', 'stop', 'continue'].includes(onOperationError)) {
      reject(`onOperationError cannot be ${onOperationError}.`, 'Use fail, stop or continue.');
    }
    const { program, names } = (substitution?.projectFor(this) ?? this).compiledFor(pou);
    const watching = substitution ? [substitution] : [...observers];
    const bench = new Bench(program, names(JSON.stringify(aliases)), {
      scanMicros: scanTime === undefined ? undefined : parseScanTime(scanTime),
      onOperationError,
      coverage: watching.some(({ coverage }) => coverage),
    });
    for (const module of [modules].flat()) mount(bench, module);
    for (const observer of watching) observer.onStart(bench.cpu);
    // Not sooner, as the test may yet mount a module.
    bench.beforeFirstScan = () => {
      for (const text of refreshNotices(bench.cpu)) this.notify(watching, text);
    };
    return plcOn(bench);
  }

  /** With no runner to print it, a notice is a warning of the process. */
  private notify(watching: readonly PlcObserver[], text: string): void {
    for (const observer of watching) observer.onNotice?.(text);
    if (watching.length > 0 || this.warned.has(text)) return;
    this.warned.add(text);
    process.emitWarning(text, 'MelspecWarning');
  }

  private compiledFor(pou: string | undefined): Compiled {
    const key = pou?.toUpperCase();
    const compiled = this.compiled.get(key) ?? this.compile(pou);
    this.compiled.set(key, compiled);
    if (compiled instanceof InputError) throw compiled;
    return compiled;
  }

  private compile(pou: string | undefined): Compiled | InputError {
    try {
      const program = compile(this.source, { pou });
      keepCoreFreeFor(program);
      return { program, names: memo((aliases) => new Names(program, JSON.parse(aliases))) };
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
}

/** Reads each project once, however many scenarios use it. */
export class ProjectCache {
  private readonly files = new Map<string, Promise<LoadedProject>>();
  private readonly texts = new Map<string, LoadedProject>();

  load(paths: readonly string[], { cpu, code = 'source', encoding }: ReadOptions = {}): Promise<LoadedProject> {
    const key = JSON.stringify([paths.map((path) => resolve(path)), cpu?.toUpperCase(), code, encoding]);
    const project =
      this.files.get(key) ?? readProject(paths, { cpu, code, encoding }).then((source) => new LoadedProject(source));
    this.files.set(key, project);
    return project;
  }

  /** A program that is written in a feature. */
  inline(key: string, read: () => Project): LoadedProject {
    const project = this.texts.get(key) ?? new LoadedProject(read());
    this.texts.set(key, project);
    return project;
  }
}
