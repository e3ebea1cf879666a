import { rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = { index: 'lib/index.ts', msgpack: 'lib/msgpack.ts', node: 'lib/node.ts' };
const external = [/^node:/, /^@msgpack\//, /^@noble\//, 'crc-32', 'fflate'];
const named = (extension) => ({
  dir: 'dist',
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
});

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external,
    plugins: [typescript({ outDir: 'dist', noEmitOnError: true })],
    output: [
      // One module a source file lets a bundler drop whole modules, and their dependencies with them.
      { ...named('mjs'), format: 'es', preserveModules: true, hoistTransitiveImports: false },
      // Few chunks here, because a call across CommonJS modules costs a property lookup.
      { ...named('cjs'), format: 'cjs', hoistTransitiveImports: false },
    ],
  },
  { input, external, plugins: [dts()], output: [named('d.mts'), named('d.cts')] },
];
