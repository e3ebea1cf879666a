// Loads a module as an application's build would. Svelte and Solid react only under the export condition "browser",
// so they are bundled with it. Every other import stays outside, and is the very module that the checks import.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { compileModule } from 'svelte/compiler';

const BUNDLED = /^(svelte|solid-js)(\/|$)/;
const ENTRY = 'application.js';

// This folder is a package of its own, so it cannot import truecopy by name.
const urlOf = (name) =>
  import.meta.resolve(name.startsWith('truecopy') ? `../../dist/${name.split('/')[1] ?? 'index'}.mjs` : name);

const sharedImports = {
  name: 'shared imports',
  setup({ onResolve }) {
    onResolve({ filter: /./ }, ({ path, importer }) =>
      importer.endsWith(ENTRY) && !BUNDLED.test(path) ? { path: urlOf(path), external: true } : undefined,
    );
  },
};

/** Gives the module's exports. Each call runs it anew. */
export async function load(code, { dev = false, minify = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'truecopy-'));
  const outfile = join(folder, 'bundle.mjs');
  try {
    await build({
      stdin: { contents: code, sourcefile: ENTRY, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
      outfile,
      bundle: true,
      format: 'esm',
      target: 'es2022',
      conditions: ['browser', dev ? 'development' : 'production'],
      minify,
      plugins: [sharedImports],
    });
    return await import(pathToFileURL(outfile));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const SVELTE_TOOLS = `
export { flushSync } from 'svelte';
export function watch(read) {
  const heard = [];
  $effect.root(() => {
    $effect(() => void heard.push(read()));
  });
  return heard;
}`;

/** For a `.svelte.js` file. It also exports `flushSync`, and `watch(read)`, which lists what an effect has read. */
export function loadSvelte(code, options = {}) {
  const { js } = compileModule(code + SVELTE_TOOLS, { filename: 'state.svelte.js', dev: !!options.dev });
  return load(js.code, options);
}

export const BUILDS = {
  'a development build': { dev: true },
  'a production build': {},
  'a minified development build': { dev: true, minify: true },
  'a minified production build': { minify: true },
};
