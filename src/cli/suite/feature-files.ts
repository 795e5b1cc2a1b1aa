import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { decodeFile } from '../../formats/decode-file.js';
import { extensionOf } from '../../formats/file-name.js';
import { hasSourceExtension, onDisk } from '../../formats/find-files.js';
import { refuse } from '../../project/errors.js';
import { fromHere } from '../../runner/settings.js';
import { memo } from '../../testing/memo.js';

export interface FeatureFiles {
  /** What Cucumber is to read. */
  readonly patterns: string[];
  /** The user's name for a file that Cucumber has read. */
  nameOf(uri: string): string;
}

const SEARCH = { ignore: ['**/node_modules'], caseSensitiveMatch: false, deep: 8 };

/** Word processors and input methods put in spaces that Gherkin does not take for one. */
const ODD_SPACE_AFTER_KEYWORD = /^([^\S\n]*(?:Given|When|Then|And|But|Scenario))[\t\u00a0\u3000]/gm;

/** Cucumber takes every path as a pattern. */
export const literally = (path: string): string => path.replace(/[?*[\]]|(?<=[+@!])\(/g, '[$&]');

/** Cucumber reads only UTF-8, so a file in any other encoding is copied to `scratch` as that. */
export function findFeatures(paths: readonly string[], scratch: string, encoding?: string): FeatureFiles {
  const originals = new Map<string, string>();
  const copies = new Map<string, string>();
  const readable = (file: string): string => {
    const bytes = onDisk(file, () => readFileSync(file));
    const text = decodeFile(bytes, { file, encoding }).replace(ODD_SPACE_AFTER_KEYWORD, '$1 ');
    if (isUtf8(bytes) && bytes.toString().replace(/^\ufeff|\r(?=\n)/g, '') === text && /\.feature$/.test(file))
      return file;
    const copy = copies.get(file) ?? join(scratch, `${copies.size}.feature`);
    writeFileSync(copy, text);
    copies.set(file, copy);
    originals.set(relative('.', copy), file);
    return copy;
  };
  const patterns = paths.flatMap((given) => {
    const [, path = '', lines = ''] = /^(.*?)((?::\d+)*)$/s.exec(given) ?? [];
    return filesAt(path.replaceAll('\\', '/')).map((file) => {
      const pattern = literally(readable(file));
      if (lines && pattern !== file) {
        const fix = 'Choose it with --name, or save the file as UTF-8 under a name without brackets.';
        refuse('no-scenario', 'A scenario of this file cannot be chosen by its line.', fix, { file });
      }
      // Cucumber finds the lines of a file by its relative path, and would run all of a file that is named otherwise.
      if (lines) originals.set(relative('.', file), relative('.', file));
      return pattern + lines;
    });
  });
  return { patterns, nameOf: memo((uri) => originals.get(uri) ?? fromHere(uri)) };
}

/** Windows shells leave patterns such as `features/*.feature` to the program. */
function filesAt(path: string): string[] {
  if (!existsSync(path) && isDynamicPattern(path)) return some(path, globSync(path, SEARCH));
  if (onDisk(path, () => statSync(path)).isDirectory()) {
    return some(
      path,
      globSync('**/*.feature', { ...SEARCH, cwd: path }).map((file) => join(path, file)),
    );
  }
  // A feature may have been saved as plain text.
  if (hasSourceExtension(path) && extensionOf(path) !== '.txt') {
    refuse('no-scenario', 'This is not a feature file.', `To test it, write --project ${basename(path)}.`, {
      file: path,
    });
  }
  return [fromHere(path)];
}

function some(path: string, files: string[]): string[] {
  if (files.length > 0) return files.map(fromHere).sort();
  const fix = 'Scenarios go in files that end in .feature. "melspec steps" lists what they can say.';
  return refuse('no-scenario', 'No scenarios found: there is no feature file here.', fix, { file: path });
}
