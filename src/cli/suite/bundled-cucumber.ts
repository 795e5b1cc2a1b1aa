/** The build makes one file of this and Cucumber, which loads in a third of the time of Cucumber's own 400. */

import { randomUUID } from 'node:crypto';
import { supportCodeLibraryBuilder } from '@cucumber/cucumber';
import { runCucumber } from '@cucumber/cucumber/api';
import type { StepBuilder } from '../../../steps/yield-to-other-steps.js';
import type { Cucumber } from './cucumber.js';

/** A user's steps, formatters and workers would look for the installed Cucumber, so this is for runs without them. */
export function bundledCucumber(define: (builder: StepBuilder) => void): Cucumber {
  supportCodeLibraryBuilder.reset('.', randomUUID);
  define(supportCodeLibraryBuilder);
  return { run: runCucumber, support: supportCodeLibraryBuilder.finalize() };
}
