import type { Operand } from '../../instructions/core/operand.js';
import { isScalar, type Scalar } from '../../ir/data-type.js';
import { refuse } from '../../project/errors.js';
import { countOf, didYouMean, listOf } from '../../project/suggest.js';
import type { Argument, Call } from '../../syntax/ast.js';
import { blockCallee, withImpliedEnable } from '../calls/blocks.js';
import { type Callee, pinNamed } from '../calls/callee.js';
import { findFunction } from '../calls/find-function.js';
import { inZones } from '../calls/in-zones.js';
import { LIMITS } from '../limits.js';
import { allOf } from '../problems.js';
import { describeValue, isOperand, type Pin, type Value } from '../value.js';
import { wholeValueOf } from './constants.js';
import type { Evaluator } from './evaluator.js';

/** Emits a call of a function, an instruction or a function block, and gives its value if it has one. */
export function evaluateCall(evaluator: Evaluator, call: Call, wanted?: Scalar): Operand | undefined {
  const { source, typing } = evaluator;
  const values = new Map<Argument, Value>();
  const argumentValue = (arg: Argument, type?: Scalar): Value => {
    const value = values.get(arg) ?? evaluator.value(arg.value, type);
    values.set(arg, value);
    return value;
  };
  const startsWithBit = (): boolean => {
    const first = call.args[0] && argumentValue(call.args[0]);
    return first !== undefined && isOperand(first) && first.kind !== 'literal' && typing.fits(first, 'BOOL');
  };
  const callee = source.at(call.callee, () =>
    inZones(evaluator.compilation.frame, calleeOf(evaluator, call, startsWithBit)),
  );
  const args: (Value | undefined)[] = callee.pins.map(() => undefined);
  const bind = (arg: Argument, position: number): void => {
    const index = source.at(arg, () => pinFor(callee, arg, position, args));
    const { type = wanted } = callee.pins[index] as Pin;
    args[index] ??= argumentValue(arg, type && isScalar(type) ? type : undefined);
  };
  allOf(call.args.map((arg, position) => () => bind(arg, position)));
  warnOfConstants(evaluator, call, callee.pins, args);
  const result = callee.call(args, wanted);
  return result && { ...result, text: source.textOf(call) };
}

/** A timer cannot hold every time. */
function warnOfConstants(
  { scope, source, compilation }: Evaluator,
  call: Call,
  pins: readonly Pin[],
  args: readonly (Value | undefined)[],
): void {
  const instance = call.callee.kind === 'name' ? scope.find(call.callee.text) : undefined;
  if (instance?.kind !== 'instance' || !instance.doubt) return;
  for (const [position, arg] of args.entries()) {
    const value = arg?.kind === 'computed' ? wholeValueOf(arg) : undefined;
    const doubt = value === undefined ? undefined : instance.doubt((pins[position] as Pin).name, value);
    if (doubt)
      compilation.problems.add({
        ...doubt,
        severity: 'warning',
        place: source.placeOf(call),
        sourceLine: source.lineAt(call),
      });
  }
}

function calleeOf(evaluator: Evaluator, { callee, args }: Call, startsWithBit: () => boolean): Callee {
  const { typing, scope, compilation } = evaluator;
  // Inside a function its own name is its result, and a label may share its name with an instruction.
  const label = callee.kind === 'name' ? scope.find(callee.text) : evaluator.part(callee);
  if (label?.kind === 'instance') {
    if (typing.strictness === 'condition')
      refuse('not-supported', 'A condition cannot call a function block.', 'Read its pins.');
    const block = blockCallee(typing, label);
    return args.some(({ pin }) => /^ENO?$/i.test(pin?.text ?? '')) ? withImpliedEnable(typing, block) : block;
  }
  if (callee.kind === 'name' && args.length > LIMITS.inputs && !compilation.pouNamed(callee.text)) {
    refuse('wrong-operands', `${callee.text} takes at most ${LIMITS.inputs} arguments.`, 'Split the call.');
  }
  if (callee.kind === 'name')
    return findFunction(compilation, typing, callee.text, { count: args.length, startsWithBit }, () => scope.names());
  return refuse(
    'type-mismatch',
    `${label?.text} is ${describeValue(label as Value)}, and cannot be called.`,
    'Check its type.',
  );
}

function pinFor(
  { name, pins }: Callee,
  { pin, binding }: Argument,
  position: number,
  taken: readonly unknown[],
): number {
  const names = pins.map((each) => each.name);
  const index = pin ? pinNamed(pins, pin.text) : position;
  const found = pins[index];
  if (!found && pin)
    refuse(
      'unknown-pin',
      `${name} has no pin ${pin.text}.`,
      didYouMean(pin.text, names) ?? `It has ${listOf(names) || 'none'}.`,
    );
  if (!found)
    refuse(
      'wrong-operands',
      `${name} takes only ${countOf(pins.length, 'argument')}.`,
      `Write ${name}(${names.join(', ')}).`,
    );
  if (binding === '=>' && found.direction === 'in')
    refuse('unknown-pin', `${found.name} is an input of ${name}.`, 'Give it a value with :=.');
  if (taken[index] && found.direction !== 'in-out')
    refuse('wrong-operands', `${found.name} is given twice.`, 'Take one out.');
  return index;
}
