import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Stretches } from '../../src/explain/chart/stretches.js';
import { explainFailure } from '../../src/explain/explain.js';
import { toBeOff, toBeOn } from '../../src/testing/matchers.js';
import { benchOf } from '../../src/testing/plc.js';
import { observePlcs } from '../../src/testing/projects.js';
import { plcOf } from '../tools/scenario.js';
import { failureOf, failureOn } from './explained.js';

const chartIn = (message) => message.split('\n\n').find((part) => part.startsWith('  scan '));
const rowOf = (chart, name) => chart.split('\n').find((line) => line.startsWith(`  ${name} `));

function explained(source, commands, name, patience) {
  const plc = plcOf(source);
  plc.do(commands);
  const bench = benchOf(plc);
  return explainFailure({ bench, variables: [bench.names.variable(name)] }, patience);
}

test('a pulse of one scan keeps a column of its own beside a clock, in a run of hours', () => {
  const commands = 'run for 1 h, pulse X0, run for 1 h, expect X0 AND SM412';
  const chart = chartIn(failureOf('LD X0 | AND SM412 | OUT Y0', commands, { scanTime: '100 ms' }));
  const pulse = /▁(▆+)▁/.exec(rowOf(chart, 'X0'));
  expect(rowOf(chart, 'scan').slice(pulse.index + 1)).toMatch(/^36001 +36002 /);
  expect(rowOf(chart, 'time').slice(pulse.index + 1)).toMatch(/^3600 s /);
  expect(rowOf(chart, 'SM412')).toContain('▒');
});

test('a bit that is set and reset within one scan shows', () => {
  const chart = chartIn(failureOf('LD X0 | SET M0 | LD M0 | RST M0', 'run 3 scans, pulse X0, run 3 scans, expect M0'));
  expect(rowOf(chart, 'M0')).toMatch(/▁▒+▁+ OFF$/);
});

test('the bit that DECO chooses in every scan shows as steady', () => {
  const chart = chartIn(failureOf('LD SM400 | DECO D0 M0 K3', 'set D0 to 2, run 5 scans, expect M2 OFF'));
  expect(rowOf(chart, 'M2')).toMatch(/▆+ ON$/);
  expect(rowOf(chart, 'M2')).not.toContain('▒');
});

test('however the signals move, the columns are few and claim no steady value that was not', () => {
  const samples = fc.array(fc.tuple(fc.nat(1), fc.nat(1), fc.nat(3)), { minLength: 1, maxLength: 80, size: 'max' });
  const property = fc.property(samples, (scans) => {
    const stretches = new Stretches(3, 6);
    for (const [at, values] of scans.entries()) stretches.add(at + 1, 0, values, [false, false, false], false);
    expect(stretches.all.length).toBeLessThanOrEqual(6);
    for (const [at, { scan, values, varies }] of stretches.all.entries()) {
      const inside = scans.slice(scan - 1, (stretches.all[at + 1]?.scan ?? scans.length + 1) - 1);
      expect(values).toEqual(inside.at(-1));
      expect(varies).toEqual([0, 1, 2].map((row) => inside.some((each) => each[row] !== values[row])));
    }
  });
  fc.assert(property, { seed: 6 });
});

test('words show their values, and rows line up under wide characters', () => {
  const source = { ladder: 'LD> D0 K9 | OUT Y0', comments: { D0: '液位の設定値', Y0: 'Pump' } };
  const chart = chartIn(failureOf(source, 'run 2 scans, set D0 to 7, run 2 scans, expect Y0'));
  const [scan, word] = [rowOf(chart, 'scan'), rowOf(chart, 'D0')];
  expect(word).toMatch(/│0─+│7─+ 7$/);
  expect(stringWidth(word.slice(0, word.indexOf('│7')))).toBe(scan.indexOf('3'));
});

test('a hostile comment stays text in the SVG and in the message', () => {
  const comments = { X0: '<script>"]]>\u001b[2J' };
  const { svg, text } = explained({ ladder: 'LD X0 | OUT Y0', comments }, 'run 2 scans', 'Y0');
  expect(parseXml(svg()).root.text).toContain('X0 "<script>"]]>\\x1b[2J"');
  expect(svg()).not.toContain('<script');
  expect(text).not.toContain('\u001b');
});

test('a run that is too long to replay says so, and nothing else', () => {
  expect(explained({ ladder: 'LD X0 | OUT Y0' }, 'run 100 scans', 'Y0', -1)).toEqual({
    text: 'There is no explanation, because the run is too long to replay in a few seconds.',
  });
});

test('a fault in explaining leaves the failure as it was', () => {
  const plc = plcOf({ ladder: 'LD X0 | OUT Y0' });
  vi.spyOn(benchOf(plc), 'twin').mockImplementation(() => {
    throw new Error('out of memory');
  });
  expect(failureOn(plc, 'run 1 scan, expect Y0')).toMatch(/^Expected Y0 to be ON.*no explanation.*out of memory/s);
});

test('only a failure is replayed, and a matcher only when its message is asked for', () => {
  const plc = plcOf({ ladder: 'LD X0 | OUT Y0' });
  const twin = vi.spyOn(benchOf(plc), 'twin');
  plc.do('run 1 scan, expect Y0 OFF');
  const results = [toBeOn(plc, 'Y0'), toBeOff(plc, 'Y0')];
  expect(twin).not.toHaveBeenCalled();
  for (const { message } of results) expect(message()).toContain('Y0 is OFF because X0 is OFF');
});

test('a replay earns no coverage', () => {
  const started = [];
  onTestFinished(observePlcs({ coverage: true, onStart: (cpu) => started.push(cpu) }));
  const plc = plcOf({ ladder: 'LD X0 | OUT Y0' });
  plc.run();
  const before = [...started[0].probeBytes];
  expect(failureOn(plc, 'expect Y0')).toContain('because');
  expect(started.map(({ probeBytes }) => [...probeBytes])).toEqual([before]);
});
