// Work at the size limits. Each case runs in a process of its own, on the build. Quadratic or
// exponential time would take hours at these sizes, so the cases need no clock.
import assert from 'node:assert/strict';
import * as api from 'truecopy';
import * as lite from 'truecopy/lite';
import {
  deserialize,
  deserializeStream,
  fromText,
  msgpack,
  serialize,
  serializeStream,
  toText,
} from 'truecopy/msgpack';

const { applyChanges, checksum, copyInto, createHistory, deepCopy, deepEqual, diff, measure } = api;
const DEPTH = 1_000_000;

class Link {
  constructor(next) {
    this.next = next;
  }
}

const byField = (link) => link.next;
const CHAINS = {
  objects: [(next) => ({ next }), byField],
  arrays: [(next) => [next], (link) => link[0]],
  Maps: [(next) => new Map([['next', next]]), (link) => link.get('next')],
  instances: [(next) => new Link(next), byField],
  'doubly linked objects': [(next) => (next.previous = { next, previous: null }), byField],
};

function chain(kind, value = 1) {
  const end = { value };
  let head = end;
  for (let level = 0; level < DEPTH; level++) head = CHAINS[kind][0](head);
  return { head, end };
}

function endOf(head, kind, source = head) {
  for (let level = 0; level < DEPTH; level++) {
    assert.equal(Object.getPrototypeOf(head), Object.getPrototypeOf(source));
    head = CHAINS[kind][1](head);
  }
  return head;
}

function assertCopied(kind, copy) {
  const { head, end } = chain(kind);
  const copied = endOf(copy(head), kind, head);
  assert.ok(copied !== end && copied.value === 1);
  if (end.previous) assert.equal(copied.previous.next, copied);
}

function doubling(value) {
  const end = { value };
  let head = end;
  for (let level = 0; level < 60; level++) head = { left: head, right: head };
  return { head, end };
}

const endless = () => ({
  get next() {
    return endless();
  },
});
const list = (length, make) => Array.from({ length }, (_, index) => make(index));

export const cases = {};
/** In MB, for the cases that must do with less than the usual heap. */
export const heaps = {};

const endlessWithField = () => ({
  get next() {
    return endlessWithField();
  },
  count: 1,
});
const ENDLESS = { getters: endless, 'getters that each have a field after them': endlessWithField };

for (const [copier, copy] of Object.entries({ deepCopy, 'lite deepCopy': lite.deepCopy })) {
  for (const [links, make] of Object.entries(ENDLESS)) {
    // These sources are larger, and with lite's Map of them they need more than 2 GB.
    if (copy === lite.deepCopy && make === endlessWithField) continue;
    const name = `an endless chain of ${links} is LIMIT for ${copier} in a heap of 2 GB`;
    cases[name] = () => assert.throws(() => copy(make()), { code: 'LIMIT' });
    heaps[name] = 2048;
  }
}

for (const kind of Object.keys(CHAINS)) {
  cases[`deepCopy takes a chain of a million ${kind}`] = () => assertCopied(kind, deepCopy);
}
for (const kind of ['arrays', 'doubly linked objects']) {
  cases[`mode 'tree' takes a chain of a million ${kind}`] = () =>
    assertCopied(kind, (head) => deepCopy(head, { mode: 'tree' }));
  cases[`deepEqual, checksum and measure take a chain of a million ${kind}`] = () => {
    const [a, b] = [chain(kind), chain(kind)];
    assert.ok(deepEqual(a.head, b.head));
    assert.equal(measure(a.head).objects, DEPTH + 1);
    b.end.value++;
    assert.ok(!deepEqual(a.head, b.head));
    assert.notEqual(checksum(a.head), checksum(b.head));
  };
  cases[`diff and applyChanges take a chain of a million ${kind}`] = () => {
    const [a, b] = [chain(kind), chain(kind, 2)];
    const changes = diff(a.head, b.head);
    assert.deepEqual([changes.length, changes[0].path.length], [1, DEPTH + 1]);
    applyChanges(a.head, changes);
    assert.equal(a.end.value, 2);
  };
}

