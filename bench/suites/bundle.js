import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { minify } from 'terser';

const importing = (names, from) => () => `export { ${names} } from '${from}';`;

export const subjects = {
  'lite deepCopy': importing('deepCopy', 'truecopy/lite'),
  'lite deepCopy, deepEqual': importing('deepCopy, deepEqual', 'truecopy/lite'),
  'lite createHistory': importing('createHistory', 'truecopy/lite'),
  'lite useHistory': importing('useHistory', 'truecopy/lite/react'),
  deepCopy: importing('deepCopy', 'truecopy'),
  deepEqual: importing('deepEqual', 'truecopy'),
  snapshot: importing('snapshot', 'truecopy'),
  createHistory: importing('createHistory', 'truecopy'),
  produce: importing('produce', 'truecopy'),
  "React's useHistory": importing('useHistory', 'truecopy/react'),
  "React's useDraft": importing('useDraft', 'truecopy/react'),
  'serialize, deserialize': importing('serialize, deserialize', 'truecopy/msgpack'),
  "lodash's cloneDeep": importing('default', 'lodash/cloneDeep.js'),
  'fast-copy': importing('copy', 'fast-copy'),
  "immer's produce": importing('produce', 'immer'),
};

const define = { 'process.env.NODE_ENV': '"production"' };

export async function measure(contents) {
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    external: ['react'],
    format: 'esm',
    define,
    write: false,
  });
  const { code } = await minify(outputFiles[0].text, { module: true });
  return { bytes: gzipSync(code, { level: 9 }).length };
}
export const rounds = 1;
