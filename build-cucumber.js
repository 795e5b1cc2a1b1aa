// The bundled Cucumber runs only melspec's steps, with no config and no formatter. It goes without what those need.

const NEVER_CALLED = "module.exports = () => { throw new Error('This part of Cucumber is not bundled.'); };";

/** What stands in for a file, by the end of its path. */
const STAND_INS = {
  'cucumber/lib/cli/index.js': NEVER_CALLED,
  'cucumber/lib/api/load_configuration.js': NEVER_CALLED,
  'cucumber/lib/formatter/builtin/html.js': NEVER_CALLED,
  'cucumber/lib/formatter/builtin/message.js': NEVER_CALLED,
  'cli-table3/index.js': NEVER_CALLED,
  'luxon/build/node/luxon.js': NEVER_CALLED,
  // These two serve to read messages back from JSON.
  'class-transformer/esm5/index.js': 'export const Type = () => () => {};',
  'reflect-metadata/Reflect.js': '',
  // melspec's step has no {int} or {word}, and sorting those would load Node's collation tables.
  'cucumber-expressions/dist/cjs/src/defineDefaultParameterTypes.js': 'export default () => {};',
  // It keeps every message for the formatters.
  'cucumber/lib/formatter/helpers/event_data_collector.js':
    'export default class { getTestCaseAttempts() { return []; } }',
  // It lets an arrow function find its World, at a cost to every promise in the process.
  'cucumber/lib/runtime/scope/test_case_scope.js': 'export const runInTestCaseScope = (_, step) => step();',
  'cucumber/lib/runtime/scope/test_run_scope.js': 'export const runInTestRunScope = (_, hook) => hook();',
  // Node has what this polyfill spends a compiler of regular expressions on.
  'regexp-match-indices/index.js': "export default (regExp, text) => RegExp(regExp, regExp.flags + 'd').exec(text);",
};

export const trimCucumber = {
  name: 'trim-cucumber',
  setup({ onLoad, onEnd }) {
    const unmet = new Set(Object.keys(STAND_INS));
    onLoad({ filter: /node_modules/ }, ({ path }) => {
      const file = Object.keys(STAND_INS).find((end) => path.replaceAll('\\', '/').endsWith(`/${end}`));
      unmet.delete(file);
      return file && { contents: STAND_INS[file] };
    });
    onEnd(() => ({ errors: [...unmet].map((file) => ({ text: `Cucumber no longer uses ${file}.` })) }));
  },
};
