import { computed } from '../../instructions/core/operand.js';
import { elementCount, innermost, isArray, isScalar, isString, type Scalar } from '../../ir/data-type.js';
import { InputError, refuse } from '../../project/errors.js';
import { isConstant, isRetained } from '../../project/label-classes.js';
import { sameName } from '../../project/names.js';
import type { Label } from '../../project/project.js';
import { didYouMean } from '../../project/suggest.js';
import type { Compilation } from '../compilation.js';
import { LIMITS } from '../limits.js';
import { placeRefusal } from '../problems.js';
import { evaluateText } from '../st/evaluate-text.js';
import { Evaluator, type Names } from '../st/evaluator.js';
import { readDevice } from '../st/names.js';
import { describeValue, type Instance, isOperand, type Stored, type Value } from '../value.js';
import { initialise } from './initial-value.js';
import { instantiate } from './instances.js';
import { faultsOf } from './label-rules.js';
import { subscriptsAt } from './shape.js';
import { allocate } from './storage.js';

/** The global labels, or those of one program, function or instance. Each is declared when it is first asked for. */
export class Scope implements Names {
  readonly evaluator: Evaluator;
  /** While a macro is expanded, the caller's variables that stand for its pins. */
  substitutes: ReadonlyMap<string, Stored> | undefined;
  private readonly labels = new Map<string, Label>();
  /** A refusal is kept, and given again for each use, so that one mistake gives one message. */
  private readonly values = new Map<string, Value | InputError | 'declaring'>();
  private depth = 0;

  constructor(
    private readonly compilation: Compilation,
    labels: readonly Label[],
    /** What stands before a label's name in its path. */
    private readonly prefix = '',
    private readonly outer?: Scope,
    /** The function blocks whose instances this one is inside. */
    readonly within: readonly string[] = [],
  ) {
    this.evaluator = new Evaluator(compilation, this);
    for (const label of labels) {
      const { name, place } = label;
      const key = name.toUpperCase();
      if (!this.labels.has(key)) this.labels.set(key, label);
      else compilation.problems.error('duplicate-name', `${name} is declared twice.`, 'Rename one.', place);
    }
  }

  names(): string[] {
    return [...[...this.labels.values()].map(({ name }) => name), ...(this.outer?.names() ?? [])];
  }

  has(name: string): boolean {
    return this.labels.has(name.toUpperCase()) || (this.outer?.has(name) ?? false);
  }

  /** As the body of the POU sees it. */
  find(name: string): Value | undefined {
    const label = this.labels.get(name.toUpperCase());
    if (!label) return this.outer?.find(name);
    const value = this.substitutes?.get(name.toUpperCase()) ?? this.valueOf(label);
    if (value.kind !== 'variable') return value;
    const readOnly = label.class === 'VAR_INPUT' ? 'it is an input of this POU' : value.readOnly;
    return { ...value, text: label.name, readOnly };
  }

  /** Declares every label, and gives those without a mistake by upper-case name. */
  declareAll(): Map<string, Value> {
    const members = new Map<string, Value>();
    for (const [key, label] of this.labels) {
      const value = this.compilation.problems.guard(label.place, () => this.valueOf(label));
      if (value) members.set(key, value);
    }
    return members;
  }

  /** The function block that a ladder or a diagram calls. */
  instance(text: string, typeName: string): Instance {
    const isPath = /[.[]/.test(text);
    const value = this.find(text) ?? (isPath ? evaluateText(this.evaluator, text) : undefined);
    if (!value)
      refuse(
        'unknown-name',
        `${text} is not declared.`,
        didYouMean(text, this.names()) ?? `Declare it as ${typeName}.`,
      );
    if (value.kind === 'instance' && sameName(value.typeName, typeName)) return value;
    return refuse('type-mismatch', `${text} is ${describeValue(value)}, not of ${typeName}.`, 'Check its declaration.');
  }

  private valueOf(label: Label): Value {
    const key = label.name.toUpperCase();
    let value = this.values.get(key);
    if (value === 'declaring')
      refuse('recursion', `${label.name} is defined by itself.`, 'Give it a plain value.', label.place);
    if (!value) {
      this.values.set(key, 'declaring');
      try {
        if (++this.depth > LIMITS.nesting) {
          refuse('too-deep', `Labels are defined by each other more than ${LIMITS.nesting} deep.`, 'Use plain values.');
        }
        value = this.declare(label);
      } catch (error) {
        value = placeRefusal(error, label.place);
      }
      this.depth--;
      this.values.set(key, value);
    }
    if (value instanceof InputError) throw value;
    return value;
  }

  private declare(label: Label): Value {
    const { compilation, evaluator } = this;
    const { at } = compilation;
    const path = this.prefix + label.name;
    for (const fault of faultsOf(label, at.project)) compilation.problems.add(fault);
    if (sameName(label.type, 'POINTER')) {
      const pointer = label.device ? readDevice(at, label.device) : undefined;
      return pointer?.kind === 'numbered'
        ? { ...pointer, text: label.name }
        : { kind: 'numbered', text: label.name, area: 'P' };
    }
    const type = compilation.types.resolve(label.type, evaluator);
    const inner = innermost(type);
    if (!isScalar(inner) && inner.kind === 'block') {
      if (label.value !== undefined)
        refuse('bad-initial-value', `${label.name} cannot have an initial value.`, 'Pass it in the call.');
      const make = (name: string): Instance => instantiate(compilation, inner.name, name, this.within);
      if (!isArray(type)) return make(path);
      if (type.element !== inner)
        refuse('bad-type', `${label.name} is an array of arrays.`, 'Give one array more dimensions.');
      const elements = Array.from({ length: elementCount(type) }, (_, index) => make(path + subscriptsAt(type, index)));
      return { kind: 'instances', text: path, type, elements };
    }
    if (isConstant(label) && (isScalar(type) || isString(type)))
      return this.constant(label, isScalar(type) ? type : undefined);
    const variable: Stored = {
      ...allocate(at, path, type, label, isRetained(label) ? 'retained' : undefined),
      comment: label.comment,
    };
    compilation.atPowerOn(label.place, () => initialise(evaluator, variable, label.value));
    return isConstant(label) ? { ...variable, readOnly: 'it is a constant' } : variable;
  }

  private constant({ name, value: text }: Label, type: Scalar | undefined): Value {
    if (text === undefined) refuse('bad-initial-value', `The constant ${name} has no value.`, 'Give it one.');
    const value = evaluateText(this.evaluator, text);
    if (!type && value.kind === 'text') return { ...value, text: name };
    const isFixed = isOperand(value) && (value.kind === 'literal' || value.kind === 'computed');
    const known = type && isFixed ? this.evaluator.typing.read(value, type, name) : undefined;
    if (known?.op === 'const') return computed(known, name);
    return refuse('bad-initial-value', `${text} is not a constant that ${name} can hold.`, 'Give it a plain value.');
  }
}
