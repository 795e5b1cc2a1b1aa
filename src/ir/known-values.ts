import type { Code } from './code.js';
import { SCALARS } from './data-type.js';
import { constant } from './expressions.js';
import type { Expr, Extent, Nest } from './ir.js';
import { overlaps } from './location.js';

/** Values that the processor has no registers for would only be loaded from somewhere else. */
const MOST_KNOWN = 32;

/** The value is a constant, or a local that does not change again. */
type Known = Extent & { readonly value: Expr };

/** One of the ways by which a later statement is reached. */
export interface Way {
  readonly known: readonly Known[];
  /** Its last statement, which `join` fills. */
  readonly parting: Nest;
}

const find = (known: readonly Known[], address: number, type: Expr['type']): Known | undefined =>
  known.find(({ start, value }) => start === address && value.type === type);

/** What memory holds at the statement that is being emitted, whichever way led there. */
export class KnownValues {
  /** Undefined where no way leads. */
  here: readonly Known[] | undefined = [];

  constructor(private readonly code: Code) {}

  at(address: number, type: Expr['type']): Expr | undefined {
    return find(this.here ?? [], address, type)?.value;
  }

  learn(start: number, value: Expr): void {
    const extent = { start, end: start + SCALARS[value.type].bytes };
    const others = this.here?.filter((each) => !overlaps(each, extent)).slice(1 - MOST_KNOWN);
    this.here = others && [...others, { ...extent, value }];
  }

  forget(): void {
    this.here &&= [];
  }

  /** Ends the way that leads here, and gives it, if there is one. */
  leave(): Way[] {
    const known = this.here;
    const parting: Nest = { op: 'block', body: [] };
    this.here = undefined;
    if (known?.length) this.code.emit(parting);
    return known ? [{ known, parting }] : [];
  }

  /** To be called before the statement that holds the ways is emitted. A value that each knows goes into one local. */
  join(before: readonly Known[] | undefined, ways: readonly Way[]): void {
    this.here = ways[0]?.known.flatMap((first) => {
      const { type } = first.value;
      const all = ways.map(({ known }) => find(known, first.start, type));
      if (all.includes(undefined)) return [];
      if (before?.includes(first) && all.every((each) => each === first)) return first;
      const local = this.code.variable(constant(0, type));
      for (const [way, { parting }] of ways.entries())
        parting.body = [...parting.body, { op: 'assign', local, value: (all[way] as Known).value }];
      return { ...first, value: local };
    });
  }
}
