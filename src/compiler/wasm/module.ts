import type { Routine } from '../../ir/ir.js';
import { pagesFor } from '../../ir/memory.js';
import { Bytes } from './bytes.js';
import { FUEL_GLOBAL, IMPORTS, type Linkage, type MemoryMap, type Variant } from './linkage.js';
import { Linker } from './linker.js';
import { I32, OP } from './opcodes.js';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 } as const;
const KINDS = { function: 0, memory: 2 } as const;
/** Type 0 takes three integers. Each type after it takes as many as its number, and gives one. */
const IMPORT_TYPES = { act: 1, starve: 1, written: 0, probe: 0 } as const;
const typeNumbered = (n: number): number[] =>
  n === 0 ? [0x60, 3, I32, I32, I32, 0] : [0x60, n, ...Array(n).fill(I32), 1, I32];

/** Builds a module with one export for each routine, named by its position. An export takes the fuel for its run. */
export function writeModule(
  routines: readonly Routine[],
  variant: Variant,
  memory: MemoryMap,
): Uint8Array<ArrayBuffer> {
  const linker = new Linker(variant, memory);
  const exported = routines.map((routine) => linker.add(() => writeExport(linker, routine)));
  const functions = linker.finish();
  const lastType = functions.reduce((most, { parameters }) => Math.max(most, 1 + parameters), 1);
  const types = Array.from({ length: lastType + 1 }, (_, n) => typeNumbered(n));
  const out = new Bytes().raw(HEADER);
  const section = (id: keyof typeof SECTIONS, write: (body: Bytes) => Bytes): void => {
    out.byte(SECTIONS[id]).sized(write(new Bytes()).done());
  };
  section('type', (body) => body.vector(types, (type) => body.raw(type)));
  section('import', (body) => {
    body.unsigned(Object.keys(IMPORTS).length + 1);
    for (const [name, type] of Object.entries(IMPORT_TYPES)) body.name('host').name(name).raw([KINDS.function, type]);
    return body.name('host').name('memory').raw([KINDS.memory, 0]).unsigned(pagesFor(memory.size));
  });
  section('function', (body) => body.vector(functions, ({ parameters }) => body.byte(1 + parameters)));
  section('global', (body) => body.raw([1, I32, 1, OP.i32Const, 0, OP.end]));
  section('export', (body) =>
    body.vector(exported, (index, position) => body.name(String(position)).byte(KINDS.function).unsigned(index)),
  );
  section('code', (body) => body.vector(functions, ({ code }) => body.sized(code)));
  return out.done();
}

function writeExport(link: Linkage, routine: Routine): Uint8Array {
  const out = new Bytes().raw([0, OP.localGet, 0, OP.globalSet, FUEL_GLOBAL, OP.i32Const, 0]);
  return out.byte(OP.call).unsigned(link.calleeOf(routine).index).byte(OP.end).done();
}
