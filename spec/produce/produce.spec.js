import { inspect, types as kinds } from 'node:util';
import { observable } from 'mobx';
import { reactive } from 'vue';
import { copyInto, deepCopy, deepEqual, defineType, produce } from 'truecopy';
import { produceUnder } from '../../lib/produce/produce.js';
import { TypeLookup } from '../../lib/strategies/lookup.js';
import { Index, Money, Point, Registry, Vault, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { objectsOf } from '../fixtures/random-graphs.js';
import { fixtures } from '../fixtures/table.js';

const state = () => ({ user: { name: 'Ada', tags: ['a'] }, rows: [{ id: 0 }, { id: 1 }, { id: 2 }], at: new Date(5) });
const proxiesIn = (value) => objectsOf(value).filter(kinds.isProxy);

/** Also checks that the base stays as it was, and that the result is free of proxies. */
function edited(base, edit, options) {
  const before = deepCopy(base, { onUncopyable: 'share' });
  const result = produce(base, edit, options);
  expect(deepEqual(base, before, { ordered: true })).toBe(true);
  expect(proxiesIn(result)).toHaveLength(0);
  return result;
}

describe('identity', () => {
  test('only the path to an edit is new', () => {
    const base = state();
    const next = edited(base, (value) => (value.rows[1].id = value.user.name));
    expect(next.rows).toEqual([{ id: 0 }, { id: 'Ada' }, { id: 2 }]);
    expect([next.user === base.user, next.rows[0] === base.rows[0], next.at === base.at]).toEqual([true, true, true]);
  });

  test('reads, getters and writes of the same value give the base', () => {
    const base = { ...state(), map: new Map([[1, {}]]), set: new Set([{}]), bytes: new Uint8Array(2) };
    Object.assign(base, { wallet: new Wallet().deposit(1, {}), index: new Index(), money: new Money(1, 'EUR') });
    const next = produce(base, (value) => {
      expect(deepEqual(value, base)).toBe(true);
      JSON.stringify([value, value.at.getDay(), [...value.map], [...value.set], value.wallet.notes]);
      Object.assign(value, { ...value });
      value.map.set(1, value.map.get(1)).delete(2);
      value.bytes[0] = 0;
      delete value.missing;
    });
    expect(next).toBe(base);
  });

  test('reads only what the edit touches', () => {
    let reads = 0;
    const far = () => Object.defineProperty({}, 'n', { enumerable: true, get: () => ++reads });
    const base = { rows: [far(), { far: far() }], map: new Map([[1, far()]]), far: far() };
    produce(base, (value) => {
      value.rows = value.rows.filter(Boolean);
      value.rows[1].n = 1;
      value.map.set(2, { list: [] }).get(2).list.push(value.far);
    });
    expect(reads).toBe(0);
  });

  test('indexOf, includes, has and delete find a row that the caller holds', () => {
    const { rows } = state();
    const [, row] = rows;
    const next = edited({ rows, set: new Set(rows), map: new Map([[row, 'x']]) }, (value) => {
      expect([value.rows.indexOf(row), value.rows.indexOf(value.rows[2]), value.rows.includes({})]).toEqual([
        1,
        2,
        false,
      ]);
      value.rows[1].id = 5;
      value.rows.unshift({});
      expect([value.rows.indexOf(row), value.rows.lastIndexOf(row), value.rows.includes(row)]).toEqual([2, 2, true]);
      value.rows = value.rows.slice(1);
      expect([value.rows.indexOf(row), value.map.get(row), value.map.get(value.rows[1])]).toEqual([1, 'x', 'x']);
      expect([value.set.delete(rows[0]), value.set.has(value.rows[1])]).toEqual([true, true]);
    });
    expect([next.set.has(next.rows[1]), next.map.get(next.rows[1]), next.set.size]).toEqual([true, 'x', 2]);
  });

  test('an object reached by two paths is one, and a place that was not read keeps the old one', () => {
    const shared = { n: 0 };
    const next = edited({ a: { shared }, b: [shared], c: { shared } }, (value) => {
      value.a.shared.n++;
      value.b[0].n++;
    });
    expect(next.a.shared).toBe(next.b[0]);
    expect([next.a.shared.n, next.c.shared === shared]).toEqual([2, true]);
  });

  test('a cycle that the edit goes round is closed in the result', () => {
    const base = { child: {} };
    base.child.parent = base;
    const next = edited(base, (value) => (value.child.parent.n = 1));
    expect([next.n, next.child.parent === next]).toEqual([1, true]);
  });

  test('putting a part of the base back takes back its edits', () => {
    const base = state();
    const next = edited(base, (value) => {
      value.user.tags.push('b');
      value.user = base.user;
      expect(value.user.tags.length).toBe(1);
      value.n = 1;
    });
    expect(next.user).toBe(base.user);
  });

  test('edits the end of a chain of 8,000 objects or instances', () => {
    for (const link of [(cause) => ({ cause }), (cause) => Object.assign(new Index(), { cause })]) {
      const endOf = (object) => {
        while (object.cause) object = object.cause;
        return object;
      };
      const base = Array.from({ length: 8000 }).reduce(link, { n: 0 });
      expect([endOf(produce(base, (value) => void endOf(value).n++)).n, endOf(base).n]).toEqual([1, 0]);
    }
  });
});

describe('kinds of object', () => {
  const editable = fixtures.filter(({ kind = 'data', edit, needs }) => kind === 'data' && edit && (needs?.() ?? true));
  const sameRealm = (code) => (0, eval)(code);

  test.each(editable.map((row) => [row.name, row]))('edits %s as on a copy', (_, { make, edit }) => {
    const [base, before, expected] = [0, 1, 2].map(() => ({ value: make(sameRealm) }));
    edit(expected.value);
    const next = produce(base, (root) => {
      edit(root.value);
      // Reading everything tells each holder of a shared object.
      deepCopy(root);
    });
    expect([deepEqual(next, expected), deepEqual(base, before)]).toEqual([true, true]);
  });

  test('methods, getters and setters of a class run on the draft', () => {
    class Cart {
      lines = [{ count: 1 }];
      get first() {
        return this.lines[0];
      }
      set count(count) {
        this.first.count = count;
      }
      add() {
        this.lines.push({ count: this.first.count + 1 });
      }
    }
    const next = edited(new Cart(), (cart) => ((cart.count = 5), cart.add()));
    expect(next).toStrictEqual(Object.assign(new Cart(), { lines: [{ count: 5 }, { count: 6 }] }));
  });

  test('a bound method works, an arrow function in a field is refused, and a callback runs', () => {
    class Counter {
      count = 0;
      byArrow = () => this.count++;
      constructor(callback) {
        this.callback = callback;
      }
    }
    class Bound extends Counter {
      constructor() {
        super();
        this.add = this.add.bind(this);
      }
      add() {
        this.count++;
      }
    }
    const outer = {
      step: 5,
      make() {
        return () => this.step;
      },
    };
    const base = { counter: new Counter(outer.make()) };
    const error = failure(() => produce(base, ({ counter }) => counter.byArrow()));
    expect(error).toMatchObject({ code: 'UNCOPYABLE', path: ['counter', 'byArrow'] });
    expect(produce(base, ({ counter }) => (counter.count = counter.callback())).counter.count).toBe(5);
    const bound = new Bound();
    expect([produce(bound, ({ add }) => add()).count, bound.count, base.counter.count]).toEqual([1, 0, 0]);
    expect(failure(() => produce(bound, ({ byArrow }) => byArrow())).code).toBe('UNCOPYABLE');
  });

  test('an edit through the list that an own getter computes reaches the row', () => {
    const base = {
      rows: [{ done: false }],
      get open() {
        return this.rows.filter(({ done }) => !done);
      },
    };
    expect(edited(base, (value) => (value.open[0].done = true)).rows).toEqual([{ done: true }]);
  });

  test('hidden state is edited in depth and shares what is unchanged', () => {
    const base = new Wallet().deposit(1, { text: 'a' }).deposit(1, { text: 'b' });
    const next = edited(base, (wallet) => (wallet.deposit(3, wallet.notes[1]).notes[0].text = 'c'));
    expect(next.reveal()).toEqual([5, [{ text: 'c' }, { text: 'b' }, { text: 'b' }]]);
    expect(next.notes[2]).toBe(base.notes[1]);
  });

  test('an instance that is built from its state is built again', () => {
    const next = edited({ money: new Money({ n: 1 }, { code: 'EUR' }) }, (value) => {
      value.money.reveal()[0].n++;
      value.other = new Money(value.money.reveal()[0], [value.money.reveal()[1]]);
    });
    expect(next.money.reveal()).toEqual([{ n: 2 }, { code: 'EUR' }]);
    expect(next.other.reveal()).toEqual([{ n: 2 }, [{ code: 'EUR' }]]);
  });

  test('a cache works during the edit and is rebuilt after it', () => {
    const next = edited(new Index(), (index) => index.words.push(`${index.positions.get('b')}`));
    expect([...next.positions.keys()]).toEqual(['a', 'b', '1']);
  });

  test('a Date and bytes are real ones, and views of one buffer stay linked', () => {
    const buffer = new ArrayBuffer(4);
    const base = { at: new Date(123), bytes: new Uint8Array(buffer), view: new DataView(buffer) };
    const next = edited(base, (value) => {
      value.copy = new Date(value.at);
      value.view.setUint8(0, 65);
      value.text = new TextDecoder().decode(value.bytes.subarray(0, 1));
    });
    expect([+next.copy, next.text, next.at === base.at]).toEqual([123, 'A', true]);
    expect(next.bytes.buffer).toBe(next.view.buffer);
  });

  test('a view of shared memory does not write into it', () => {
    const base = new Int32Array(new SharedArrayBuffer(8));
    expect([produce(base, (view) => (view[1] = 7))[1], base[1]]).toEqual([7, 0]);
  });

  test('edited members and keys keep their order, and a loop sees what it deletes', () => {
    const keys = [{ n: 0 }, { n: 1 }, { n: 2 }];
    const next = edited({ set: new Set(keys), map: new Map(keys.map((key) => [key, {}])) }, (value) => {
      for (const member of value.set) if (member.n++ === 0) value.set.delete(keys[1]);
      value.map.forEach((entry, key) => (entry.n = key.n));
    });
    expect([...next.set]).toEqual([{ n: 1 }, { n: 3 }]);
    expect([...next.map]).toEqual([1, 1, 3].map((n) => [{ n }, { n }]));
  });

  test('a subclass of Map can call super, and finds a key that the caller holds', () => {
    const key = {};
    const next = edited(new Registry().set(key, { n: 0 }), (map) => map.set('b', map.get(key).n++));
    expect([next.get(key), next.get('b'), Reflect.ownKeys(next)]).toEqual([{ n: 1 }, 0, ['label']]);
  });

  test('a long array keeps its holes and named properties from edit to edit', () => {
    let list = produce(Array(300).fill(0), (value) => value.push(1));
    list = produce(list, (value) => (value.name = 'kept'));
    list = produce(list, (value) => delete value[5]);
    list = produce(list, (value) => value[0]++);
    expect([list.name, 5 in list, list[0], list.length]).toEqual(['kept', false, 1, 301]);
  });

  test('a frozen base works, and a key named __proto__ is data', () => {
    const base = JSON.parse('{ "__proto__": { "n": 1 }, "list": [{ "n": 1 }] }', (_, value) => Object.freeze(value));
    const next = edited(base, (value) => (value.__proto__.n++, value.list.push({ ...value.list[0] })));
    expect(JSON.stringify(next)).toBe('{"__proto__":{"n":2},"list":[{"n":1},{"n":1}]}');
  });

  test.each([
    ['Vue', reactive],
    ['MobX', observable],
  ])('a base of %s is read and never written', (_, wrap) => {
    const make = () => ({ rows: [{ n: 0 }, { n: 1 }], map: new Map([[1, { n: 0 }]]), set: new Set([1]) });
    const edit = ({ rows, map, set }) => {
      rows.forEach((row) => row.n++);
      rows.push({ n: rows.find(({ n }) => n === 2).n++ });
      for (const entry of map.values()) set.add(--entry.n);
    };
    const [base, expected] = [wrap(make()), make()];
    edit(expected);
    expect([deepCopy(produce(base, edit)), deepCopy(base)]).toEqual([expected, make()]);
  });

  test('handles and immutable values are given as they are', () => {
    const base = { promise: Promise.resolve(), point: new Point(1, 2) };
    const options = { types: [defineType(Point, { immutable: true })] };
    produce(
      base,
      (value) => expect([value.promise === base.promise, value.point === base.point]).toEqual([true, true]),
      options,
    );
  });

  test('a class with private state and no spec is refused where the edit reaches it', () => {
    const base = { safe: [new Vault()], n: 0 };
    expect(produce(base, (value) => value.n++).safe).toBe(base.safe);
    expect(failure(() => produce(base, (value) => value.safe[0]))).toMatchObject({
      code: 'UNCOPYABLE',
      path: ['safe', '0'],
    });
  });
});

describe('objects that the edit brings in', () => {
  const hidden = (value) => Object.defineProperty({}, 'value', { value });
  test.each([
    ['an object', (row) => ({ deep: [{ row }] }), (made) => made.deep[0].row],
    ['a frozen object', (row) => Object.freeze({ list: Object.freeze([row]) }), (made) => made.list[0]],
    ['a fixed, hidden property', hidden, (made) => made.value],
    ['a symbol key', (row) => ({ [Symbol.for('row')]: row }), (made) => made[Symbol.for('row')]],
    ['a key of a Map', (row) => new Map([[row, 1]]), (made) => [...made.keys()][0]],
    ['a Set', (row) => new Set([row]), (made) => [...made][0]],
    ['an instance', (row) => new Point(row), (made) => made.x],
    ['hidden state', (row) => new Wallet().deposit(1, [row]), (made) => made.notes[0][0]],
    ['the cause of an error', (row) => new Error('e', { cause: row }), (made) => made.cause],
    ['an array with holes', (row) => [, row], (made) => made[1]],
    ['a cycle', (row) => ((made) => (made.self = made))({ row }), (made) => made.self.row],
  ])('no proxy is left in %s', (_, make, find) => {
    const base = state();
    const next = edited(base, (value) => {
      value.made = [make(value.rows[0]), make(value.rows[1])];
      value.rows[1].id = 9;
    });
    expect(next.made.map((made, at) => find(made) === next.rows[at])).toEqual([true, true]);
    expect(next.rows[0]).toBe(base.rows[0]);
  });

  test('a part of the base or a constant is not changed by an edit in its new place', () => {
    const base = state();
    const defaults = { audio: { volume: 5 } };
    const next = edited(base, (value) => {
      Object.assign(value, { picked: [...base.rows], audio: defaults.audio, all: defaults });
      value.picked[0].id = value.audio.volume = 9;
    });
    expect([next.picked[0].id, next.audio.volume, defaults.audio.volume]).toEqual([9, 9, 5]);
  });

  test('a new object is one object in all its places, and keeps its identity unless it is edited there', () => {
    const [row, other] = [{ id: 3 }, { id: 4 }];
    const next = edited(state(), (value) => {
      value.rows.push(row, other);
      Object.assign(value, { selected: row, byId: { 3: row } });
      value.rows[3].done = other.done = true;
    });
    expect([next.selected.done, next.rows[4] === other]).toEqual([true, true]);
    expect([next.selected === next.rows[3], next.byId[3] === next.rows[3]]).toEqual([true, true]);
  });

  test('a new object can be edited in its place and through a variable', () => {
    const next = edited({}, (value) => {
      const row = (value.row = { a: 0, b: 0 });
      value.row.a = 1;
      row.b = 2;
      value.sum = value.row.a + value.row.b;
      row.c = 3;
    });
    expect(next).toEqual({ row: { a: 1, b: 2, c: 3 }, sum: 3 });
  });

  test('produce and copyInto work on a part of a draft', () => {
    const base = { ...state(), map: new Map([['a', { n: 0 }]]) };
    const next = edited(base, (value) => {
      value.user = produce(value.user, (user) => user.tags.push(value.rows[0]));
      value.map = produce(value.map, (map) => map.get('a').n++);
      copyInto(value.rows[1], { id: 7 });
    });
    expect([next.user.tags[1] === base.rows[0], next.map.get('a').n, next.rows[1].id]).toEqual([true, 1, 7]);
  });
});

describe('misuse', () => {
  test('a proxy that is kept past the call throws, also after an edit that threw', () => {
    const base = { ...state(), map: new Map() };
    const kept = [];
    const keep = (value) => void kept.push(value, value.rows, value.map);
    produce(base, keep);
    const failing = (value) => {
      keep(value);
      value.rows.length = 0;
      throw new Error('stop');
    };
    expect([failure(() => produce(base, failing)).message, base.rows.length]).toEqual(['stop', 3]);
    for (const use of [
      (one) => one.size,
      (one) => (one.x = 1),
      Object.keys,
      (one) => produce({}, (value) => (value.x = one)),
    ])
      for (const one of kept) expect(failure(() => use(one)).code).toBe('BAD_OPTION');
  });

  test.each([
    ['an async edit', state(), async (value) => value.rows.pop()],
    ['a promise', state(), () => Promise.resolve()],
    ['a new state after an edit', state(), (value) => (value.rows.pop(), { ...value })],
    ['a part that is not assigned', state(), (value) => value.rows.filter(({ id }) => id)],
    ['an edit that is no function', state(), {}],
    ['freezing the draft', state(), (value) => Object.freeze(value)],
  ])('refuses %s', (_, base, edit) => {
    expect(failure(() => produce(base, edit))).toMatchObject({
      code: 'BAD_OPTION',
      message: expect.stringMatching(/^produce/),
    });
  });

  test('what an assignment or a method happens to return is no new state', () => {
    const edits = [(v) => (v.user = {}), (v) => v.rows.pop(), (v) => v.rows.splice(0, 1), (v) => v.rows.sort(() => -1)];
    for (const edit of edits) expect(edited(state(), edit)).not.toEqual(state());
  });

  test('refuses an unknown option', () => {
    expect(failure(() => produce({}, () => {}, { ignore: [] })).message).toMatch(/no option "ignore"/);
  });

  test('the console shows a draft as its present content', () => {
    produce({ list: [1] }, (value) => void (value.list.push(2), expect(inspect(value)).toBe('{ list: [ 1, 2 ] }')));
  });
});

test('the edit of a history may keep a part, which then cannot change the state', () => {
  const base = state();
  let kept;
  const edit = (value) => ((kept = value.user).name = 'Bo');
  const { value, renewed } = produceUnder(base, edit, new TypeLookup(new Map()));
  kept.name += '!';
  kept.tags.push('b');
  expect([kept.name, value.user, base.user.tags]).toEqual(['Bo!', { name: 'Bo', tags: ['a'] }, ['a']]);
  expect([renewed.size, renewed.get(base) === value, renewed.get(base.user) === value.user]).toEqual([2, true, true]);
});

test('the edit of a history may return a by-product, but no new state', () => {
  const update = (base, edit) => produceUnder(base, edit, new TypeLookup(new Map())).value;
  expect(update([{ n: 0 }], (rows) => rows.map((row) => row.n++))).toEqual([{ n: 1 }]);
  expect(update({ n: 0 }, (value) => ({ was: value.n++ }))).toEqual({ n: 1 });
  expect(failure(() => update({ n: 0 }, (value) => ({ n: ++value.n + 1 }))).code).toBe('BAD_OPTION');
});
