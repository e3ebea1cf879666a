// One trial for each column of the table in docs/libraries.md. A trial throws where the result is not right.
import assert from 'node:assert/strict';
import * as truecopy from './truecopy.js';

const { applyChanges, copyInto, createHistory, deepCopy, deepEqual, deserialize, diff, draft, serialize, snapshot } =
  truecopy;

/** Makes values that are subscribed to, and checks each against a value that truecopy has never seen. */
function bench({ make, show, change, watch }) {
  const heard = new Map();
  const texts = [0, 1].map((n) => show(make(n)));
  const changedTexts = [0, 1].map((n, _, __, value = make(n)) => (change?.(value), show(value)));
  assert.notEqual(texts[0], texts[1]);
  return {
    live(n) {
      const value = make(n);
      watch?.(value, (text) => heard.set(value, text));
      return value;
    },
    expect(value, n, isChanged) {
      const text = (isChanged ? changedTexts : texts)[n];
      assert.equal(show(value), text);
      if (heard.has(value)) assert.equal(heard.get(value), text, 'what its subscriber heard');
    },
  };
}

function classesOf(root) {
  const objects = new Set([root]);
  for (const object of objects) {
    const parts = ArrayBuffer.isView(object) ? [] : Object.values(object);
    for (const part of parts) if (typeof part === 'object' && part) objects.add(part);
  }
  const classes = [...objects]
    .map((object) => object.constructor)
    .filter((type) => type?.prototype && globalThis[type.name] !== type);
  return [...new Map(classes.map((type) => [type.name, type])).values()];
}

/** For an operation that gives a value of its own. */
function expectTwin(subject, duplicate) {
  const { live, expect } = bench(subject);
  const original = live(0);
  const twin = duplicate({ value: original }).value;
  expect(twin, 0);
  if (!subject.change) return;
  subject.change(twin);
  expect(twin, 0, true);
  expect(original, 0);
}

const writers = [
  copyInto,
  (target, source, options) => applyChanges(target, diff(target, source, options), options),
  (target, source, options) => {
    const form = draft(target, options);
    form.value.value = deepCopy(source.value, options);
    form.commit();
  },
];

export const columns = {
  copy(subject, options) {
    expectTwin(subject, (state) => deepCopy(state, options));
    expectTwin(subject, (state) => draft(state, options).value);
  },

  compare(subject, options) {
    const { live } = bench(subject);
    const [first, twin, second] = [live(0), live(0), live(1)];
    (subject.touch ?? subject.show)(first);
    assert.equal(deepEqual([first], [second], options), false);
    assert.equal(deepEqual([first], [twin], options), !subject.unique);
  },

  undo(subject, options) {
    const { live, expect } = bench(subject);
    const state = { value: live(0) };
    const [before, history] = [snapshot(state, options), createHistory(state, options)];
    (subject.touch ?? subject.show)(state.value);
    assert.deepEqual([before.isDirty(), history.commit()], [false, false]);
    if (subject.change) {
      history.update(() => void subject.change(state.value));
      assert.ok(before.isDirty());
      history.undo();
      expect(state.value, 0);
      history.redo();
      expect(state.value, 0, true);
    }
    history.update(() => void (state.value = live(1)));
    history.undo();
    expect(state.value, 0, true);
    history.redo();
    before.restore();
    expect(state.value, 0);
  },

  write(subject, options) {
    for (const write of writers) {
      const { live, expect } = bench(subject);
      const [held, source] = [live(0), live(1)];
      const state = { value: held };
      write(state, { value: source }, options);
      expect(state.value, 1);
      expect(live(0), 0);
      if (subject.change) {
        // A store that is replaced would leave its subscribers behind.
        if (subject.watch && write !== writers[2]) assert.equal(state.value, held);
        subject.change(state.value);
        expect(state.value, 1, true);
      } else expect(held, 0);
      expect(source, 1);
    }
  },

  store(subject, options) {
    const types = options?.types ?? [...classesOf([subject.make(0)]), ...(subject.types ?? [])];
    expectTwin(subject, (state) => deserialize(serialize(state, { types }), { types }));
  },
};

/** 'yes', 'refused' or 'wrong', with the error. */
export function verdictOf(trial, subject, options) {
  try {
    trial(subject, options);
    return ['yes'];
  } catch (error) {
    return [error instanceof truecopy.TruecopyError ? 'refused' : 'wrong', error];
  }
}
