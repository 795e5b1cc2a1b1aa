import type { supportCodeLibraryBuilder } from '@cucumber/cucumber';

export type StepBuilder = typeof supportCodeLibraryBuilder;

/**
 * Narrows the step defined with `pattern` to the texts that it `takes` and no other step matches. Commands are too
 * free in form for a pattern that could never clash with a user's, and Cucumber has no setting for precedence.
 */
export function yieldToOtherSteps(builder: StepBuilder, pattern: RegExp, takes: (text: string) => boolean): void {
  const finalize = builder.finalize.bind(builder);
  builder.finalize = (ids) => {
    const library = finalize(ids);
    const ours = library.stepDefinitions.find((step) => step.pattern === pattern);
    const others = library.stepDefinitions.filter((step) => step !== ours);
    if (ours) ours.matchesStepName = (text) => !others.some((step) => step.matchesStepName(text)) && takes(text);
    return library;
  };
}
