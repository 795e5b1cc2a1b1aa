import type { Program } from '../compiler/program.js';
import type { Host } from '../compiler/wasm/linkage.js';
import { pagesFor } from '../ir/memory.js';

export type Export = (fuel: number) => number;

interface Socket {
  host: Host;
  readonly exports: readonly Export[];
}

const spares = new WeakMap<Program, Board>();

/**
 * A memory, and the code that is bound to it. Having the system map a memory takes longer than a short scenario runs,
 * so a CPU that has done its work leaves its board to the next.
 */
export class Board {
  readonly memory: WebAssembly.Memory;
  private readonly sockets = new WeakMap<WebAssembly.Module, Socket>();

  private constructor(private readonly program: Program) {
    this.memory = new WebAssembly.Memory({ initial: pagesFor(program.at.layout.size) });
  }

  /** With every byte zero. */
  static for(program: Program): Board {
    const spare = spares.get(program);
    if (!spare) return new Board(program);
    spares.delete(program);
    new Uint8Array(spare.memory.buffer).fill(0);
    return spare;
  }

  /** From now on, the module calls `host`. */
  plug(module: WebAssembly.Module, host: Host): readonly Export[] {
    const socket = this.sockets.get(module) ?? this.instantiate(module, host);
    this.sockets.set(module, socket);
    socket.host = host;
    return socket.exports;
  }

  release(): void {
    spares.set(this.program, this);
  }

  private instantiate(module: WebAssembly.Module, host: Host): Socket {
    const relay: Host = {
      act: (action) => socket.host.act(action),
      starve: (site) => socket.host.starve(site),
      written: (site, address, bytes) => socket.host.written(site, address, bytes),
      probe: (site, slot, outcome) => socket.host.probe(site, slot, outcome),
    };
    const { exports } = new WebAssembly.Instance(module, { host: { ...relay, memory: this.memory } });
    const socket: Socket = { host, exports: Object.values(exports) as Export[] };
    return socket;
  }
}
