// Finds the code in the manual and in the doc comments of lib/.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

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
    [...read(`lib/${file}.ts`).matchAll(/{([^}]*)}|\* from '\.\/(.*)\.js'/g)].flatMap(([, list, inner]) =>
      inner ? namesIn(inner) : list.match(/\b(?!type\b)\w+/g),
    );
  return { truecopy: namesIn('index'), 'truecopy/msgpack': namesIn('msgpack'), 'truecopy/node': namesIn('node') };
}

/** The examples that show on hover. They leave out their imports, so those are added. */
export function commentBlocks() {
  const entries = Object.entries(exportedNames());
  const example = /@example\n((?:(?!\*\/)[^])*)\*\/\n(?:\/\/.*\n)?export (?:async )?\w+\*? (\w+)/g;
  return filesIn('lib', '.ts').flatMap((file) =>
    [...read(file).matchAll(example)].map(([, comment, owner], index) => {
      const body = comment.replace(/^ \* ?/gm, '');
      const imports = entries.map(([entry, names]) => `import { ${names} } from '${entry}';\n`);
      const code = imports.join('') + body.replace(/^import .* from 'truecopy.*/gm, '');
      return { name: `comment.${owner}.${index}`, owner, language: 'ts', code };
    }),
  );
}

/** Turns each line `expression; // => value` into an assertion. */
export function withAssertions(code) {
  const checked = code.replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1expectShown($2, $3);');
  return `import { deepStrictEqual } from 'node:assert';
const expectShown = (actual: unknown, shown: unknown): void => deepStrictEqual(actual, shown);
${checked}`;
}
