/** A test's view of a compiled program: any name, and any ST condition. */

import { Cell } from '../instructions/core/cell.js';
import type { Body, Expr } from '../ir/ir.js';
import type { Location } from '../ir/location.js';
import { refuse } from '../project/errors.js';
import type { Pou } from '../project/project.js';
import { listOf } from '../project/suggest.js';
import type { Compilation } from './compilation.js';
import type { PouInstance } from './labels/instances.js';
import { evaluateText } from './st/evaluate-text.js';
import { Evaluator, type Names } from './st/evaluator.js';
import { readDevice } from './st/names.js';
import { describeValue, isOperand, type Stored, type Value } from './value.js';
import { PLAIN } from './wasm/linkage.js';
import { writeModule } from './wasm/module.js';

export interface Condition {
  /** Its one export leaves the answer at `result`, a BOOL. */
  readonly module: WebAssembly.Module;
  readonly result: Location;
  /** The IR that the module was made from. */
  readonly body: Body;
  /** In the order in which the text names them. */
  readonly variables: readonly Stored[];
}

/** Names that a caller has already resolved, such as quoted comments, by upper-case placeholder. */
export type Bindings = ReadonlyMap<string, Value>;

/** The mutants of a project are asked the same conditions, and a module costs far more than its bytes. */
const modules = new Map<string, WebAssembly.Module>();
const MOST_MODULES = 1000;

function moduleOf(body: Body): WebAssembly.Module {
  const bytes = writeModule([{ name: 'condition', sections: [{ body }] }], PLAIN, { size: 0, probeBase: 0 });
  const key = bytes.join();
  const module = modules.get(key) ?? new WebAssembly.Module(bytes);
  if (modules.size >= MOST_MODULES) modules.clear();
  modules.set(key, module);
  return module;
}

export class Inspector {
  private readonly programs: readonly PouInstance[];
  private readonly underTest: PouInstance | undefined;
  private readonly result: Location;

  constructor(
    private readonly compilation: Compilation,
    running: ReadonlySet<Pou>,
    pouUnderTest: Pou | undefined,
  ) {
    const standalone = [...running].filter((pou) => pou.kind !== 'function-block' || pou === pouUnderTest);
    this.programs = standalone.map((pou) => compilation.instanceOf(pou));
    this.underTest = this.programs.find(({ pou }) => pou === pouUnderTest);
    this.result = compilation.at.layout.cell('condition', 'BOOL', 4, 'bench');
  }

  /** The labels and programs that a test can name without a path. */
  get names(): string[] {
    const locals = this.owners.flatMap(({ pou }) => pou.labels.map(({ name }) => name));
    return [...this.compilation.globals.names(), ...this.programs.map(({ text }) => text), ...locals];
  }

  /** A device, an address, a label path or a constant. A variable's `location.index` is set if it moves at run time. */
  resolve(text: string, bindings?: Bindings): Value {
    // Plain names need no parser.
    const found = /^[^\s.[(]+$/.test(text) ? (this.find(text, bindings) ?? this.device(text)) : undefined;
    return found ?? this.evaluate(text, bindings, [], (value) => value).outcome;
  }

  condition(text: string, bindings?: Bindings): Condition {
    const { at } = this.compilation;
    const variables: Stored[] = [];
    const { body } = this.evaluate(text, bindings, variables, (value, { typing }) => {
      if (!isOperand(value) || !typing.fits(value, 'BOOL')) {
        refuse(
          'type-mismatch',
          `${text} is ${describeValue(value)}, not a condition.`,
          `Compare it, as in ${text} > 0.`,
        );
      }
      new Cell(at, this.result, 'BOOL').write(typing.read(value, 'BOOL', text));
    });
    return { module: moduleOf(body), result: this.result, body, variables };
  }

  /** For a variable that moves at run time: leaves its `location.index` at `result`, as a DINT. */
  index(text: string): Condition {
    const { at } = this.compilation;
    const { body } = this.evaluate(text, undefined, [], (value) => {
      const { index } = new Cell(at, (value as Stored).location, 'BOOL').guarded();
      new Cell(at, this.result, 'DINT').write(index as Expr);
    });
    return { module: moduleOf(body), result: this.result, body, variables: [] };
  }

  private get owners(): readonly PouInstance[] {
    return this.underTest ? [this.underTest] : this.programs.filter(({ pou }) => pou.kind === 'program');
  }

  private device(text: string): Value | undefined {
    return /^@|\\.*Z/i.test(text) ? undefined : this.quietly(text, () => readDevice(this.compilation.at, text)).outcome;
  }

  private evaluate<Outcome>(
    text: string,
    bindings: Bindings | undefined,
    variables: Stored[],
    use: (value: Value, evaluator: Evaluator) => Outcome,
  ): { body: Body; outcome: Outcome } {
    const scope: Names = {
      names: () => this.names,
      has: (name) => this.candidates(name, bindings).length > 0,
      find: (name) => this.find(name, bindings),
      notice: (value) => value.kind === 'variable' && variables.push(value),
    };
    const evaluator = new Evaluator(this.compilation, scope, 'condition');
    return this.quietly(text, () => use(evaluateText(evaluator, text), evaluator));
  }

  /** What a test reads does not count as a use by the program. */
  private quietly<Outcome>(text: string, work: () => Outcome): { body: Body; outcome: Outcome } {
    const { at } = this.compilation;
    let outcome: Outcome | undefined;
    const body = at.code.capture(() => {
      at.enter({ place: { pou: 'the test' }, text, live: false });
      at.code.attempt(() => {
        outcome = work();
      });
    });
    return { body, outcome: outcome as Outcome };
  }

  private find(name: string, bindings: Bindings | undefined): Value | undefined {
    const found = this.candidates(name, bindings);
    if (found.length <= 1) return found[0];
    return refuse(
      'ambiguous-name',
      `Several programs have a label ${name}.`,
      `Write ${listOf(
        found.map(({ text }) => text),
        'or',
      )}.`,
    );
  }

  /** The POU under test comes first, then the globals, the programs, and the programs' own labels. */
  private candidates(name: string, bindings: Bindings | undefined): Value[] {
    const key = name.toUpperCase();
    const own = this.underTest?.members.get(key);
    const first =
      bindings?.get(key) ??
      (own && { ...own, text: name }) ??
      this.compilation.globals.find(name) ??
      this.programs.find(({ text }) => text.toUpperCase() === key);
    return first ? [first] : this.owners.flatMap(({ members }) => members.get(key) ?? []);
  }
}
