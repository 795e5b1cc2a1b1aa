import type { Typing } from '../../instructions/core/typing.js';
import { formsNamed, formsOn, instructionNames } from '../../instructions/lookup.js';
import { isNotSimulated } from '../../instructions/not-simulated.js';
import { STANDARD_BLOCKS, STANDARD_FUNCTIONS } from '../../instructions/standard/lookup.js';
import { refuse } from '../../project/errors.js';
import { didYouMean } from '../../project/suggest.js';
import type { Compilation } from '../compilation.js';
import { functionCallee } from './blocks.js';
import type { Callee } from './callee.js';
import { instructionCallee, unsimulatedCallee } from './instructions.js';
import { standardCallee } from './standard.js';

/** What tells an instruction from the standard function of the same name, such as ROL or ADD. */
interface CallShape {
  /** Outputs included. */
  readonly count: number;
  startsWithBit(): boolean;
}

/** The project's own functions come first. `labels` are offered when the name is unknown. */
export function findFunction(
  compilation: Compilation,
  typing: Typing,
  name: string,
  shape: CallShape,
  labels: () => Iterable<string> = () => [],
): Callee {
  const { cpu } = compilation.at;
  const { count } = shape;
  const key = name.toUpperCase();
  const isCondition = typing.strictness === 'condition';
  const pou = compilation.pouNamed(name);
  const forms = formsNamed(key, 'structured');
  const isStandard = STANDARD_FUNCTIONS.named(key).length > 0 && pou?.kind !== 'function';
  const fitsInstruction = formsOn(cpu, forms).some(({ parameters }) => parameters.length + 1 === count);
  const standard = isStandard && !(fitsInstruction && shape.startsWithBit()) && STANDARD_FUNCTIONS.find(key, cpu);
  if (standard && !(isCondition && standard.hasEnable))
    return standardCallee(typing, standard.entry, name, standard.hasEnable, count);
  if (isCondition && (pou || standard || forms.length > 0)) {
    refuse(
      'not-supported',
      `A condition cannot call ${name}.`,
      'It can call standard functions such as ABS, which change nothing.',
    );
  }
  if (pou?.kind === 'function') return functionCallee(typing, compilation.instanceOf(pou), count);
  const plain = key.replace(/_M$/, '');
  const mnemonic = [plain, plain.replace('_', '.')].find((each) => isNotSimulated(each, cpu));
  if ((mnemonic ? formsOn(cpu, forms) : forms).length > 0)
    return instructionCallee(typing, compilation.frame, key, forms, count);
  if (mnemonic && count > 0 && !isCondition) return unsimulatedCallee(typing, name, mnemonic, count);
  if (pou?.kind === 'function-block' || STANDARD_BLOCKS.named(key).length > 0) {
    refuse(
      'type-mismatch',
      `${name} is a function block, and is called through an instance.`,
      `Declare a label of type ${name}, and call that.`,
    );
  }
  const functions = compilation.at.project.pous.filter(({ kind }) => kind === 'function').map((each) => each.name);
  const fix = didYouMean(name, [
    ...labels(),
    ...functions,
    ...STANDARD_FUNCTIONS.names,
    ...instructionNames('structured'),
  ]);
  return refuse(
    'unknown-function',
    `${name} is not a function, an instruction or an instance.`,
    fix ?? 'Add the file that declares it.',
  );
}
