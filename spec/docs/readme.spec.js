// Holds the README's table of copiers to what each does when asked for an edited copy.
import { readFileSync } from 'node:fs';
import { copy as fastCopy } from 'fast-copy';
import { produce } from 'immer';
import cloneDeep from 'lodash/cloneDeep.js';
import { deepCopy } from 'truecopy';
import { Point, Vault } from '../fixtures/classes.js';

const copying = (copy) => (value, edit) => {
  const result = copy(value);
  edit(result);
  return result;
};
const COPIERS = [
  ...[deepCopy, structuredClone, cloneDeep, fastCopy].map(copying),
  (value, edit) => produce(value, (draft) => void edit(draft)),
];

const endOf = (link) => {
  while (link.next) link = link.next;
  return link;
};

/** Each has a value, an edit, and a test of the copy and the original. */
const ROWS = {
  'class instances': [
    () => ({ at: new Point(0, 4) }),
    ({ at }) => (at.x = 3),
    (copy, source) => copy.at.length === 5 && source.at.x === 0,
  ],
  'shared objects': [
    (shared = { n: 0 }) => ({ a: shared, b: shared }),
    ({ a }) => a.n++,
    (copy, source) => copy.b.n === 1 && source.b.n === 0,
  ],
  'two views of one buffer': [
    (bytes = new Uint8Array(2)) => ({ bytes, tail: bytes.subarray(1) }),
    ({ bytes }) => (bytes[1] = 7),
    (copy, source) => copy.tail[0] === 7 && source.tail[0] === 0,
  ],
  '20,000 levels': [
    () => Array.from({ length: 20_000 }).reduce((next) => ({ next }), { n: 0 }),
    (head) => endOf(head).n++,
    (copy, source) => endOf(copy).n === 1 && endOf(source).n === 0,
  ],
  '`#private` fields': [
    () => ({ vault: Object.assign(new Vault(), { n: 0 }) }),
    ({ vault }) => vault.n++,
    (copy, source) => source.vault.n === 0 && copy.vault.reveal()[0] === 1,
  ],
};

function outcome(copier, [make, edit, isRight]) {
  const source = make();
  let copy;
  try {
    copy = copier(source, edit);
  } catch {
    return 'throws';
  }
  try {
    return isRight(copy, source) ? '✓' : 'wrong';
  } catch {
    return 'wrong';
  }
}

test("the README's form is the one of the React guide, which a test works", () => {
  const [readme, guide] = ['README.md', 'docs/react.md'].map(
    (page) => /```tsx[^]*?```/.exec(readFileSync(page, 'utf8'))[0],
  );
  expect(readme).toBe(guide);
});

test.each(Object.keys(ROWS))("the README's table says what each copier does with %s", (name) => {
  const line = readFileSync('README.md', 'utf8')
    .split('\n')
    .find((text) => text.startsWith(`| ${name} `));
  const cells = line.split('|').slice(2, -1);
  expect(cells.map((cell) => cell.trim())).toEqual(COPIERS.map((copier) => outcome(copier, ROWS[name])));
});