Object.assign(cases, {
  'storage takes a chain of a million'() {
    assertCopied('instances', (head) => deserialize(serialize(head), { types: [Link] }));
    assertCopied('doubly linked objects', (head) => deepCopy(head, { mode: msgpack }));
  },

  'text takes a chain of a million objects and arrays by turns'() {
    let head = null;
    for (let level = 0; level < DEPTH; level++) head = level % 2 ? [head] : { next: head };
    for (const copy of [deepCopy(head, { mode: msgpack }), fromText(toText(head))]) {
      let depth = 0;
      for (let link = copy; link; link = link[0] ?? link.next) depth++;
      assert.equal(depth, DEPTH);
    }
  },

  async '1 GB passes through a stream in memory that does not grow with it'() {
    const COUNT = 2 ** 14;
    let [bytes, received, peakBytes] = [0, 0, 0];
    function* records() {
      const samples = new Uint8Array(2 ** 16);
      for (let id = 0; id < COUNT; id++) yield { id, samples: samples.fill(id) };
    }
    async function* split(chunks) {
      for await (const chunk of chunks) {
        bytes += chunk.length;
        yield* [chunk.subarray(0, 1000), chunk.subarray(1000)];
      }
    }
    for await (const { id, samples } of deserializeStream(split(serializeStream(records())))) {
      assert.deepEqual([id, samples.at(-1)], [received, received++ % 256]);
      if (id % 64 === 0) peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
    }
    assert.equal(received, COUNT);
    assert.ok(bytes > 2 ** 30);
    assert.ok(peakBytes < 2 ** 28, `The process held ${peakBytes} bytes`);
  },

  'a history takes a chain of a million'() {
    const { head, end } = chain('objects');
    const history = createHistory(head);
    end.value++;
    assert.ok(history.undo());
    assert.equal(end.value, 1);
  },

  'every operation takes 60 levels that each point twice at the next'() {
    const [a, b] = [doubling(1), doubling(2)];
    for (const mode of ['graph', 'tree', msgpack]) assert.ok(deepEqual(deepCopy(a.head, { mode }), a.head));
    assert.ok(!deepEqual(a.head, b.head));
    assert.ok(deepEqual(a.head, b.head, { ignore: ['**.value'] }));
    assert.notEqual(checksum(a.head), checksum(b.head));
    assert.equal(measure(a.head).objects, 61);
    assert.equal(diff(a.head, b.head).length, 1);
    assert.ok(deepEqual(api.structuralCopy(b.head, a.head), b.head));
    const [before, form] = [api.snapshot(a.head), api.draft(a.head)];
    copyInto(form.value, b.head);
    form.commit();
    assert.equal(a.end.value, 2);
    before.restore();
    assert.equal(a.end.value, 1);
  },

  'Sets and Maps of 100,000 objects compare in any order'() {
    const members = () => list(100_000, (id) => ({ id, tags: [id % 7] }));
    const keyed = (keys) => new Map(keys.map((key) => [key, key.id]));
    for (const collect of [(keys) => new Set(keys), keyed]) {
      const [a, reversed] = [collect(members()), members().reverse()];
      const b = collect(reversed);
      assert.ok(deepEqual(a, b));
      assert.equal(checksum(a), checksum(b));
      reversed[500].tags.push(1);
      assert.ok(!deepEqual(a, b));
      assert.ok(diff(a, b).length <= 2);
    }
  },

  'diff takes two long lists with nothing in common'() {
    const [a, b] = [list(100_000, (id) => ({ id })), list(120_000, (id) => ({ id: `${id}` }))];
    assert.deepEqual(applyChanges(a, diff(a, b)), b);
  },

  'a graph that getters make endless is LIMIT, and the next copy works'() {
    assert.throws(() => deepCopy(endless()), { code: 'LIMIT' });
    assert.deepEqual(deepCopy({ a: [1] }), { a: [1] });
  },

  'comparing graphs that getters make endless is LIMIT'() {
    assert.throws(() => deepEqual(endless(), endless()), { code: 'LIMIT' });
  },

  'dropped steps free their objects': async () => {
    const state = { item: { name: 'first' } };
    const history = createHistory(state, { maxSteps: 2 });
    const first = new WeakRef(state.item);
    const isHeld = async () => {
      await new Promise((resolve) => setTimeout(resolve));
      globalThis.gc();
      return !!first.deref();
    };
    for (const expected of [true, true, false]) {
      history.update(() => void (state.item = {}));
      assert.equal(await isHeld(), expected);
    }
  },
});
