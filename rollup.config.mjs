import { readdirSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
import { denoEntries } from './scripts/deno-entries.js';

// Each file at the top of lib/ is an entry.
const entries = readdirSync('lib').filter((name) => name.endsWith('.ts'));
const input = Object.fromEntries(entries.map((name) => [basename(name, '.ts'), `lib/${name}`]));
const external = [/^node:/, /^@noble\//, '@msgpack/msgpack', 'crc-32', 'fflate', 'react', 'vue'];
const named = (extension) => ({
  dir: 'dist',
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
});

const code = { sourcemap: true, hoistTransitiveImports: false };

/** Tells a framework with server components that the hooks run in the browser. */
const clientMark = ({ name }) => (name === 'react' || name === 'lite-react' ? "'use client';" : '');

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external,
    // As package.json says. Otherwise a module keeps bare imports, which bundlers warn of.
    treeshake: { moduleSideEffects: false },
    plugins: [typescript({ outDir: 'dist', noCheck: true, sourceMap: true })],
    output: [
      // One module a source file lets a bundler drop whole modules, and their dependencies with them.
      // React Native turns modules into sloppy CommonJS, where a write to a frozen object fails silently.
      {
        ...named('mjs'),
        ...code,
        format: 'es',
        preserveModules: true,
        banner: (chunk) => `'use strict';${clientMark(chunk)}`,
      },
      // Few chunks here, because a call across CommonJS modules costs a property lookup.
      { ...named('cjs'), ...code, format: 'cjs', banner: clientMark, plugins: [denoEntries] },
    ],
  },
  { input, external, plugins: [dts()], output: [named('d.mts'), named('d.cts')] },
];
