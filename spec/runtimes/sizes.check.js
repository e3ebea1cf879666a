// What an import adds to a page: the build, bundled and minified by esbuild, then gzipped.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { root } from './project.js';

/** In KB of 1000 bytes. Where a row has an aim after it, its budget only stops growth. */
const BUDGETS = [
  ['truecopy/lite', 'deepCopy', 4],
  ['truecopy/lite', 'deepCopy, deepEqual', 7.2], // 5.5
  ['truecopy/lite', 'createHistory', 4.5],
  ['truecopy/lite/react', 'useHistory', 5],
  ['truecopy', 'deepCopy', 17], // 13
  ['truecopy', 'produce', 22.9], // 17
  ['truecopy', 'snapshot', 39.9], // 35
  ['truecopy', 'createHistory', 63], // 54
  ['truecopy/react', 'useHistory', 60.6], // 46
  ['truecopy/react', 'useDraft', 54.3], // 42
];

function sizeOf(entry, names) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${names} } from '${entry}';`, resolveDir: root },
    external: ['react'],
    bundle: true,
    minify: true,
    format: 'esm',
    // The checkout's own tsconfig.json is no part of what a user installs.
    tsconfigRaw: {},
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

for (const [entry, names, budget] of BUDGETS) {
  test(`importing ${names} from ${entry} costs at most ${budget} KB`, (context) => {
    const size = sizeOf(entry, names);
    context.diagnostic(`${size} KB`);
    assert.ok(size <= budget, `It costs ${size} KB`);
  });
}
