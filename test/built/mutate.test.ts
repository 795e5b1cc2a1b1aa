import { expect, test } from 'vitest';
import { feature, PUMP, run, userFolder } from './user.js';

const STEPS = `
import assert from 'node:assert';
import { After, When } from '@cucumber/cucumber';
When('the second pump is awaited', function () {
  this.plc.set('X1', true);
  while (!this.plc.get('Y1')) this.plc.run();
});
After('@checked', function () {
  assert.equal(this.plc.get('Y2'), true);
});
`;

test("a user's own steps and hooks kill mutants, and cannot wait for ever", async () => {
  const scenarios = {
    Plain: 'When set X0 ON, run 1 scan, expect Y0',
    Own: 'When the second pump is awaited\n@checked',
    Hooked: 'When set X2 ON, run 1 scan, expect X2',
  };
  const folder = userFolder({
    'pump.il': `${PUMP}LD X2\nOUT Y2\nLD X3\nOUT Y3\n`,
    'steps.mjs': STEPS,
    'melspec.config.json': JSON.stringify({ project: 'pump.il', import: 'steps.mjs', coverage: { reporter: 'html' } }),
    'features/pump [1].feature': feature(scenarios),
  });
  const { out, text, status } = await run(folder, 'melspec', 'mutate', '--json');
  expect(text).toBe(out);
  const mutants = JSON.parse(out).files['pump.il'].mutants;
  expect(mutants.map(({ description, status, killedBy = [] }) => `${description}: ${status} ${killedBy}`)).toEqual([
    'LD X0 becomes LDI X0: Killed 1',
    'OUT Y0 is dropped: Killed 1',
    'LD X1 becomes LDI X1: Timeout 2',
    'OUT Y1 is dropped: Timeout 2',
    'LD X2 becomes LDI X2: Killed 3',
    'OUT Y2 is dropped: Killed 3',
    'LD X3 becomes LDI X3: Survived ',
    'OUT Y3 is dropped: NoCoverage ',
  ]);
  expect(status).toBe(0);
});

test("a scenario's coverage counts when the user's hook never touches the PLC", async () => {
  const folder = userFolder({
    'pump.il': ';@cpu FX3U\nLD X0\nOUT Y0\nLD X2\nOUT Y1\n',
    'steps.mjs': "import { Before } from '@cucumber/cucumber';\nBefore(() => {});",
    'melspec.config.json': JSON.stringify({ project: 'pump.il', import: 'steps.mjs' }),
    'features/pump.feature': feature({ Plain: 'When set X0 ON, run 1 scan, expect Y0' }),
  });
  const { out } = await run(folder, 'melspec', 'mutate', '--json');
  const statuses = JSON.parse(out).files['pump.il'].mutants.map(({ status }) => status);
  expect(statuses).toEqual(['Killed', 'Killed', 'Survived', 'NoCoverage']);
});
