import { describe, expect, test } from 'vitest';
import { xmlProject } from '../compiler/diagrams.js';
import { coil, contact } from '../formats/plcopen.js';
import { figures, ladder, measure, reportOf, st } from './measure.js';

const after = (project, ...scans) => figures(reportOf(measure(project, { only: scans })));

describe('ladder', () => {
  test.each([
    ['a scan with no power covers no block', 'LD X0 | OUT Y0', [{}], '0/1 0/1 1/2'],
    ['on and off cover all', 'LD X0 | OUT Y0', [{}, { X0: 1 }], '1/1 1/1 2/2'],
    [
      'a contact with no power at its left does nothing',
      'LD X0 | AND X1 | OUT Y0',
      [{ X1: 1 }, { X1: 0 }],
      '0/1 0/1 1/4',
    ],
    ['a block needs each of its outputs', 'LD X0 | OUT Y0 | AND X1 | OUT Y1', [{ X0: 1 }], '0/1 1/2 2/4'],
    ['SM400 cannot stop power', 'LD SM400 | OUT Y0', [{}], '1/1 1/1 1/1'],
    ['nothing after SM401 can happen', 'LD SM401 | AND X0 | OUT Y0', [{}], '0/0 0/0 1/1'],
    ['a block that is jumped over is not covered', 'LD SM400 | CJ P0 | LD SM400 | OUT Y0 | P0', [{}], '1/2 1/2 1/2'],
    ['MCR is covered when it is scanned', 'LD X0 | MC N0 M0 | LD SM400 | OUT Y0 | MCR N0', [{}], /^1\/3 1\/3/],
    ['FEND is no block, and RET is one', 'LD X0 | CALL P0 | FEND | P0 | LD SM400 | OUT Y0 | RET', [{}], '0/3 0/3 1/3'],
  ])('%s', (_, text, scans, expected) => expect(after(ladder(text), ...scans)).toMatch(expected));

  test('outputs may be energised by different scenarios, and the block knows which', () => {
    const project = ladder('LD X0 | MPS | AND X1 | OUT Y0 | MPP | AND X2 | OUT Y1');
    const scenarios = { c: [{ X0: 1, X2: 1 }], b: [{}], a: [{ X0: 1, X1: 1 }] };
    const [{ pous, scenarios: names }] = reportOf(measure(project, scenarios)).projects;
    expect(pous[0].blocks.map(({ state }) => state)).toEqual(['covered', 'uncounted']);
    expect(pous[0].blocks[0].scenarios().map((n) => names[n])).toEqual(['a', 'c']);
  });

  test('counts go beyond what a byte holds, and leave their neighbours alone', () => {
    const scenarios = Array.from({ length: 600 }, (_, n) => [`number ${n}`, [{ X0: Number(n < 580) }]]);
    const [{ goals }] = measure(ladder('LD X0 | OUT Y0 | LD X1 | OUT Y1'), Object.fromEntries(scenarios));
    const hits = goals.filter(({ kind }) => kind === 'passed' || kind === 'stopped').map((goal) => goal.hits);
    expect(hits).toEqual([580, 20, 0, 600]);
  });
});

const VALVES = `
FUNCTION_BLOCK Valve VAR_INPUT go : BOOL; END_VAR VAR n : INT; END_VAR
IF go THEN n := 1; ELSE n := 2; END_IF;
END_FUNCTION_BLOCK
FUNCTION_BLOCK Spare VAR n : INT; END_VAR n := 1; END_FUNCTION_BLOCK
PROGRAM Main VAR a : Valve; b : Valve; END_VAR a(go := X0); b(go := X1); END_PROGRAM`;

const byPou = ({ projects }) => Object.fromEntries(projects[0].pous.map((each) => [each.pou.name, figures(each)]));

describe('ST', () => {
  test.each([
    ['the implied ELSE is an arm', 'IF X0 THEN Y0 := TRUE; END_IF;', [{ X0: 1 }], '1/1 2/2 1/2'],
    ['so is that of CASE', 'CASE D0 OF 1: D1 := 1; 2: D1 := 2; END_CASE;', [{}, { D0: 2 }], '1/1 2/3 2/3'],
    ['an arm that cannot be taken is not counted', 'IF SM400 THEN D0 := 1; ELSE D0 := 2; END_IF;', [{}], '1/1 2/2 1/1'],
  ])('%s', (_, text, scans, expected) => expect(after(st(text), ...scans)).toBe(expected));

  test('instances share their POU, and a POU that never ran is 0%', () => {
    const report = reportOf(measure(st(VALVES), { one: [{ X0: 1 }] }));
    expect(byPou(report)).toEqual({ Valve: '1/1 3/3 2/2', Spare: '0/1 0/1 0/0', Main: '1/1 2/2 0/0' });
  });

  test('runs with different POUs under test merge', () => {
    const machine = measure(st(VALVES), { machine: [{}] });
    const unit = measure(st(VALVES), { unit: [{ go: 1 }] }, { pou: 'Valve' });
    expect(byPou(reportOf(machine)).Valve).toBe('1/1 2/3 1/2');
    expect(byPou(reportOf(unit)).Main).toBe('0/1 0/2 0/0');
    expect(byPou(reportOf([...machine, ...unit]))).toMatchObject({ Valve: '1/1 3/3 2/2', Main: '1/1 2/2 0/0' });
  });
});

test('two projects are kept apart, though their POUs have one name', () => {
  const first = measure(ladder('LD X0 | OUT Y0'), { on: [{ X0: 1 }] });
  const second = measure(ladder('LD X0 | OUT Y1'), { off: [{}] });
  const report = reportOf([...first, ...second]);
  expect(report.projects.map(figures).sort()).toEqual(['0/1 0/1 1/2', '1/1 1/1 1/2']);
  expect(new Set(report.projects.map(({ title }) => title)).size).toBe(2);
});

describe('structured ladder', () => {
  const elements = [contact(2, 0, 'X0', [1]), contact(3, 0, 'X1', [2]), coil(4, 0, 'Y0', [3])];

  test('follows the power as ladder does', () => {
    expect(after(xmlProject(elements), { X1: 1 })).toBe('0/1 0/1 1/4');
    expect(after(xmlProject(elements), {}, { X0: 1 }, { X1: 1 })).toBe('1/1 1/1 4/4');
  });

  test('is left out by a marker in its title', () => {
    const project = xmlProject(elements);
    const [main] = project.pous;
    const blocks = main.body.blocks.map((block) => ({ ...block, title: 'melspec ignore' }));
    expect(after({ ...project, pous: [{ ...main, body: { ...main.body, blocks } }] }, {})).toBe('0/0 0/0 0/0');
  });
});
