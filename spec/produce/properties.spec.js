import { types as kinds } from 'node:util';
import { Immer } from 'immer';
import { deepCopy, deepEqual, produce } from 'truecopy';
import { editGraph, forSeeds, objectsOf, randomGraph, randomSource } from '../fixtures/random-graphs.js';

const immer = new Immer({ autoFreeze: false });
const isObject = (value) => typeof value === 'object' && value !== null;
const KEYS = ['a', 'b', 'c', 'd'];

function plainTree(random, depth) {
  if (!depth || random.chance(20)) return random.pick([0, 1, 'a', null, true]);
  const children = Array.from({ length: random.int(5) }, () => plainTree(random, depth - 1));
  return random.chance(50) ? children : Object.fromEntries(children.map((child, at) => [KEYS[at], child]));
}

/** Reads and edits a tree in the ways that programs do, and leaves it a tree. */
function editPlain(random, root) {
  const somewhere = () => {
    let object = root;
    for (let next; random.chance(75) && isObject((next = random.pick(Object.values(object))));) object = next;
    return object;
  };
  const fresh = () => plainTree(random, 2);
  for (let edits = random.int(6); edits--;) {
    const object = somewhere();
    const key = Array.isArray(object) ? random.int(object.length) : random.pick(KEYS);
    const child = object[key];
    const rewrapped = Array.isArray(child) ? child.filter(() => random.chance(70)) : isObject(child) && { ...child };
    const anywhere = [() => (object[key] = fresh()), () => (object[key] = rewrapped), () => (object[key] = [child])];
    const inList = [
      () => object.push(fresh()),
      () => object.pop(),
      () => object.reverse(),
      () => object.splice(key, 1, fresh(), fresh()),
      () => object.length && object.unshift(object.pop()),
    ];
    const inObject = [
      () => delete object[key],
      () => JSON.stringify(object),
      () => key in object && (object[key] = child),
    ];
    random.pick([...anywhere, ...(Array.isArray(object) ? inList : inObject)])();
  }
}

/** The tree, with a number in place of each object that the base has too. */
function keptParts(value, originals) {
  if (!isObject(value)) return value;
  if (originals.includes(value)) return `kept ${originals.indexOf(value)}`;
  return Object.entries(value).map(([key, child]) => [key, keptParts(child, originals)]);
}

test('on plain data, results and kept identities agree with immer', () => {
  forSeeds((random) => {
    const base = { a: plainTree(random, 4), b: plainTree(random, 4) };
    const before = JSON.stringify(base);
    const seed = random.int(2 ** 31);
    const [ours, theirs] = [produce, immer.produce].map((run) =>
      run(base, (value) => editPlain(randomSource(seed), value)),
    );
    expect(ours).toEqual(theirs);
    expect(keptParts(ours, objectsOf(base))).toEqual(keptParts(theirs, objectsOf(base)));
    expect(JSON.stringify(base)).toBe(before);
  }, 200);
});

test('on any graph, an edit that reads everything gives what it gives on a copy, and the base stays', () => {
  forSeeds((random) => {
    const base = randomGraph(random);
    const [before, expected] = [deepCopy(base), deepCopy(base)];
    const seed = random.int(2 ** 31);
    const edit = (value) => {
      const source = randomSource(seed);
      for (let round = 0; round < 2; round++) editGraph(source, objectsOf(value));
    };
    edit(expected);
    const result = produce(base, edit);
    expect(objectsOf(result).filter(kinds.isProxy)).toHaveLength(0);
    expect([deepEqual(result, expected, { ordered: true }), deepEqual(base, before)]).toEqual([true, true]);
    expect(objectsOf(result)).toHaveLength(objectsOf(expected).length);
  }, 80);
});
