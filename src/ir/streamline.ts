/**
 * Takes small callees in, and uses a value that was just stored in place of loading it again. The engine does
 * neither, and with both done it can fold a block's constant inputs into the block's own code.
 */
import { branchless } from './branchless.js';
import { SCALARS } from './data-type.js';
import { mapOperands } from './expressions.js';
import type { Address, Body, Expr, Extent, Local, Nest, Routine, Statement } from './ir.js';
import { overlaps } from './location.js';

/** More would not fit the processor's registers, and would only be loaded from somewhere else. */
const MOST_KNOWN = 16;

export interface StreamlineOptions {
  readonly mocks: boolean;
  readonly probes: boolean;
  /** True only of a routine that always runs from its start to its end. */
  takesIn(callee: Routine): boolean;
}

/** For a routine without labels, in a module where nothing watches the writes. */
export function streamline({ name, sections }: Routine, options: StreamlineOptions): Routine {
  const pass = new Streamliner(options);
  return { name, sections: [{ body: sections.flatMap(({ body }) => pass.flat(body)) }] };
}

class Streamliner {
  /** What memory holds here, whichever way led here. Each value is a constant, or a local that never changes. */
  private known: (Extent & { readonly value: Expr })[] = [];
  /** A callee may be taken in twice, so each copy gets locals and nests of its own. */
  private readonly locals = new Map<Local, Local>();
  private readonly nests = new Map<Nest, Nest>();
  private readonly branchedTo = new Set<Nest>();
  /** Loops stay as they are, as the watchdog charges them by their statements. */
  private loops = 0;
  private site = 0;

  constructor(private readonly options: StreamlineOptions) {}

  /** Statements that go into the current list. */
  flat(body: Body): Statement[] {
    return body.flatMap((statement) => this.statement(statement));
  }

  /** Statements that may not run: what they overwrite is forgotten, but nothing is learnt from them. */
  private arm(body: Body): Body {
    const before = this.known;
    const statements = this.flat(body);
    this.keepOnly(before);
    return statements;
  }

  private statement(statement: Statement): Statement | Statement[] {
    switch (statement.op) {
      case 'let': {
        const value = this.expr(statement.value);
        this.locals.set(statement.local, { ...statement.local });
        return { op: 'let', local: this.local(statement.local), value };
      }
      case 'assign':
        return { op: 'assign', local: this.local(statement.local), value: this.expr(statement.value) };
      case 'store':
        return this.store(this.address(statement.at), this.expr(statement.value));
      case 'copy':
        return this.forgetting({ ...statement, to: this.address(statement.to), from: this.address(statement.from) });
      case 'clear':
        return this.forgetting({ ...statement, at: this.address(statement.at) });
      case 'host': {
        const succeeded = statement.succeeded && this.local(statement.succeeded);
        return this.forgetting({ ...statement, args: statement.args.map(this.expr), succeeded });
      }
      case 'call':
        if (this.loops > 0 || !this.options.takesIn(statement.routine)) return this.forgetting(statement);
        return this.flat([...statement.routine.sections.flatMap(({ body }) => body), { op: 'site', site: this.site }]);
      case 'if':
        return this.choice(statement.condition, statement.yes, statement.no);
      case 'mockable': {
        const { mocked, standIn, body } = statement;
        if (!this.options.mocks) return this.flat(body);
        return { op: 'mockable', mocked: this.expr(mocked), standIn: this.arm(standIn), body: this.arm(body) };
      }
      case 'block':
      case 'loop':
        return this.nest(statement);
      case 'branch': {
        const to = this.nests.get(statement.to) as Nest;
        this.branchedTo.add(to);
        return { op: 'branch', to };
      }
      case 'probe':
        return { ...statement, bits: statement.bits.map(this.expr) };
      case 'site':
        this.site = statement.site;
        return statement;
      default:
        return statement;
    }
  }

  private choice(original: Expr, yes: Body, no: Body): Statement | Statement[] {
    const condition = this.expr(original);
    if (this.loops === 0) {
      if (condition.op === 'const') return this.flat(condition.value ? yes : no);
      const isCode = ({ op }: Statement): boolean => op !== 'site' && (op !== 'probe' || this.options.probes);
      const stores = branchless(original, yes.filter(isCode), no.filter(isCode));
      if (stores) return this.flat(stores);
    }
    return { op: 'if', condition, yes: this.arm(yes), no: this.arm(no) };
  }

  private nest(original: Nest): Statement | Statement[] {
    const nest: Nest = { op: original.op, body: [] };
    const repeats = nest.op === 'loop' ? 1 : 0;
    this.nests.set(original, nest);
    if (repeats) this.known = [];
    const before = this.known;
    this.loops += repeats;
    const body = this.flat(original.body);
    this.loops -= repeats;
    if (!repeats && !this.branchedTo.has(nest)) return body;
    this.keepOnly(before);
    nest.body = body;
    return nest;
  }

  private store(at: Address, value: Expr): Statement | Statement[] {
    if (at.offset || this.loops > 0) return this.forgetting({ op: 'store', at, value });
    const extent = { start: at.base, end: at.base + SCALARS[value.type].bytes };
    const local: Local = { op: 'local', type: value.type };
    const others = this.known.filter((each) => !overlaps(each, extent)).slice(1 - MOST_KNOWN);
    this.known = [...others, { ...extent, value: value.op === 'const' ? value : local }];
    if (value.op === 'const') return { op: 'store', at, value };
    return [
      { op: 'let', local, value },
      { op: 'store', at, value: local },
    ];
  }

  private readonly expr = (expr: Expr): Expr => {
    if (expr.op === 'local') return this.local(expr);
    if (expr.op !== 'load') return mapOperands(expr, this.expr);
    const { at, type } = expr;
    if (at.offset) return { ...expr, at: this.address(at) };
    return this.known.find(({ start, value }) => start === at.base && value.type === type)?.value ?? expr;
  };

  private address(at: Address): Address {
    return at.offset ? { ...at, offset: this.expr(at.offset) } : at;
  }

  private local(original: Local): Local {
    return this.locals.get(original) as Local;
  }

  private keepOnly(before: readonly Extent[]): void {
    this.known = this.known.filter((each) => before.includes(each));
  }

  /** For a statement that could write anywhere. */
  private forgetting(statement: Statement): Statement {
    this.known = [];
    return statement;
  }
}
