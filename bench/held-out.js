// Real documents that nothing was tuned on. They show whether the figures carry over.
import { readFileSync } from 'node:fs';
import { marked } from 'marked';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const json = (path) => () => JSON.parse(read(path));

export const HELD_OUT = {
  lockfile: json('package-lock.json'),
  releases: json('node_modules/node-releases/data/processed/envs.json'),
  emoji: json('node_modules/emojilib/emojis.json'),
  messages: json('node_modules/typescript/lib/ja/diagnosticMessages.generated.json'),
  markdown: () => JSON.parse(JSON.stringify(marked.lexer(read('node_modules/acorn/README.md')))),
};
