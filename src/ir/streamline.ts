/**
 * Takes small callees in, and uses a value that was just stored or loaded in place of loading it again. The engine does
 * neither, and with both done it can fold a block's constant inputs into the block's own code.
 */
import { branchless } from './branchless.js';
import { Code } from './code.js';
import { mapOperands } from './expressions.js';
import type { Address, Body, Expr, Local, Nest, Routine, Statement } from './ir.js';
import { KnownValues, type Way } from './known-values.js';

export interface StreamlineOptions {
  readonly mocks: boolean;
  readonly probes: boolean;
  /** True only of a routine that always runs from its start to its end. */
  takesIn(callee: Routine): boolean;
}

/** For a routine without labels, in a module where nothing watches the writes. */
export function streamline(routine: Routine, options: StreamlineOptions): Routine {
  const code = new Code();
  const body = code.capture(() => new Streamliner(code, options).routine(routine));
  return { name: routine.name, sections: [{ body }] };
}

interface NestCopy {
  readonly nest: Nest;
  readonly branches: Way[][];
}

class Streamliner {
  private readonly known: KnownValues;
  /** A callee may be taken in twice, so each copy gets locals and nests of its own. */
  private readonly locals = new Map<Local, Local>();
  private readonly nests = new Map<Nest, NestCopy>();
  /** Loops stay as they are, as the watchdog charges them by their statements. */
  private loops = 0;
  private site = 0;

  constructor(
    private readonly code: Code,
    private readonly options: StreamlineOptions,
  ) {
    this.known = new KnownValues(code);
  }

  routine({ sections }: Routine): void {
    for (const { body } of sections) this.body(body);
  }

  private body(body: Body): void {
    for (const statement of body) this.statement(statement);
  }

  private statement(statement: Statement): void {
    const { code } = this;
    switch (statement.op) {
      case 'let':
        this.locals.set(statement.local, code.variable(this.expr(statement.value)));
        break;
      case 'assign':
        code.assign(this.local(statement.local), this.expr(statement.value));
        break;
      case 'store':
        this.store(this.address(statement.at), this.expr(statement.value));
        break;
      case 'copy':
        this.forgetting({ ...statement, to: this.address(statement.to), from: this.address(statement.from) });
        break;
      case 'clear':
        this.forgetting({ ...statement, at: this.address(statement.at) });
        break;
      case 'host': {
        const succeeded = statement.succeeded && this.local(statement.succeeded);
        this.forgetting({ ...statement, args: statement.args.map(this.expr), succeeded });
        break;
      }
      case 'call':
        if (this.loops === 0 && this.options.takesIn(statement.routine)) this.takeIn(statement.routine);
        else this.forgetting(statement);
        break;
      case 'if':
        this.choice(statement.condition, statement.yes, statement.no);
        break;
      case 'mockable':
        if (this.options.mocks) {
          const mocked = this.expr(statement.mocked);
          const [standIn, body] = this.arms(statement.standIn, statement.body);
          code.emit({ op: 'mockable', mocked, standIn, body });
        } else this.body(statement.body);
        break;
      case 'block':
        this.block(statement);
        break;
      case 'loop':
        this.loop(statement);
        break;
      case 'branch':
        this.branch(statement.to);
        break;
      case 'probe':
        if (this.options.probes) code.emit({ ...statement, bits: statement.bits.map(this.expr) });
        break;
      case 'site':
        this.site = statement.site;
        code.emit(statement);
        break;
      default:
        code.emit(statement);
    }
  }

  private takeIn(callee: Routine): void {
    const { site } = this;
    this.routine(callee);
    this.statement({ op: 'site', site });
  }

  private choice(original: Expr, yes: Body, no: Body): void {
    const condition = this.expr(original);
    const isCode = ({ op }: Statement): boolean => op !== 'site' && (op !== 'probe' || this.options.probes);
    const taken = condition.op === 'const' ? (condition.value ? yes : no) : undefined;
    const straight = this.loops === 0 && (taken ?? branchless(original, yes.filter(isCode), no.filter(isCode)));
    if (straight) this.body(straight);
    else {
      const arms = this.arms(yes, no);
      this.code.emit({ op: 'if', condition, yes: arms[0], no: arms[1] });
    }
  }

  /** Two bodies of which one runs. */
  private arms(first: Body, second: Body): [Body, Body] {
    const { code, known } = this;
    const before = known.here;
    const ways: Way[] = [];
    const arm = (body: Body): Body =>
      code.capture(() => {
        known.here = before;
        this.body(body);
        ways.push(...known.leave());
      });
    const arms: [Body, Body] = [arm(first), arm(second)];
    known.join(before, ways);
    return arms;
  }

  private loop(original: Nest): void {
    const { nest } = this.copyOf(original);
    this.known.forget();
    this.loops++;
    nest.body = this.code.capture(() => this.body(original.body));
    this.loops--;
    this.code.emit(nest);
  }

  /** One that nothing leaves early is only its statements. */
  private block(original: Nest): void {
    const { code, known } = this;
    const { nest, branches } = this.copyOf(original);
    const before = known.here;
    nest.body = code.capture(() => {
      this.body(original.body);
      if (branches.length > 0) branches.push(known.leave());
    });
    if (branches.length > 0) {
      known.join(before, branches.flat());
      code.emit(nest);
    } else for (const statement of nest.body) code.emit(statement);
  }

  private copyOf(original: Nest): NestCopy {
    const copy: NestCopy = { nest: { op: original.op, body: [] }, branches: [] };
    this.nests.set(original, copy);
    return copy;
  }

  private branch(original: Nest): void {
    const { nest, branches } = this.nests.get(original) as NestCopy;
    branches.push(this.known.leave());
    this.code.emit({ op: 'branch', to: nest });
  }

  private store(at: Address, value: Expr): void {
    if (at.offset || this.loops > 0) this.forgetting({ op: 'store', at, value });
    else this.code.store(at, this.remember(at, value));
  }

  private readonly expr = (expr: Expr): Expr => {
    if (expr.op === 'local') return this.local(expr);
    if (expr.op !== 'load') return mapOperands(expr, this.expr);
    const { at, type } = expr;
    if (at.offset || this.loops > 0) return { ...expr, at: this.address(at) };
    return this.known.at(at.base, type) ?? this.remember(at, expr);
  };

  private remember({ base }: Address, value: Expr): Expr {
    const held = value.op === 'const' ? value : this.code.variable(value);
    this.known.learn(base, held);
    return held;
  }

  private address(at: Address): Address {
    return at.offset ? { ...at, offset: this.expr(at.offset) } : at;
  }

  private local(original: Local): Local {
    return this.locals.get(original) as Local;
  }

  /** For a statement that could write anywhere. */
  private forgetting(statement: Statement): void {
    this.known.forget();
    this.code.emit(statement);
  }
}
