// What is measured. A row is given a way to race contenders, and yields figures with the most that each may be.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { emptySteps, inRepository, library, melspecTest, native, scratchFile, Unavailable } from './measure.js';
import { ladderInC, ladderOf, stOf } from './programs.js';

const CONVEYOR = { project: inRepository('test/bench/conveyor.st'), cpu: 'FX3U' };
const EXAMPLE = { project: inRepository('examples/conveyor/conveyor.il') };
const EXAMPLE_STARTED = 'set X2 ON, set X3 ON, set X10 ON, pulse X0';

/** A generated rung has a little under four instructions, each of one step or more. */
const rungsFor = (steps) => Math.ceil(steps / 3.85);

const ladder = (rungs) => ({ project: scratchFile(`ladder-${rungs}.il`, ladderOf(rungs)) });
const st = (lines) => ({ project: scratchFile(`st-${lines}.st`, stOf(lines)), cpu: 'Q26UDEH' });

/** The largest project raises an operation error in its first scan. */
function corpusProjects() {
  const names = { 'largest project': 'gxw2-libraries-fx-01', 'largest ladder project': 'plc-programming-q-34' };
  return Object.entries(names).map(([title, name]) => {
    const project = join(process.env.MELSPEC_CORPUS ?? '', 'gxw', `${name}.gxw`);
    if (!existsSync(project)) throw new Unavailable('Set MELSPEC_CORPUS to the folder of real projects.');
    return [title, { project, onOperationError: 'continue' }];
  });
}

const shortScenario = (n) => [`set X${n % 8} ON, run 3 scans, expect X${n % 8} ON`];
const longScenario = (scans) => () => [`run ${scans} scans, set D0 to 1, expect D0 to be 1`];

function ratio(title, [ours, theirs], most) {
  return { title, value: ours.ms / theirs.ms, most, detail: `${Math.round(ours.ms)} ms / ${Math.round(theirs.ms)} ms` };
}

function againstC(title, race, job, source, scans) {
  const [ours, c] = race([library({ ...job, timed: `run ${scans} scans` }), native(source, scans)]);
  if (ours.result !== c.result) throw new Error(`${title}: the checksum is ${ours.result}, but in C ${c.result}.`);
  return ratio(`${title} / gcc -O2`, [ours, c], 2);
}

export const ROWS = {
  *conveyor(race) {
    const job = { ...CONVEYOR, result: 'checksum' };
    yield againstC('conveyor.st, 100,000 scans', race, job, inRepository('test/bench/conveyor.c'), 100_000);
  },

  *ladder(race) {
    const job = { ...ladder(10_000), result: 'D1002' };
    yield againstC('10,000 rungs, first 5,000 scans', race, job, scratchFile('ladder.c', ladderInC(10_000)), 5000);
  },

  *coverage(race) {
    for (const [title, ...run] of [
      ['conveyor.st, 1,000,000 scans', CONVEYOR, 1, longScenario(1_000_000)],
      ['10,000 rungs, 100,000 scans', ladder(10_000), 1, longScenario(100_000)],
      ['20,000 steps, 1,000 scenarios', ladder(rungsFor(20_000)), 1000, shortScenario],
    ]) {
      yield ratio(`${title}: coverage on / off`, race([melspecTest(...run, '--coverage'), melspecTest(...run)]), 1.5);
    }
  },

  *conditions(race) {
    // The smaller the program, the more a check weighs. Y0 comes on in the last scans.
    const rungs = 'LD SM400\nDINC D2000\nLDD>= D2000 K4999999\nOUT Y0\nLD X1\nOUT Y1\nEND';
    const project = scratchFile('wait.il', ladderOf(20).replace('END', rungs));
    const waits = {
      'run until': 'run until Y0 ON within 5000000 scans',
      within: 'expect Y0 AND D2000 <> 0 within 5000000 scans',
      for: 'expect Y1 OFF for 5000000 scans',
      always: 'it always holds that NOT (Y0 AND Y1), run 5000000 scans',
    };
    const [plain, ...times] = race(
      ['run 5000000 scans', ...Object.values(waits)].map((timed) => library({ project, timed })),
    );
    for (const [n, word] of Object.keys(waits).entries())
      yield ratio(`"${word}" / a plain run`, [times[n], plain], 1.5);
  },

  *start(race) {
    for (const [title, config] of corpusProjects())
      yield ratio(
        `One scenario, ${title} / cucumber-js`,
        race([melspecTest(config, 1, shortScenario), emptySteps(1)]),
        1.8,
      );
    // Steps of the user's own need the installed Cucumber, which is slower to load than the bundled one.
    const [[, largest]] = corpusProjects();
    const ownSteps = melspecTest(largest, 1, shortScenario, '--import', scratchFile('own-steps.mjs', ''));
    yield ratio('  the largest, with steps of your own', race([ownSteps, emptySteps(1)]), 1.8);
  },

  *scenarios(race) {
    for (const [title, config] of corpusProjects()) {
      const times = race([melspecTest(config, 1000, shortScenario), emptySteps(1000)]);
      yield ratio(`1,000 scenarios, ${title} / cucumber-js`, times, 1.5);
      const [{ ms }] = race([library({ project: config.project, starts: 20_000 })]);
      yield { title: `A fresh CPU, ${title}`, value: ms / 20_000, most: 0.2, unit: 'ms', detail: '20,000 starts' };
    }
  },

  *parallel(race) {
    const suite = [CONVEYOR, 8, longScenario(500_000)];
    const times = race([melspecTest(...suite, '--parallel', '2'), melspecTest(...suite)]);
    yield ratio('8 long scenarios: --parallel 2 / one process', times, 1);
  },

  *compile(race) {
    for (const [title, whole, tenth] of [
      ['260,000 steps of ladder', ladder(rungsFor(260_000)), ladder(rungsFor(26_000))],
      ['50,000 lines of ST', st(50_000), st(5000)],
    ]) {
      const times = race([whole, tenth].map((job) => library({ ...job, before: 'run 1 scan' })));
      yield { title: `Compiling ${title}`, value: times[0].ms / 1000, most: 5, unit: 's' };
      yield { title: '  its peak memory', value: times[0].megabytes, most: 1024, unit: 'MB' };
      yield ratio('  / a tenth of it', times, 12);
    }
  },

  *day(race) {
    const [{ ms, growth }] = race([
      library({ ...EXAMPLE, before: `${EXAMPLE_STARTED}, run for 1 h`, timed: 'run for 24 h' }),
    ]);
    yield { title: '24 hours of the conveyor example', value: ms / 1000, most: 5, unit: 's' };
    yield { title: '  growth of its memory', value: growth, most: 10, unit: 'MB' };
  },
};
