import type { Emitter } from '../instructions/core/emitter.js';
import type { Expr, Label, Routine } from '../ir/ir.js';
import { refuse } from '../project/errors.js';
import type { Place } from '../project/place.js';
import type { Pou } from '../project/project.js';
import { operationsIn } from './code-size.js';
import type { Compilation } from './compilation.js';
import type { Scope } from './labels/scope.js';
import { Flow } from './ladder/flow.js';
import { Zones } from './ladder/zones.js';
import { LIMITS } from './limits.js';
import type { ProbePoint } from './probes.js';
import { Evaluator } from './st/evaluator.js';

/** One POU's body while it is lowered for one instance. */
export class Frame {
  readonly at: Emitter;
  readonly live: boolean;
  /** Gives the value of ST expressions, which every language has as operands. */
  readonly evaluator: Evaluator;
  readonly flow: Flow;
  readonly zones: Zones;
  /** How many IFs, CASEs and loops of ST are open. */
  nesting = 0;
  private unreachable = 0;

  constructor(
    readonly compilation: Compilation,
    readonly pou: Pou,
    readonly scope: Scope,
    readonly routine: Routine,
  ) {
    this.at = compilation.at;
    this.live = compilation.live;
    this.evaluator = new Evaluator(compilation, scope);
    this.flow = new Flow(this);
    this.zones = new Zones(this);
  }

  placeAt(detail: Place): Place {
    return { file: this.pou.place.file, pou: this.pou.name, ...detail };
  }

  /** Makes what is emitted next belong to this part of the program. */
  enter(place: Place, text: string, item?: number): number {
    const instance = this.pou.kind === 'function-block' ? this.routine.name : undefined;
    return this.at.enter({ place, text, item, instance, live: this.live });
  }

  section(build: () => void): void {
    const { code, sites } = this.at;
    const first = sites.length;
    const body = code.capture(build);
    if (operationsIn(body) > LIMITS.operations) {
      const message = `The block or statement that starts here makes more than ${LIMITS.operations} operations.`;
      refuse('block-too-large', message, 'Split it into several.', sites[first]?.place);
    }
    this.routine.sections.push({ body });
  }

  /** Puts a label before the section that is being built, or else the next one. */
  mark(label: Label): void {
    this.routine.sections.push({ label, body: [] });
  }

  /** Coverage does not ask for code that cannot be reached. */
  reachableIf(possible: boolean, build: () => void): void {
    const step = possible ? 0 : 1;
    this.unreachable += step;
    try {
      build();
    } finally {
      this.unreachable -= step;
    }
  }

  probe(point: ProbePoint, ...bits: Expr[]): void {
    if (this.unreachable > 0) return;
    this.at.code.emit({ op: 'probe', slot: this.compilation.probes.slotFor(this.pou, point), bits });
  }
}
