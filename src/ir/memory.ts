import type { Scalar } from './data-type.js';

const PAGE = 0x1_0000;
const CLOSED = new Uint8Array(0);

export const pagesFor = (bytes: number): number => Math.ceil(bytes / PAGE);

/** The linear memory of one CPU. */
export class Memory {
  bytes: Uint8Array;
  data: DataView;
  /** Told of each write that goes through `write`, while something is forced or traced. */
  onWrite: ((address: number, bytes: number) => void) | undefined;

  constructor(readonly wasm: WebAssembly.Memory) {
    this.bytes = new Uint8Array(this.wasm.buffer);
    this.data = new DataView(this.wasm.buffer);
  }

  /** Areas are laid out when they are first named, which may be after the CPU was made. */
  ensure(size: number): void {
    if (size <= this.bytes.length) return;
    this.requireOpen();
    this.wasm.grow(pagesFor(size - this.bytes.length));
    this.bytes = new Uint8Array(this.wasm.buffer);
    this.data = new DataView(this.wasm.buffer);
  }

  /** The bytes are another CPU's from now on, so any further use of them must fail. */
  close(): void {
    this.bytes = CLOSED;
    this.data = new DataView(CLOSED.buffer);
  }

  requireOpen(): void {
    if (this.bytes === CLOSED) throw new Error('This CPU has been put away.');
  }

  read(address: number, type: Scalar): number {
    switch (type) {
      case 'BOOL':
        return this.data.getUint8(address);
      case 'INT':
        return this.data.getInt16(address, true);
      case 'WORD':
        return this.data.getUint16(address, true);
      case 'DINT':
      case 'TIME':
        return this.data.getInt32(address, true);
      case 'DWORD':
        return this.data.getUint32(address, true);
      case 'REAL':
        return this.data.getFloat32(address, true);
      case 'LREAL':
        return this.data.getFloat64(address, true);
    }
  }

  /** Integers keep their low bits. */
  write(address: number, type: Scalar, value: number): void {
    const { data } = this;
    let bytes = 4;
    if (type === 'BOOL') {
      data.setUint8(address, value ? 1 : 0);
      bytes = 1;
    } else if (type === 'INT' || type === 'WORD') {
      data.setUint16(address, value, true);
      bytes = 2;
    } else if (type === 'LREAL') {
      data.setFloat64(address, value, true);
      bytes = 8;
    } else if (type === 'REAL') data.setFloat32(address, value, true);
    else data.setUint32(address, value, true);
    this.onWrite?.(address, bytes);
  }
}
