// @msgpack/msgpack 2.8 reads an environment variable as it loads, and Deno refuses that without --allow-env.
// So in Deno, the entries that need the library first load it with an empty environment.
const ENTRIES = ['msgpack', 'node'];
const PRELOAD = `const { env } = process;
process.env = {};
try {
  require('@msgpack/msgpack');
} finally {
  process.env = env;
}
`;

/** A rollup plugin for the CommonJS output. It writes dist/deno/, where the condition "deno" of package.json leads. */
export const denoEntries = {
  name: 'deno-entries',
  // Deno's `require` knows no such condition.
  intro: ({ isEntry, name }) =>
    isEntry && ENTRIES.includes(name) ? "if (globalThis.Deno) require('./deno/preload.cjs');" : '',
  generateBundle() {
    const emit = (name, source) => this.emitFile({ type: 'asset', fileName: `deno/${name}`, source });
    emit('preload.cjs', PRELOAD);
    for (const name of ENTRIES)
      emit(`${name}.mjs`, `'use strict';\nimport './preload.cjs';\nexport * from '../${name}.mjs';\n`);
  },
};
