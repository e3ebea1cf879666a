import { fileURLToPath } from 'node:url';

export const installed = (path) => fileURLToPath(new URL(`engines/node_modules/${path}`, import.meta.url));
export const fromConda = (name, program) =>
  fileURLToPath(new URL(`engines/.conda/${name}/bin/${program}`, import.meta.url));

export const nodes = [20, 22, 24, 26].map((major) => ({
  name: `Node ${major}`,
  command: [fromConda(`node${major}`, 'node')],
  withoutEval: [fromConda(`node${major}`, 'node'), '--disallow-code-generation-from-strings'],
}));

const deno = [installed('.bin/deno'), 'run', '--allow-read', '--allow-write', '--no-lock'];

/** `name` is what the runtime must call itself. Bun has no flag that forbids generated code. */
export const engines = [
  ...nodes,
  { name: 'Bun', command: [installed('.bin/bun'), '--no-install'] },
  { name: 'Deno', command: deno, withoutEval: [...deno, '--v8-flags=--disallow-code-generation-from-strings'] },
];
