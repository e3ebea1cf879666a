import { copyInto, createHistory, deepCopy, deepEqual, draft, importHistory, snapshot, structuralCopy } from 'truecopy';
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

test('restore brings back the very objects, again and again', () => {
  forSeeds((random) => {
    const graph = randomGraph(random);
    const [before, saved] = [remember(graph), snapshot(graph)];
    for (let round = 0; round < 2; round++) {
      editGraph(random, objectsOf(graph));
      expect(saved.isDirty()).toBe(!deepEqual(graph, before.copy, { ordered: true }));
      saved.restore();
      expect(isSameList(identities(graph), before.identities)).toBe(true);
    }
  });
});

test('a commit makes an untouched original equal to the draft, and leaves them apart', () => {
  forSeeds((random) => {
    const original = randomGraph(random);
    const form = draft(original);
    for (let round = 0; round < 2; round++) {
      editGraph(random, objectsOf(form.value));
      const expected = deepCopy(form.value);
      form.commit();
      expect(deepEqual(original, expected, { ordered: true })).toBe(true);
      expect(deepEqual(form.value, expected, { ordered: true })).toBe(true);
      const own = new Set(objectsOf(original));
      expect(objectsOf(form.value).some((object) => own.has(object))).toBe(false);
    }
  });
});

test('a commit beside other changes either leaves a clean draft or writes nothing', () => {
  forSeeds((random) => {
    const original = randomGraph(random);
    const form = draft(original);
    editGraph(random, objectsOf(form.value));
    editGraph(random, objectsOf(original));
    const before = identities(original);
    try {
      form.commit();
    } catch (error) {
      expect([error.code, isSameList(identities(original), before)]).toEqual(['CONFLICT', true]);
      form.reset();
    }
    expect([form.isDirty(), deepEqual(form.value, original, { ordered: true })]).toEqual([false, true]);
  });
});

test('copyInto makes the target equal, shares nothing and spares the source', () => {
  forSeeds((random) => {
    const source = randomGraph(random);
    const target = random.chance(30) ? randomGraph(random) : deepCopy(source);
    editGraph(random, objectsOf(target), [...objectsOf(target), ...objectsOf(source)]);
    const before = remember(source);
    copyInto(target, source);
    expect(isSameList(identities(source), before.identities)).toBe(true);
    expect(deepEqual(target, source, { ordered: true })).toBe(true);
    const own = new Set(objectsOf(source));
    expect(objectsOf(target).some((object) => own.has(object))).toBe(false);
  });
});

test('structuralCopy equals its value, reuses what is equal and spares previous', () => {
  forSeeds((random) => {
    const previous = randomGraph(random);
    const [value, before] = [deepCopy(previous), identities(previous)];
    editGraph(random, objectsOf(value));
    const copy = structuralCopy(value, previous);
    expect(deepEqual(copy, value, { ordered: true })).toBe(true);
    expect(isSameList(identities(previous), before)).toBe(true);
    for (const key of ['a', 'b', 'c', 'd']) {
      if (deepEqual(value[key], previous[key], { ordered: true })) expect(copy[key]).toBe(previous[key]);
    }
    const own = new Set(objectsOf(value));
    expect(objectsOf(copy).some((object) => own.has(object))).toBe(false);
  });
});
