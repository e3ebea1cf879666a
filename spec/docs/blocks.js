// Finds the code in the manual and in the doc comments of lib/.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const FRAMEWORKS = ['react', 'vue'];

const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, extension) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));

export const pages = ['README.md', ...filesIn('docs', '.md')];

/** The anchor that a heading gets. */
export const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

/** Each is named after its page, its heading and its number on the page. */
export function manualBlocks() {
  return pages.flatMap((page) => {
    const blocks = [];
    let section;
    for (const [, heading, language, code] of read(page).matchAll(/^#+ (.*)|^```(\w*)\n([^]*?)^```/gm)) {
      if (heading) section = `${basename(page, '.md')}.${slug(heading)}`;
      else if (/^tsx?$/.test(language)) blocks.push({ name: `${section}.${blocks.length}`, section, language, code });
    }
    return blocks;
  });
}

/** The names that each entry exports, types included. */
export function exportedNames() {
  const namesIn = (file) =>
    [...read(file).matchAll(/^export (?:type )?(?:{([^}]*)}|\* from '(.*)\.js')/gm)].flatMap(([, list, inner]) =>
      inner ? namesIn(join(dirname(file), `${inner}.ts`)) : list.match(/\w+(?=\s*(,|$))/g),
    );
  const sources = readdirSync('lib').filter((name) => name.endsWith('.ts'));
  const entryOf = (source) =>
    source === 'index.ts' ? 'truecopy' : `truecopy/${basename(source, '.ts').replace('-', '/')}`;
  return Object.fromEntries(sources.map((source) => [entryOf(source), namesIn(join('lib', source))]));
}

/** The examples that show on hover. They leave out their imports, so those are added. */
export function commentBlocks() {
  const names = exportedNames();
  const example = /@example\n((?:(?!\*\/)[^])*)\*\/\n(?:\/\/.*\n)?export (?:async )?\w+\*? (\w+)/g;
  return filesIn('lib', '.ts').flatMap((file) => {
    // The bindings export the same names, so a file sees only those of the framework in its path.
    const framework = FRAMEWORKS.find((name) => file.includes(name));
    const isLite = file.includes('lite');
    const isOfOther = (entry) => FRAMEWORKS.some((name) => name !== framework && entry.endsWith(name));
    // The lite entries export the same names as the full ones too.
    const entries = Object.keys(names).filter((entry) => !isOfOther(entry) && entry.includes('lite') === isLite);
    // Two entries may export one name.
    const sources = new Map(entries.flatMap((entry) => names[entry].map((name) => [name, entry])));
    const namesFrom = (entry) => names[entry].filter((name) => sources.get(name) === entry);
    const imports = entries.map((entry) => `import { ${namesFrom(entry)} } from '${entry}';\n`).join('');
    return [...read(file).matchAll(example)].map(([, comment, owner], index) => ({
      name: ['comment', isLite ? 'lite' : undefined, framework, owner, index]
        .filter((part) => part !== undefined)
        .join('.'),
      owner,
      entries,
      language: framework === 'react' ? 'tsx' : 'ts',
      code: imports + comment.replace(/^ \* ?/gm, '').replace(/^import .* from 'truecopy.*/gm, ''),
    }));
  });
}

/** Turns each line `expression; // => value` into an assertion. */
export function withAssertions(code) {
  const checked = code.replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1expectShown($2, $3);');
  return `import { deepStrictEqual } from 'node:assert';
const expectShown = (actual: unknown, shown: unknown): void => deepStrictEqual(actual, shown);
${checked}`;
}
