// Snapshots and drafts on random graphs, with cycles, sharing, classes and hidden state.
import { applyChanges, deepCopy, deepEqual, draft, snapshot } from 'truecopy';
import { editGraph, forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';
import { identities, isSameList } from '../fixtures/identities.js';

const remember = (root) => ({ copy: deepCopy(root), identities: identities(root) });

const isEqual = (a, b) => deepEqual(a, b, { ordered: true });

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

test('changes lead from the value as it was to the value as it is', () => {
  forSeeds((random) => {
    const graph = randomGraph(random);
    const [before, saved] = [deepCopy(graph), snapshot(graph)];
    editGraph(random, objectsOf(graph));
    expect(isEqual(saved.toValue(), before)).toBe(true);
    expect(isEqual(applyChanges(before, saved.changes()), graph)).toBe(true);
  });
});

test('a draft is dirty exactly when it differs from its original, after any rebase or reset of a place', () => {
  forSeeds((random) => {
    const original = randomGraph(random);
    const form = draft(original);
    for (let round = 0; round < 4; round++) {
      if (random.chance(70)) editGraph(random, objectsOf(form.value));
      if (random.chance(70)) editGraph(random, objectsOf(original));
      const before = identities(original);
      if (random.chance(40)) form.reset(random.pick(['a', 'b', 'c', 'd']));
      form.rebase();
      expect(isSameList(identities(original), before)).toBe(true);
      expect(form.isDirty()).toBe(!isEqual(form.value, original));
      const own = new Set(objectsOf(original));
      expect(objectsOf(form.value).some((object) => own.has(object))).toBe(false);
      if (random.chance(70)) continue;
      const expected = deepCopy(form.value);
      form.commit();
      expect([isEqual(original, expected), isEqual(form.value, expected)]).toEqual([true, true]);
    }
  });
});
