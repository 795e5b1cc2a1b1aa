import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { feature, PUMP, run, STACK, start, startWatch, userFolder } from './user.js';

const GOOD = 'When I set X0 ON, run 1 scan\nThen I expect Y0';
const CONFIGURED = { 'pump.il': PUMP, 'melspec.config.json': '{ "project": "pump.il" }' };

const count = (text, part) => text.split(part).length - 1;

test('failures are status 1, each with its place and its reason', async () => {
  const folder = userFolder({
    ...CONFIGURED,
    'features/a.feature': feature({
      Good: GOOD,
      Wrong: 'When I run 2 scans\nThen I expect Y0 ON',
      Undefined: 'When I puls X0',
      Idle: 'When I run 1 scan',
      Unknown: 'When I set "Strat" ON',
      Empty: '',
    }),
  });
  const { text, status } = await run(folder, 'melspec', 'test', '--junit', 'out/junit.xml');
  expect(status).toBe(1);
  expect(text).toMatch(/✓ Good\n +✗ Wrong/);
  expect(text).toMatch(/Then I expect Y0 ON {2}features.a.feature:7/);
  expect(text).toMatch(/"I puls X0" is not a command[\s\S]*pulse </);
  expect(text).toMatch(/Did you mean "?Start/);
  expect(text).toContain('6 scenarios (5 failed, 1 passed)');
  expect(text).not.toMatch(STACK);
  expect(text).not.toContain('function');
  expect(readFileSync(join(folder, 'out/junit.xml'), 'utf8')).toMatch(/tests="6".* failures="5"/);
});

test('the bundled Cucumber and the installed one give the same report', async () => {
  const outline =
    'Scenario Outline: Row <n>\nWhen I run <n> scans\nThen I expect Y0 OFF\nExamples:\n| n |\n| 1 |\n| x |';
  const scenarios = feature({
    Good: GOOD,
    Wrong: 'When I run 2 scans\nThen I expect Y0 ON\nAnd I expect Y1 OFF',
    Undefined: 'When I puls X0',
    Table: 'When scan by scan:\n| X0 | expect Y0 |\n| ON | OFF |',
    Inline: 'Given the ladder:\n"""\nLD X0\nOUT\n"""\nThen I expect Y0',
    Empty: '',
  });
  const folder = userFolder({
    ...CONFIGURED,
    'none.mjs': '',
    'list.cjs': "process.on('exit', () => console.error(/deferred.cucumber/.test(Object.keys(require.cache))));",
    'features/a.feature': `${scenarios}\n${outline}`,
    'features/b.feature': '# language: ja\n機能: ポンプ\nシナリオ: 起動\nもし run 1 scan\nならば expect Y0 OFF',
  });
  const where = { cwd: folder, env: { NODE_OPTIONS: '--require ./list.cjs' } };
  const [bundled, installed] = [
    await run(where, 'melspec', 'test'),
    await run(where, 'melspec', 'test', '--import', 'none.mjs'),
  ];
  expect([bundled.text, installed.text].map((text) => /true|false/.exec(text)[0])).toEqual(['true', 'false']);
  expect(bundled.out).toMatch(/9 scenarios \(.*3 passed\)/);
  const [ours, theirs] = [bundled, installed].map(({ out, status }) => [out.replace(/[\d.]+ m?s$/m, ''), status]);
  expect(ours).toEqual(theirs);
});

test("a user's hook that runs after melspec's still has the PLC", async () => {
  const folder = userFolder({
    ...CONFIGURED,
    'hook.mjs': "import { After } from '@cucumber/cucumber';\nAfter(function () { console.log(this.plc.get('Y0')); });",
    'steps.mjs': "import './hook.mjs';\nimport 'melspec/steps';",
    'features/a.feature': feature({ Good: GOOD }),
  });
  const { out, status } = await run(folder, 'cucumber-js', '--import', 'steps.mjs');
  expect(out).toContain('true');
  expect(status).toBe(0);
});

test('flags reach parallel workers, a warning is shown once, and coverage is merged and checked', async () => {
  const timed = 'Given the project "other.il"\nWhen I set X0 ON\nThen I expect T0 after 5 scans';
  const folder = userFolder({
    'timer.il': 'LD X0\nOUT T0 K1\nLD X1\nOUT Y1\nLD X2\nOUT Y1',
    'a.feature': feature({ One: timed, Two: timed, Three: timed, Four: timed }),
  });
  const flags = ['--project', 'timer.il', '--cpu', 'Q03UDE', '--scan-time', '20 ms', '--parallel', '2'];
  const { text, status } = await run(
    folder,
    'melspec',
    'test',
    ...flags,
    '--blocks',
    '50',
    '--reporter',
    'json-summary',
  );
  expect(text).toMatch(/One\n.*Two\n.*Three\n.*Four\n\n4 scenarios \(4 passed\)/);
  expect([count(text, 'double-coil'), count(text, '--project overrides')]).toEqual([1, 1]);
  const { total } = JSON.parse(readFileSync(join(folder, 'coverage/coverage-summary.json'), 'utf8'));
  expect([total.functions.covered, total.functions.total, status]).toEqual([1, 3, 1]);
});

test.each([[[]], [['--parallel', '2']], [['--format', 'progress']]])(
  'a compile error is status 2 and is shown once, with %j',
  async (flags) => {
    const folder = userFolder({
      ...CONFIGURED,
      'pump.il': PUMP.replace('LD X1', 'LD X8'),
      'features/a.feature': feature({ One: GOOD, Two: GOOD, Three: GOOD }),
    });
    const { text, status } = await run(folder, 'melspec', 'test', ...flags);
    expect([status, count(text, 'pump.il:5')]).toEqual([2, 1]);
    expect(text).not.toMatch(STACK);
  },
);

test('features are found and named in any encoding, and the config beside them is used', async () => {
  const text = `\ufeff${feature({ 起動: GOOD }).replaceAll('\n', '\r\n')}`;
  const folder = userFolder({
    'line [1]/pump.il': PUMP,
    'line [1]/melspec.config.json': '{ "project": "none.il" }',
    'line [1]/marked.feature': text.replace('When', 'Given the project "pump.il"\r\nWhen'),
    'line [1]/pasted.FEATURE': text.replace('When', 'Given the project "pump.il"\r\nWhen').replaceAll(' ', '\u00a0'),
    'line [1]/wide.feature': Buffer.from(text.replace('When', 'Given the project "pump.il"\r\nWhen'), 'utf16le'),
  });
  const { out, status } = await run(folder, 'melspec', 'test', 'line [1]');
  expect(out).toMatch(
    /line \[1\].marked.feature\n +✓ 起動\n.*pasted.FEATURE\n +✓ 起動\n.* line \[1\].wide.feature\n +✓ 起動/,
  );
  expect(status).toBe(0);
});

test('tags, names, lines and shards choose scenarios', async () => {
  const scenarios = ['Stop (NC) 1', 'Stop (NC) 2', 'Start', 'Stop (NC) 3', 'Stop (NC) 4', 'Stop (NC) 5'];
  const lines = scenarios.map((name, at) => `${at === 0 ? '@slow' : '@quick'}\nScenario: ${name}\n${GOOD}`);
  const folder = userFolder({ ...CONFIGURED, 'a.feature': `Feature: Pump\n${lines.join('\n')}` });
  const flags = ['--tags', 'not @slow', '--name', 'Stop (NC)', '--shard', '1/2', '--format', 'json', '--coverage'];
  const { out } = await run(folder, 'melspec', 'test', 'a.feature:3:7:11:19:23', ...flags);
  expect(JSON.parse(out)[0].elements.map(({ name }) => name)).toEqual(['Stop (NC) 2', 'Stop (NC) 5']);
});

test.each([
  ['a Gherkin mistake', feature({ One: 'When I run 1 scan\nThn I expect Y0' }), [], /a.feature:4:1: .*Thn I expect/],
  ['a step taken for a description', feature({ One: `when I set X1 ON\n${GOOD}` }), [], /would not run/],
  [
    'a mistake in inline ladder',
    feature({ One: `Given the CPU is FX3U\nAnd the ladder:\n"""\nLD X0\nOUT Y9\n"""\n${GOOD}` }),
    [],
    /a.feature:7/,
  ],
  ['a file whose only Scenario is misspelt', `Feature: Pump\nScenaro: One\n${GOOD}`, [], /would not run/],
  ['an outline with no rows', feature({ One: `${GOOD}\nExamples:\n| a |` }), [], /a.feature:2: .*no rows/],
  ['a filter that leaves nothing', feature({ One: GOOD }), ['--tags', '@none'], /No scenarios found.*\n.*--tags/],
  ['a bad tag expression', feature({ One: GOOD }), ['--tags', '@a and'], /@a and(?![\s\S]*See )/],
])('%s is status 2', async (_, content, flags, message) => {
  const { text, status } = await run(userFolder({ ...CONFIGURED, 'a.feature': content }), 'melspec', 'test', ...flags);
  expect([status, text]).toEqual([2, expect.stringMatching(message)]);
  expect(text).not.toMatch(STACK);
});

test('a reader that leaves early changes neither the status nor the calm', async () => {
  const folder = userFolder({ ...CONFIGURED, 'a.feature': feature({ Wrong: 'When I run 1 scan, expect Y0' }) });
  const { child, done } = start(folder, 'melspec', 'test');
  child.stdout.destroy();
  expect(await done).toMatchObject({ text: '', status: 1 });
});

test('--watch runs again when the program changes, even after a compile error', async () => {
  const folder = userFolder({
    'plc/pump.il': PUMP.replace('LD X1', 'LD X8'),
    'features/a.feature': feature({ One: `Given the project "../plc/pump.il"\n${GOOD}` }),
  });
  const until = startWatch(folder, 'melspec', 'test', '--watch');
  await until(/X8[\s\S]*Waiting/);
  writeFileSync(join(folder, 'plc/pump.il'), PUMP);
  await until(/1 passed[\s\S]*Waiting/);
  writeFileSync(join(folder, 'features/b.feature'), feature({ Two: GOOD }));
  await until(/2 scenarios[\s\S]*Waiting/);
});
