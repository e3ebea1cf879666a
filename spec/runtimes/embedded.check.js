// Engines that take one bundle: an edge worker's, QuickJS, and React Native's.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { fromConda, installed } from './engines.js';
import { createProject, pack, run } from './project.js';
import { reactNativePreset } from './react-native.js';
import { assertPortable } from './verdict.js';

const project = createProject(pack().tarball);

async function bundle(name, entry, options) {
  const outfile = `${name}.bundle.js`;
  await build({ absWorkingDir: project, entryPoints: [entry], outfile, bundle: true, logLevel: 'error', ...options });
  return outfile;
}

test('the fixture table passes in workerd, which forbids generated code', async (context) => {
  await bundle('workerd', 'workerd.js', { format: 'esm', conditions: ['workerd', 'worker'] });
  const output = run(project, installed('.bin/workerd'), 'test', 'workerd.capnp');
  const result = JSON.parse(output);
  // Elsewhere the real name counts too, but workerd forgets it once the property is redefined.
  delete result.checksums?.['a DOMException that hides its name'];
  assertPortable(context, result);
  assert.equal(result.canGenerateCode, false);
});

test('the fixture table passes in QuickJS, which has no text codec, atob or URL', async (context) => {
  const script = await bundle('quickjs', 'shell.js', { format: 'esm' });
  assertPortable(context, JSON.parse(run(project, fromConda('quickjs', 'qjs'), '--module', script)));
});

const hermes = installed(`hermes-engine-cli/${process.platform === 'darwin' ? 'osx' : 'linux64'}-bin/hermes`);

for (const profile of ['default', 'hermes-stable']) {
  test(`the fixture table passes in Hermes, behind React Native's Babel preset in its ${profile} profile`, async (context) => {
    const plugins = [reactNativePreset(profile)];
    // Metro keeps the names of classes, on which their checksums depend.
    const script = await bundle(profile, 'shell.js', { plugins, keepNames: true });
    const result = JSON.parse(run(project, hermes, '-w', script));
    // The preset compiles a field to an assignment, which a getter swallows, so this is another value here.
    delete result.checksums?.['a typed array that hides its length'];
    assertPortable(context, result);
  });
}
