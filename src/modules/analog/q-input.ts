/** Q64AD, Q68ADV, Q68ADI and L60AD4. */

import { createMachine } from 'xstate';
import { listOfLength } from '../../project/lists.js';
import type { Channel, Controls } from '../controls.js';
import type { Edge, ModuleIo, ModuleSettings, ModuleType } from '../module.js';
import { type AnalogModel, CURRENTS, scalesOf, scalingOf, supervise, VOLTAGES } from './q-common.js';
import { digitOf, measure, requireUnit, type Signal, toDigital } from './signal.js';

const G = { disabled: 0, averaging: 1, qAverages: 9, converted: 10, value: 11, lAverages: 24, peaks: 30, scaled: 54 };
const L_SCALE_LIMITS = 62;
/** What the L series has off at first, by a word with a bit on for each channel. */
const L_SWITCHES = { 'input signal error detection (G47)': 47, 'process alarms (G48)': 48 };
const L_SCALING = 53;
const CONVERSION_MS = 0.08;

/** What the last request for settings has made of one channel. */
interface Applied {
  readonly enabled: boolean;
  /** How long averaging takes to show a new signal, in milliseconds. */
  readonly lag: number;
  readonly scaling?: readonly [low: number, high: number];
}

/** What a channel averages over. The L series has a digit for each channel, and the Q series two bits. */
function averagingOf(io: ModuleIo, series: AnalogModel['series'], channel: number): 'none' | 'time' | 'count' {
  if (series === 'L') return (['none', 'time'] as const)[digitOf(io.word(G.lAverages).get(), channel)] ?? 'count';
  const bits = io.word(G.qAverages).get() >> channel;
  if (!(bits & 0x100)) return 'none';
  return bits & 1 ? 'time' : 'count';
}

function readSettings(io: ModuleIo, { series, channels }: AnalogModel): Applied[] {
  const enabled = listOfLength(channels, (channel) => !((io.word(G.disabled).get() >> channel) & 1));
  const cycle = enabled.filter(Boolean).length * CONVERSION_MS;
  return enabled.map((isEnabled, channel) => {
    const amount = io.word(G.averaging + channel).get() & 0xffff;
    const lag = { none: 0, time: amount, count: amount * cycle }[averagingOf(io, series, channel)];
    return { enabled: isEnabled, lag, scaling: series === 'L' ? scalingOf(io, channel, L_SCALE_LIMITS) : undefined };
  });
}

function create(io: ModuleIo, settings: ModuleSettings, model: AnalogModel): Controls {
  const scales = scalesOf(model, settings);
  const signals = scales.map(() => io.cell<Signal | undefined>(undefined, 'retained'));
  const applied = io.cell<readonly Applied[]>([]);
  const [converted, peaksReset] = [io.x(0xe), io.x(0xd)];
  const words = scales.map((_, channel) => ({
    digital: io.word(G.value + channel),
    highest: io.word(G.peaks + channel * 2),
    lowest: io.word(G.peaks + channel * 2 + 1),
    scaled: model.series === 'L' ? io.word(G.scaled + channel) : undefined,
  }));

  const convert = (channel: number, signal: Signal | undefined): void => {
    const [scale, setting, own] = [scales[channel], applied.value[channel], words[channel]];
    if (!scale || !own || !setting?.enabled) return;
    const value = toDigital(signal, scale);
    const { digital, highest, lowest, scaled } = own;
    digital.set(value);
    highest.set(io.now === 0 ? value : Math.max(highest.get(), value));
    lowest.set(io.now === 0 ? value : Math.min(lowest.get(), value));
    if (!setting.scaling) return;
    const [low, high] = setting.scaling;
    scaled?.set(Math.trunc(low + ((value - scale.least) * (high - low)) / (scale.most - scale.least)));
  };
  const resetPeaks = (): void => {
    for (const { digital, highest, lowest } of words) for (const peak of [highest, lowest]) peak.set(digital.get());
  };
  const showConverted = (channels: number): void => {
    io.word(G.converted).set(channels);
    converted.set(channels !== 0);
  };

  const supervisor = supervise(io, {
    scales,
    powerOn() {
      if (model.series === 'Q') io.x(8).set(settings.highResolution ?? false);
      else for (const address of [L_SWITCHES['process alarms (G48)'], L_SCALING]) io.word(address).set(0xf);
    },
    apply() {
      applied.value = readSettings(io, model);
    },
    pause: () => showConverted(0),
    resume() {
      for (const [channel, { value }] of signals.entries()) convert(channel, value);
      resetPeaks();
      showConverted(applied.value.reduce((bits, { enabled }, channel) => bits | (Number(enabled) << channel), 0));
    },
  });
  const sample = (channel: number, signal: Signal): void => {
    if (supervisor.matches('converting')) convert(channel, signal);
  };
  const sampler = io.run(
    createMachine({
      types: {} as { events: Edge<'resetPeaks'> | { type: 'sample'; channel: number; signal: Signal } },
      on: {
        sample: { actions: ({ event }) => sample(event.channel, event.signal) },
        'resetPeaks.on': { actions: [resetPeaks, () => peaksReset.set(true)] },
        'resetPeaks.off': { actions: () => peaksReset.set(false) },
      },
    }),
    { resetPeaks: io.y(0xd) },
  );
  if (model.series === 'L') {
    io.unsimulatedIfChanged(Object.fromEntries(Object.entries(L_SWITCHES).map(([name, at]) => [name, io.word(at)])));
  }

  const channels = scales.map(
    (scale, channel): Channel => ({
      refresh: { address: G.value + channel, words: 1, direction: 'to-cpu' },
      input: (unit) => measure(signals[channel]?.value, scale, unit),
      reads(signal) {
        requireUnit(signal.unit, scale, channel);
        const cell = signals[channel];
        if (cell) cell.value = signal;
        const lag = applied.value[channel]?.lag;
        if (lag) sampler.sendAfter(lag, { type: 'sample', channel, signal });
        else sample(channel, signal);
      },
    }),
  );
  return { channels, raiseError: supervisor.raiseError };
}

const BOTH = [...CURRENTS, ...VOLTAGES];
const MODELS: readonly AnalogModel[] = [
  { name: 'Q64AD', series: 'Q', channels: 4, ranges: BOTH },
  { name: 'Q68AD', series: 'Q', channels: 8, ranges: BOTH },
  { name: 'Q68ADV', series: 'Q', channels: 8, ranges: VOLTAGES },
  { name: 'Q68ADI', series: 'Q', channels: 8, ranges: CURRENTS },
  { name: 'L60AD4', series: 'L', channels: 4, ranges: BOTH },
];

export const Q_INPUTS = MODELS.map(
  (model): ModuleType => ({
    name: model.name,
    fits: 'base',
    settings: model.series === 'Q' ? ['range', 'ranges', 'highResolution'] : ['range', 'ranges'],
    create: (io, settings) => create(io, settings, model),
  }),
);
