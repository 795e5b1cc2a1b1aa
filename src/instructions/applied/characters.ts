/** Characters in words: two to a word with the low byte first, or one to a word in the CPU's 8-bit mode. */
import { listOfLength } from '../../project/lists.js';
import { relay } from '../core/flags.js';
import type { Machine } from '../core/machine.js';
import type { View } from '../core/view.js';

/** The relay that stops a conversion from ending its text with a NUL. */
const keepsEnd = (cpu: Machine): boolean => relay(cpu, cpu.model.family === 'FX' ? 8091 : 701).get() === 1;

/** Exactly `count` bytes, NULs included. */
export function readBytes(view: View, count: number, perWord = 2): string {
  const words = view.as('WORD').getAll(Math.ceil(count / perWord));
  const byteAt = (index: number): number =>
    ((words[Math.floor(index / perWord)] as number) >> ((index % perWord) * 8)) & 0xff;
  return String.fromCharCode(...listOfLength(count, byteAt));
}

/** Adds no NUL, so an odd length leaves the last high byte as it was. */
export function writeBytes(view: View, text: string, perWord = 2): void {
  const words = view.as('WORD');
  const count = Math.ceil(text.length / perWord);
  const bytes = perWord === 2 ? text + readBytes(words, count * 2).slice(text.length) : text;
  const high = (word: number): number => (perWord === 2 ? bytes.charCodeAt(word * 2 + 1) << 8 : 0);
  words.putAll(listOfLength(count, (word) => bytes.charCodeAt(word * perWord) | high(word)));
}

/** The result of BINDA and its kin. Without the NUL, a blank fills an odd length. */
export function writeField(cpu: Machine, view: View, text: string): void {
  if (keepsEnd(cpu)) writeBytes(view, text.length % 2 ? `${text} ` : text);
  else view.writeText(text);
}
