import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runNode } from '../fixtures/child.js';
import { commentBlocks, exportedNames, manualBlocks, pages, slug, withAssertions } from './blocks.js';

// Inside the package, so that 'truecopy' resolves to the build and other imports to its dependencies.
const folder = resolve('.cache/docs');
const blocks = [...manualBlocks(), ...commentBlocks()];
const allNames = Object.values(exportedNames()).flat();

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { name, language, code } of blocks)
    writeFileSync(join(folder, `${name}.${language}`), withAssertions(code));
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'nodenext',
    jsx: 'react-jsx',
    types: ['node'],
    skipLibCheck: true,
    rootDir: '.',
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  runNode(['node_modules/typescript/bin/tsc', '--project', folder]);
});

test.each(blocks.map(({ name }) => name))('the code block %s compiles and does what it says', (name) => {
  const cwd = mkdtempSync(join(folder, 'run-'));
  expect(() => runNode([join(folder, `${name}.js`)], { cwd })).not.toThrow();
});

test('each export has an example in its doc comment, and a place in the API reference', () => {
  const withExample = new Set(blocks.map(({ owner }) => owner));
  const reference = readFileSync('docs/api.md', 'utf8');
  expect(allNames.filter((name) => !withExample.has(name))).toEqual([]);
  expect(allNames.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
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
