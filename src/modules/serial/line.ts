/** A serial line: how long bytes take on it, and what has gone out. Text has one character for each byte. */
import { listOfLength } from '../../project/lists.js';
import { requireWhole } from '../errors.js';
import type { ModuleIo, ModuleSettings, Point } from '../module.js';

/** A start bit, eight of data and parity, and a stop bit. */
const BITS_PER_BYTE = 10;

export interface Line {
  /** In milliseconds. */
  timeFor(bytes: string): number;
  /** How long until these bytes have arrived, behind any that are on their way. */
  queue(bytes: string): number;
  record(bytes: string): void;
  sent(): readonly string[];
}

export function openLine(io: ModuleIo, { baud = 9600 }: ModuleSettings): Line {
  requireWhole('The baud rate', baud, 50, 230_400);
  const freeAt = io.cell(0);
  const sent = io.cell<readonly string[]>([], 'retained');
  const timeFor = (bytes: string): number => (bytes.length * BITS_PER_BYTE * 1000) / baud;
  return {
    timeFor,
    queue(bytes) {
      freeAt.value = Math.max(freeAt.value, io.now) + timeFor(bytes);
      return freeAt.value - io.now;
    },
    record(bytes) {
      sent.value = [...sent.value, bytes];
    },
    sent: () => sent.value,
  };
}

/** The first byte is the low byte of the first word. */
export function wordsOf(bytes: string, perWord = 2): number[] {
  const byteAt = (index: number): number => bytes.charCodeAt(index) || 0;
  return listOfLength(Math.ceil(bytes.length / perWord), (word) =>
    perWord === 1 ? byteAt(word) : byteAt(word * 2) | (byteAt(word * 2 + 1) << 8),
  );
}

export function bytesFrom(wordAt: (index: number) => number, count: number, perWord = 2): string {
  const byteAt = (index: number): number => (wordAt(Math.floor(index / perWord)) >> ((index % perWord) * 8)) & 0xff;
  return listOfLength(count, (index) => String.fromCharCode(byteAt(index))).join('');
}

export const unsigned = (word: Point): number => word.get() & 0xffff;
