import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Cpu } from '../cpu/cpu.js';
import { observePlcs } from '../testing/projects.js';
import { CtrlC } from './ctrl-c.js';
import type { Terminal } from './terminal.js';

/** A shorter run has nothing to show, and is not worth a thread. */
const LONG_MS = 1000;
const BEAT_MS = 200;
/** Reading the clock takes as long as a small program's scan. */
const SCANS_PER_LOOK = 256;
/** What a shell gives for a command that Ctrl-C ended. */
const INTERRUPTED = 130;

/** Once a run has become long, shows its progress on a terminal, and ends the process tidily at Ctrl-C. */
export class LongRun {
  private nextBeat = performance.now() + LONG_MS;
  private ctrlC: CtrlC | undefined;
  /** The virtual time of the latest CPU, once it has run long enough to be looked at. */
  private elapsed: number | undefined;
  private readonly workers: ChildProcess[] = [];
  private readonly timer = setInterval(() => this.look(), BEAT_MS).unref();
  private readonly leave = observePlcs({ onStart: (cpu) => this.follow(cpu) });

  constructor(
    private readonly terminal: Terminal,
    /** How far the work has come, apart from its virtual time. */
    private readonly progress: () => string | undefined = () => undefined,
    private readonly showsProgress = true,
  ) {
    subscribe('child_process', this.noteWorker);
  }

  /** To be called before anything else is printed. */
  makeWay(): void {
    this.look();
    this.terminal.showStatus('');
  }

  close(): void {
    this.terminal.showStatus('');
    clearInterval(this.timer);
    unsubscribe('child_process', this.noteWorker);
    this.leave();
    this.ctrlC?.close();
  }

  private readonly noteWorker = (message: unknown): void => {
    this.workers.push((message as { process: ChildProcess }).process);
  };

  private follow(cpu: Cpu): void {
    let scans = 0;
    this.elapsed = undefined;
    cpu.afterScan.push(() => {
      if (++scans % SCANS_PER_LOOK !== 0) return;
      this.elapsed = cpu.elapsed;
      this.look();
    });
  }

  private look(): void {
    if (this.ctrlC?.isHeard) this.stop();
    const now = performance.now();
    if (now < this.nextBeat) return;
    this.nextBeat = now + BEAT_MS;
    this.ctrlC ??= new CtrlC(() => this.stop());
    if (this.showsProgress) this.terminal.showStatus(`Running: ${this.status}`);
  }

  private get status(): string {
    const time = this.elapsed !== undefined && `${clockTime(this.elapsed)} of virtual time`;
    return [this.progress(), time].filter(Boolean).join(', ') || 'reading the project';
  }

  /** Exiting is the one way out that no step of a user's can catch. The run's own handlers remove its scratch files. */
  private stop(): never {
    this.terminal.showStatus('');
    this.terminal.warn(`\nStopped by Ctrl-C, with no verdict (${this.status}).`);
    for (const worker of this.workers) worker.kill();
    return process.exit(INTERRUPTED);
  }
}

function clockTime(micros: number): string {
  const seconds = Math.floor(micros / 1e6);
  const twoDigits = (count: number): string => String(Math.floor(count) % 60).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}
