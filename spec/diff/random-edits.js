import { deepCopy } from 'truecopy';
import { editGraph, objectsOf, randomGraph } from '../fixtures/random-graphs.js';

/** Reverses the order of every object's keys, and of every Map and Set. */
export function shuffled(graph) {
  const copy = deepCopy(graph);
  for (const object of objectsOf(copy)) {
    if (object instanceof Map || object instanceof Set) {
      const entries = [...object.entries()].reverse();
      object.clear();
      for (const [key, value] of entries) object instanceof Map ? object.set(key, value) : object.add(key);
    } else if (Object.getPrototypeOf(object) === Object.prototype) {
      const descriptors = Object.entries(Object.getOwnPropertyDescriptors(object)).reverse();
      for (const [key, descriptor] of descriptors)
        if (delete object[key]) Object.defineProperty(object, key, descriptor);
    }
  }
  return copy;
}

/** Two values that are unrelated, or one edit apart, and may share objects with each other. */
export function randomPair(random) {
  const before = randomGraph(random);
  if (random.chance(15)) return [before, randomGraph(random)];
  const after = random.chance(30)
    ? deepCopy(before, { mode: 'tree' })
    : random.chance(30)
      ? shuffled(before)
      : deepCopy(before);
  const objects = objectsOf(after);
  editGraph(random, objects, random.chance(30) ? objectsOf(before) : objects);
  return random.chance(50) ? [before, after] : [after, before];
}

export function shuffle(random, list) {
  for (let index = list.length; index > 1; index--) {
    const other = random.int(index);
    [list[index - 1], list[other]] = [list[other], list[index - 1]];
  }
  return list;
}

const JSON_KEYS = ['a', 'b', 'x/y', '~', '~1', '', '0', '-', 'a~0/b'];

/** Rows mostly have ids, of which some repeat. */
export function randomJson(random, depth = 3) {
  const kind = depth ? random.int(4) : 0;
  const several = (make) => Array.from({ length: random.int(6) }, make);
  if (kind === 0) return random.pick([0, 1, 2.5, 'a', '', true, null]);
  if (kind === 1) return several(() => randomJson(random, depth - 1));
  if (kind === 2) return Object.fromEntries(several(() => [random.pick(JSON_KEYS), randomJson(random, depth - 1)]));
  return several(() => ({ ...(random.chance(90) && { id: random.int(12) }), a: randomJson(random, depth - 1) }));
}

export function editJson(random, root) {
  for (let edits = 1 + random.int(5); edits--;) {
    const object = random.pick(objectsOf(root));
    if (!Array.isArray(object)) {
      if (random.chance(30)) delete object[random.pick(Object.keys(object))];
      else object[random.pick(JSON_KEYS)] = randomJson(random, 1);
    } else if (random.chance(50)) shuffle(random, object);
    else
      object.splice(
        random.int(object.length + 1),
        random.int(2),
        ...(random.chance(60) ? [{ id: random.int(12) }] : []),
      );
  }
  return root;
}
