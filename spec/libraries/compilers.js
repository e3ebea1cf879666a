// Compiles a class named Subject as an application's build would, and loads it.
import { transformSync as babel } from '@babel/core';
import presetEnv from '@babel/preset-env';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import { minify_sync as terser } from 'terser';
import ts from 'typescript';

const withBabel = (options) => (code) =>
  babel(code, { presets: [[presetEnv, { modules: false, ...options }]], configFile: false, babelrc: false }).code;
const withSwc = (target) => (code) => swc(code, { swcrc: false, jsc: { target } }).code;

export const compilers = {
  esbuild: (code) => esbuild(code, { loader: 'ts', target: 'es2020' }).code,
  TypeScript: (code) => ts.transpile(code, { target: ts.ScriptTarget.ES2020 }),
  Babel: withBabel({ targets: { chrome: '70' } }),
  'Babel for ES5': withBabel({ targets: { ie: '11' } }),
  'Babel, loose': withBabel({ targets: { chrome: '70' }, loose: true }),
  SWC: withSwc('es2020'),
  'SWC for ES5': withSwc('es5'),
};

export const minifiers = {
  'not minified': (code) => code,
  terser: (code) => terser(code, { toplevel: true }).code,
  esbuild: (code) => esbuild(code, { minify: true, format: 'iife', target: 'es2022' }).code,
  SWC: (code) =>
    swc(code, {
      swcrc: false,
      minify: true,
      jsc: { target: 'es2022', minify: { compress: { toplevel: true }, mangle: { toplevel: true } } },
    }).code,
};

export function compile(compiler, source, { minifier = 'not minified', scope = {} } = {}) {
  const code = minifiers[minifier](compilers[compiler](`${source}; hand(Subject);`));
  let subject;
  new Function('hand', ...Object.keys(scope), code)((type) => (subject = type), ...Object.values(scope));
  return subject;
}
