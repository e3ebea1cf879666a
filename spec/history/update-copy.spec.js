import { isProxy } from 'node:util/types';
import { runInNewContext } from 'node:vm';
import { createHistory, deepCopy, deepEqual, produce, typeSpec } from 'truecopy';
import { Point, types, Wallet } from '../fixtures/classes.js';
import { editGraph, forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';
import { assertSameGraph } from '../fixtures/same-graph.js';
import { fixtures } from '../fixtures/table.js';

const open = (state, options) => createHistory(state, { immutable: true, ...options });

describe('the edit of an immutable update gets an ordinary copy', () => {
  test('which structuredClone takes, also in another function', () => {
    const duplicate = (row) => structuredClone(row);
    const history = open({ rows: [{ n: 1 }] });
    history.update(({ rows }) => void rows.push(duplicate(rows[0])));
    expect(history.state.rows).toEqual([{ n: 1 }, { n: 1 }]);
  });

  test('which has real Maps, and can be frozen', () => {
    const history = open({ map: new Map(), part: { n: 0 } });
    history.update((state) => {
      expect(isProxy(state)).toBe(false);
      Map.prototype.set.call(state.map, 1, Object.freeze(state.part).n);
    });
    expect([...history.state.map]).toEqual([[1, 0]]);
  });

  test('in which an added row is itself', () => {
    const history = open({ rows: [{ on: true }] });
    history.update(({ rows }) => {
      const added = { on: true };
      rows.push(added);
      for (const row of rows) row.on = row === added;
    });
    expect(history.state.rows).toEqual([{ on: false }, { on: true }]);
  });

  test('which it may keep and change later, without effect on any state', () => {
    const history = open({ edited: { n: 0 }, spared: { n: 0 } });
    let kept;
    history.update((state) => void (kept = state).edited.n++);
    kept.edited.n = kept.spared.n = 9;
    expect(history.state).toEqual({ edited: { n: 1 }, spared: { n: 0 } });
  });
});

describe('an immutable update', () => {
  const editable = fixtures.filter(({ edit, kind = 'data', needs }) => edit && kind === 'data' && (!needs || needs()));

  test.each(editable.map((row) => [row.name, row]))('records an edit of %s, and spares it otherwise', (_, row) => {
    const before = { value: row.make(runInNewContext), n: 0 };
    const history = open(before, { types });
    history.update((state) => void state.n++);
    expect(history.state.value).toBe(before.value);

    const expected = deepCopy(before.value, { types });
    row.edit(expected);
    expect(history.update((state) => void row.edit(state.value))).toBe(true);
    expect(deepEqual(history.state.value, expected, { types })).toBe(true);
    expect(deepEqual(before.value, expected, { types })).toBe(false);
  });

  test.each([
    ['a symbol key', (part) => (part.object[Symbol.for('key')] = { n: 1 })],
    ['a named property of a list', (part) => (part.list.name = { n: 1 })],
    ['a hole', (part) => delete part.list[0]],
    ['a prototype', (part) => Object.setPrototypeOf(part.object, Point.prototype)],
    ['a second holder', (part) => (part.again = part.object)],
    ['a cycle', (part) => (part.object.self = part)],
  ])('keeps %s that one edit adds and the next ones go into', (_, add) => {
    const expected = { object: { n: 0 }, list: [undefined, 1] };
    const history = open(deepCopy(expected));
    const countUp = (state) =>
      [state.object, state.object[Symbol.for('key')], state.list.name].map((at) => at && at.n++);
    for (const edit of [countUp, add, countUp, countUp]) {
      const [before, copyOfBefore] = [history.state, deepCopy(history.state)];
      edit(expected);
      history.update((state) => void edit(state));
      assertSameGraph(history.state, expected);
      assertSameGraph(before, copyOfBefore);
    }
  });

  test('finds an edit a thousand levels down, and keeps the identity of all beside it', () => {
    const levelsOf = (node) => (node ? [node, ...levelsOf(node.next)] : []);
    let root;
    for (let level = 0; level < 1000; level++) root = { n: 0, beside: {}, next: root };
    const history = open(root);
    history.update((state) => void levelsOf(state)[900].n++);
    const [before, after] = [levelsOf(root), levelsOf(history.state)];
    expect([before[900].n, after[900].n]).toEqual([0, 1]);
    expect(after[901]).toBe(before[901]);
    expect(after.every(({ beside }, level) => beside === before[level].beside)).toBe(true);
  });

  test('keeps the identity of an instance with hidden state beside one that it edits', () => {
    const before = [new Wallet(), new Wallet()];
    const history = open(before, { types });
    history.update((wallets) => void wallets[1].deposit(5, 'gift'));
    expect(history.state[0]).toBe(before[0]);
    expect(history.state[1].reveal()).toEqual([5, ['gift']]);
    expect(before[1].reveal()).toEqual([0, []]);
  });

  test('lets an object of the state that the edit puts in stand for itself', () => {
    const row = { n: 1 };
    const history = open({ rows: [row], selected: null });
    const select = () => history.update((state) => (state.selected = row));
    select();
    expect(history.state.selected).toBe(row);
    expect(select()).toBe(false);
  });

  test('shares nothing between a part that it moves and an equal one in its old place', () => {
    const history = open({ form: { tags: [] }, posts: [] });
    history.update((state) => {
      state.posts.push(state.form);
      state.form = { tags: [] };
    });
    history.update((state) => void state.form.tags.push('new'));
    expect(history.state).toEqual({ form: { tags: ['new'] }, posts: [{ tags: [] }] });
  });

  test('keeps the identity of an instance whose revive makes a part anew', () => {
    class Cart {
      static [typeSpec] = { revive: (cart) => (cart.index = new Set(cart.items)) };
      items = [1];
      index = new Set(this.items);
    }
    const cart = new Cart();
    const history = open({ cart, n: 0 });
    history.update((state) => void state.n++);
    expect(history.state.cart).toBe(cart);
  });

  test('copies an instance that the edit puts in, also where its own methods are not enumerable', () => {
    const point = Object.defineProperty(new Point(1, 2), 'move', { value() {} });
    const history = open([]);
    history.update((points) => void points.push(point));
    expect(history.state[0]).not.toBe(point);
  });

  test('ends where the program has made a cycle by changing its state in place', () => {
    const history = open({ n: 0, part: {} });
    history.update((state) => void state.n++);
    history.state.part.a = history.state.part.b = history.state.part;
    history.update((state) => void state.n++);
    expect(history.state.n).toBe(2);
  });

  test('gives what the same edits make of a deep copy, whatever they edit', () => {
    forSeeds((random) => {
      const history = open(randomGraph(random), { types });
      for (let turn = 0; turn < 3; turn++) {
        const [before, copyOfBefore] = [history.state, deepCopy(history.state, { types })];
        let edited;
        const isStep = history.update((state) => void editGraph(random, objectsOf((edited = state))));
        expect(deepEqual(history.state, edited, { types })).toBe(true);
        expect(deepEqual(before, copyOfBefore, { types })).toBe(true);
        expect(history.state === before).toBe(!isStep);
      }
    });
  });
});

describe('an instance whose content cannot be seen', () => {
  const amounts = new WeakMap();
  class InWeakMap {
    currency = 'EUR';
    constructor(amount) {
      amounts.set(this, amount);
    }
    get amount() {
      return amounts.get(this);
    }
  }
  class NotEnumerable {
    currency = 'EUR';
    constructor(value) {
      Object.defineProperty(this, 'amount', { value });
    }
  }
  const remember = (object, amount) => amounts.set(object, amount);
  const recall = (object) => amounts.get(object);
  class KeptElsewhere {
    constructor(amount) {
      remember(this, amount);
    }
    get amount() {
      return recall(this);
    }
  }

  describe.each([InWeakMap, NotEnumerable, KeptElsewhere].map((Money) => [Money.name, Money]))('%s', (_, Money) => {
    test.each([
      ['set', {}, (history, price) => history.set({ price })],
      ['update', {}, (history, price) => history.update((state) => void (state.price = price))],
      ['produce', { produce }, (history, price) => history.update((state) => void (state.price = price))],
    ])('is not equal to another one, for %s', (_, options, change) => {
      const history = open({ price: new Money(1) }, options);
      expect(change(history, new Money(2))).toBe(true);
      expect(history.state.price.amount).toBe(2);
      history.undo();
      expect(history.state.price.amount).toBe(1);
    });

    test('makes no step when an ignored field of it is edited', () => {
      const history = open({ price: new Money(1) }, { ignore: ['price.hover'] });
      history.update((state) => void (state.price.hover = true));
      expect(history.steps).toEqual([]);
    });

    test('is equal to itself', () => {
      const history = open({ price: new Money(1) });
      expect(history.set({ ...history.state })).toBe(false);
    });
  });

  test('leaves an ordinary instance equal to its like', () => {
    expect(open({ at: new Point(1, 2) }).set({ at: new Point(1, 2) })).toBe(false);
  });
});
