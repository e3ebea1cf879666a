import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runNode } from '../fixtures/child.js';
import { commentBlocks, exportedNames, manualBlocks, pages, slug, withAssertions } from './blocks.js';

// Inside the package, so that 'truecopy' resolves to the build and other imports to its dependencies.
const folder = resolve('.cache/docs');
const blocks = [...manualBlocks(), ...commentBlocks()];
const pathOf = (name) => join(folder, name);
let compilerErrors, thrown;

// One compiler run and one process serve all blocks, since starting either costs more than any block.
beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { name, language, code } of blocks) writeFileSync(pathOf(`${name}.${language}`), withAssertions(code));
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'nodenext',
    jsx: 'react-jsx',
    types: ['node'],
    skipLibCheck: true,
    rootDir: '.',
  };
  writeFileSync(pathOf('tsconfig.json'), JSON.stringify({ compilerOptions }));
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--pretty', 'false'];
  const { status, stdout, stderr } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: 'utf8' });
  compilerErrors = stdout.split(/\n(?! )/).filter(Boolean);
  const isOfBlock = (error) => blocks.some(({ name }) => error.startsWith(`${name}.ts`));
  if (status !== 0 && !compilerErrors.some(isOfBlock)) throw new Error(`tsc failed:\n${stdout}${stderr}`);

  runNode(['spec/docs/run-blocks.js', pathOf('results.json'), ...blocks.map(({ name }) => pathOf(`${name}.js`))]);
  thrown = JSON.parse(readFileSync(pathOf('results.json'), 'utf8'));
});

test.each(blocks.map(({ name }) => name))('the code block %s compiles and does what it says', (name) => {
  expect(compilerErrors.filter((error) => error.startsWith(`${name}.ts`))).toEqual([]);
  expect(thrown[pathOf(`${name}.js`)]).toBeNull();
});

describe.each(Object.entries(exportedNames()))('each export of %s', (entry, names) => {
  test('has an example in its doc comment', () => {
    // The entries of the hooks export a few types of the main one again.
    const isFor = ({ entries, owner }) => entries?.includes(/^(Update|Place)$/.test(owner) ? 'truecopy' : entry);
    const withExample = blocks.filter(isFor).map(({ owner }) => owner);
    expect(names.filter((name) => !withExample.includes(name))).toEqual([]);
  });

  test('has a place in the API reference', () => {
    const reference = readFileSync('docs/api.md', 'utf8');
    expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
  });
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)];
  const isBroken = ([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(target)) return true;
    return (
      anchor &&
      !readFileSync(target, 'utf8')
        .match(/(?<=^#+ ).*/gm)
        .map(slug)
        .includes(anchor)
    );
  };
  expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
});
