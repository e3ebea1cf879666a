import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { installed } from './engines.js';

const require = createRequire(installed(''));

/** An esbuild plugin that turns each module into CommonJS with React Native's Babel preset, as Metro does. */
export function reactNativePreset(profile) {
  const presets = [[require('@react-native/babel-preset'), { unstable_transformProfile: profile, dev: false }]];
  const options = { presets, babelrc: false, configFile: false };
  return {
    name: 'react-native',
    setup({ onResolve, onLoad, resolve }) {
      onResolve({ filter: /./ }, async ({ path, resolveDir, pluginData }) => {
        if (pluginData?.isResolving) return;
        if (path.startsWith('@babel/runtime/')) return { path: require.resolve(path) };
        if (resolveDir.includes('@babel')) return;
        // Metro picks a package's build by what the source said, which was `import`.
        const asked = { kind: 'import-statement', resolveDir, pluginData: { isResolving: true } };
        const { path: file, errors } = await resolve(path, asked);
        // Under its own name, esbuild would take the result for an ES module.
        return { path: `${file}.cjs`, namespace: 'babel', pluginData: { file }, errors };
      });
      onLoad({ filter: /./, namespace: 'babel' }, ({ pluginData: { file } }) => {
        const { code } = require('@babel/core').transformFileSync(file, options);
        return { contents: code, resolveDir: dirname(file) };
      });
    },
  };
}
