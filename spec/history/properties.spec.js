import { createHistory, deepCopy, deepEqual, importHistory } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { types } from '../fixtures/classes.js';
import { editGraph, forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';
import { assertSameGraph, describe as partsOf } from '../fixtures/same-graph.js';

/** Each object with one level of its content: equal only for the very same objects in the very same places. */
const identities = (root) =>
  objectsOf(root).flatMap((object) => [
    object,
    ...partsOf(object),
    ...(object.notes ?? []),
    ...(ArrayBuffer.isView(object) ? object : []),
  ]);
const isSameList = (a, b) => a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
const remember = (root) => ({ copy: deepCopy(root), identities: identities(root) });

/** The model keeps a whole copy of every state. */
function runAgainstModel(random) {
  const maxSteps = random.pick([3, 100]);
  let history = createHistory(randomGraph(random), { maxSteps });
  let [states, position, saved, group] = [[remember(history.state)], 0, 0, undefined];
  let everMet = objectsOf(history.state);

  const commitToModel = (newGroup) => {
    if (isSameList(identities(history.state), states[position].identities)) return false;
    const isJoined = newGroup !== undefined && newGroup === group;
    if (saved > position) saved = -1;
    if (!isJoined) position++;
    states = [...states.slice(0, position), remember(history.state)];
    if (position > maxSteps) [states, position, saved] = [states.slice(1), position - 1, saved - 1];
    group = newGroup;
    return true;
  };
  const edit = () => {
    everMet = [...new Set([...everMet, ...objectsOf(history.state)])];
    editGraph(random, random.chance(70) ? objectsOf(history.state) : everMet, everMet);
  };
  const moves = {
    commit() {
      edit();
      const options = { group: random.pick([undefined, 'drag']), time: 0 };
      expect(history.commit(options)).toBe(commitToModel(options.group));
    },
    failedUpdate() {
      const failing = () => {
        edit();
        throw new Error('stop');
      };
      expect(() => history.update(failing)).toThrow('stop');
    },
    travel() {
      if (random.chance(20)) edit();
      commitToModel();
      const by = random.pick([-1, -1, -2, 1, 1, 3]);
      const target = Math.max(0, Math.min(states.length - 1, position + by));
      expect(by < 0 ? history.undo(-by) : history.redo(by)).toBe(target !== position);
      if (target !== position) [position, group] = [target, undefined];
    },
    save() {
      history.markSaved();
      [saved, group] = [position, undefined];
    },
    reload() {
      history = importHistory(deserialize(serialize(history.export()), { types }), { maxSteps });
      states = states.map(({ copy }) => ({ copy }));
      [everMet, group] = [[], undefined];
    },
  };

  for (let left = 25; left--;) {
    moves[
      random.pick(['commit', 'commit', 'commit', 'travel', 'travel', 'travel', 'failedUpdate', 'save', 'reload'])
    ]();
    assertSameGraph(history.state, states[position].copy);
    states[position].identities ??= identities(history.state);
    expect(isSameList(identities(history.state), states[position].identities)).toBe(true);
    expect([history.position, history.steps.length, history.isSaved]).toEqual([
      position,
      states.length - 1,
      saved === position,
    ]);
  }
}

test('a history does what a list of whole copies does', () => forSeeds(runAgainstModel, 80));

test('a history leaves ignored values alone', () => {
  forSeeds((random) => {
    const state = { graph: randomGraph(random) };
    const options = { ignore: ['**.hover'], ordered: true };
    const [before, history] = [deepCopy(state), createHistory(state, { ignore: options.ignore })];
    const first = new Set(objectsOf(state));
    editGraph(random, objectsOf(state.graph));
    history.commit();
    const hovered = objectsOf(state).filter((object) => first.has(object) && object.constructor === Object);
    hovered.forEach((object, index) => (object.hover = index));
    expect(history.commit()).toBe(false);
    history.undo();
    expect(deepEqual(state, before, options)).toBe(true);
    expect(hovered.map((object) => object.hover)).toEqual([...hovered.keys()]);
  });
});
