/** `melspec/steps`: melspec's steps, for the Cucumber that is installed beside it. */

import { supportCodeLibraryBuilder, World } from '@cucumber/cucumber';
import { explainFailure } from '../src/explain/explain.js';
import { explainFailuresWith } from '../src/testing/explanation.js';
import type { Plc } from '../src/testing/plc.js';
import { defineSteps } from './define-steps.js';
import { joinRun } from './join-run.js';

/** The type of `this` in steps of your own, and a base for a World of your own. Any other World gets `plc` too. */
export class MelspecWorld<Parameters = unknown> extends World<Parameters> {
  /** This scenario's CPU. */
  declare readonly plc: Plc;
}

explainFailuresWith(explainFailure);
defineSteps(supportCodeLibraryBuilder, joinRun());
