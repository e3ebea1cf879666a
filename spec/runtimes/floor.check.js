// The compiler and the linter hold lib/ to the floor of docs/platforms.md. This holds what users get:
// the build, with its dependencies.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync, transformSync } from 'esbuild';
import { root } from './project.js';

const FLOOR = ['safari15', 'ios15', 'chrome93', 'firefox91'];
// They all have \p{}. esbuild counts it only from the latest version of Unicode.
const supported = { 'regexp-unicode-property-escapes': true };
const NEWER_BUILT_INS =
  /\.at\([^,()]*\)|\.(findLast(Index)?|to(Sorted|Reversed|Spliced)|withResolvers|fromAsync)\(|(Object|Map)\.(hasOwn|groupBy)\(/g;

const modules = readdirSync(join(root, 'dist'), { recursive: true }).filter((name) => name.endsWith('.mjs'));
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const bundles = buildSync({
  entryPoints: Object.values(exports).flatMap((entry) => (entry.import ? join(root, entry.import.default) : [])),
  external: ['node:*', 'react', 'vue'],
  bundle: true,
  format: 'esm',
  outdir: 'unused',
  write: false,
}).outputFiles.map(({ text }) => text);

test('no entry has syntax that a browser at the floor would need rewritten', () => {
  assert.ok(bundles.length >= 3);
  for (const bundle of bundles) {
    const [asItIs, rewritten] = ['esnext', FLOOR].map((target) =>
      transformSync(bundle, { target, supported }).code.split('\n'),
    );
    assert.equal(
      asItIs.find((line, index) => line !== rewritten[index]),
      undefined,
    );
  }
});

test('no entry calls a built-in that is newer than the floor', () => {
  assert.deepEqual(bundles.join('\n').match(NEWER_BUILT_INS), null);
});

test('each ES module asks for strict mode, which React Native would not give it', () => {
  const isStrict = (name) => readFileSync(join(root, 'dist', name), 'utf8').startsWith("'use strict';");
  assert.deepEqual(
    modules.filter((name) => !isStrict(name)),
    [],
  );
});
