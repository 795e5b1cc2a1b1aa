// Bundles the entry points into dist/. They share chunks, so the library, the steps and the CLI are one instance.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { trimCucumber } from './build-cucumber.js';

process.chdir(import.meta.dirname);

/**
 * What npm installs with melspec is not bundled. Peers and xstate are shared with the user's own code, and the others
 * load files of their own at run time. All else that the source imports is a development dependency.
 */
const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const EXTERNAL = Object.keys({ ...dependencies, ...peerDependencies });

/** Most runs need none of these, so each is loaded when one of its functions is first called. */
const DEFERRED = [
  { name: 'st-parser', entry: 'src/syntax/parser.ts', importedAs: /^(\.|.*\/syntax)\/parser\.js$/ },
  { name: 'cucumber', entry: 'src/cli/suite/bundled-cucumber.ts', importedAs: /\/bundled-cucumber\.js$/ },
  { name: 'xstate', importedAs: /^xstate$/ },
  { name: 'string-width', entry: 'string-width', importedAs: /^string-width$/ },
];

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: [...EXTERNAL, '#deferred/*'],
  // Names stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
};

/** Puts a stand-in in the place of each deferred module. CommonJS is what a synchronous caller can load. */
const defer = {
  name: 'defer',
  setup({ onResolve, onLoad }) {
    for (const { name, importedAs } of DEFERRED)
      onResolve({ filter: importedAs }, ({ importer, namespace }) => {
        const isOurSource = namespace === 'file' && !relative('.', importer).startsWith('node_modules');
        return isOurSource ? { namespace: 'deferred', path: name } : undefined;
      });
    onLoad({ namespace: 'deferred', filter: /./ }, ({ path }) => {
      const id = EXTERNAL.includes(path) ? path : `#deferred/${path}`;
      const exports = createRequire(import.meta.url)(id);
      const lines = Object.keys(exports)
        .filter((key) => typeof exports[key] === 'function')
        .map((key) => `const $${key} = (...args) => load().${key}(...args); export { $${key} as ${key} };`);
      return { contents: `let loaded; const load = () => (loaded ??= require('${id}'));${lines.join('')}` };
    });
  },
};

/**
 * esbuild makes a chunk for each set of entry points that share some code, and Node is slow to load many files.
 * When every module that is loaded on demand imports the whole library, the library stays in one chunk.
 */
const keepLibraryWhole = {
  name: 'keep-library-whole',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import' ? { namespace: 'on-demand', path: relative('.', join(resolveDir, path)) } : undefined,
    );
    onLoad({ namespace: 'on-demand', filter: /./ }, ({ path }) => ({
      contents: `import './src/index.js'; export * from ${JSON.stringify(resolve(path))};`,
      resolveDir: '.',
    }));
  },
};

for (const folder of ['dist/chunks', 'dist/deferred']) rmSync(folder, { recursive: true, force: true });

const deferred = await build({
  ...COMMON,
  entryPoints: DEFERRED.flatMap(({ name, entry }) => (entry ? { in: entry, out: name } : [])),
  outdir: 'dist/deferred',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  external: [],
  plugins: [trimCucumber],
});

const main = await build({
  ...COMMON,
  entryPoints: {
    index: 'src/index.ts',
    steps: 'steps/index.ts',
    vitest: 'src/vitest/index.ts',
    'vitest-setup': 'src/vitest/setup.ts',
    cli: 'src/cli/bin.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  format: 'esm',
  plugins: [defer, keepLibraryWhole],
  // Bundled CommonJS packages still call require for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
chmodSync('dist/cli.js', 0o755);

const packageOf = (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [];
const packages = [
  ...new Set(Object.keys({ ...deferred.metafile.inputs, ...main.metafile.inputs }).flatMap(packageOf)),
].sort();
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', packages.map(noticeOf).join(`\n${'-'.repeat(80)}\n\n`));

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0 && !(license === 'MIT' && typeof author === 'string'))
    throw new Error(`${name} has no licence file to pass on. Make it a dependency.`);
  const text = files.map(read).join('\n') || `Copyright (c) ${author}. The MIT licence is printed in this file.\n`;
  return `${name} ${version} (${license})\n\n${text}`;
}
