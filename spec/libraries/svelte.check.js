// Svelte compiles each rune in a class to a #private field with a getter and a setter.
import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { BUILDS, loadSvelte } from './application.js';
import { copyInto, createHistory, deepCopy, deepEqual, defineType, diff, draft, snapshot } from './truecopy.js';

const SOURCE = `
export { SvelteMap, SvelteSet } from 'svelte/reactivity';

export class Item {
  count = $state(1);
  tags = $state(['new']);
  image = $state.raw({ width: 1 });
  double = $derived(this.count * 2);
  label = $derived.by(() => this.tags.join());
}

export class Named {
  constructor(name, count = 1) {
    this.name = $state(name);
    this.count = $state(count);
    this.double = $derived(this.count * 2);
  }
}

export class Offer extends Item {
  percent = $state(0);
  constructor(percent) {
    super();
    this.percent = percent;
  }
}

export class WithFunctions {
  count = $state(1);
  format = $state.raw(() => 'first');
  double = $derived.by(this.twice.bind(this));
  twice() { return this.count * 2; }
}

export class WithSecret {
  count = $state(1);
  #secret = 0;
  next() { return this.#secret++; }
}

export class WithPrivateRune {
  #count = $state(1);
  get count() { return this.#count; }
}

export class WithPrivateMethod {
  count = $state(1);
  #twice() { return this.count * 2; }
  show() { return this.#twice(); }
}

export class Percent {
  #share = $state(0.5);
  get share() { return this.#share * 100; }
  set share(value) { this.#share = value / 100; }
}
`;

const counters = {
  'a class with runes': ({ Item }) => new Item(),
  'a class whose constructor takes arguments': ({ Named }) => new Named('pen'),
  'a subclass': ({ Offer }) => new Offer(10),
};

const edits = {
  'an edit inside $state': [(item) => item.tags.push('sale'), (item) => item.tags.join()],
  'a new value of $state.raw': [(item) => (item.image = { width: 2 }), (item) => item.image.width],
  'an edit that $derived follows': [(item) => item.count++, (item) => item.double],
  'an edit that $derived.by follows': [(item) => (item.tags = []), (item) => item.label],
};

for (const [kind, build] of Object.entries(BUILDS)) {
  describe(`in ${kind}`, () => {
    let app;
    before(async () => (app = await loadSvelte(SOURCE, build)));

    /** What an effect reads at first, and after each action. */
    function heardOver(read, ...actions) {
      const heard = app.watch(read);
      app.flushSync();
      for (const action of actions) app.flushSync(action);
      return heard;
    }

    for (const [name, make] of Object.entries(counters)) {
      describe(name, () => {
        test('is compared by its state', () => {
          const [a, b] = [make(app), make(app)];
          assert.equal(deepEqual(a, b), true);
          b.count++;
          assert.equal(deepEqual(a, b), false);
        });

        test('gives a copy with a state and derived fields of its own', () => {
          const original = Object.assign(make(app), { count: 3 });
          const copy = deepCopy(original);
          assert.equal(deepEqual(copy, original), true);
          copy.count++;
          assert.equal(copy.double, 8);
          assert.equal(original.double, 6);
        });

        test('is restored by a snapshot', () => {
          const value = make(app);
          const earlier = snapshot(value);
          value.count = 5;
          assert.equal(earlier.isDirty(), true);
          earlier.restore();
          assert.equal(value.double, 2);
        });

        test("takes a draft's edit only at the commit", () => {
          const original = make(app);
          const form = draft(original);
          form.value.count = 5;
          assert.equal(original.count, 1);
          assert.deepEqual(
            heardOver(() => original.double, form.commit),
            [2, 10],
          );
        });

        test('tells its effects of an undo and a redo', () => {
          const value = make(app);
          const { update, undo, redo } = createHistory(value);
          update(() => void value.count++);
          assert.deepEqual(
            heardOver(() => value.count, undo, redo),
            [2, 1, 2],
          );
        });
      });
    }

    for (const [name, [edit, read]] of Object.entries(edits)) {
      test(`an effect hears of the undo of ${name}`, () => {
        const item = new app.Item();
        const first = read(item);
        const history = createHistory(item);
        history.update(() => void edit(item));
        const second = read(item);
        assert.deepEqual(
          heardOver(() => read(item), history.undo),
          [second, first],
        );
      });
    }

    test('a copy has what the constructors were given', () => {
      assert.equal(deepCopy(new app.Named('pen', 4)).name, 'pen');
      assert.equal(deepCopy(new app.Offer(10)).percent, 10);
    });

    test('a copy shares no list with its original', () => {
      const item = new app.Item();
      deepCopy(item).tags.push('sale');
      assert.equal(item.label, 'new');
    });

    test('derived fields are never written', (context) => {
      const setters = ['double', 'label'].map((key) => context.mock.setter(app.Item.prototype, key));
      const item = new app.Item();
      const history = createHistory(item);
      const form = draft(item);
      form.value.count = 5;
      form.value.tags.push('sale');
      form.commit();
      history.undo();
      copyInto(item, Object.assign(deepCopy(item), { count: 7 }));
      assert.equal(setters.flatMap(({ mock }) => mock.calls).length, 0);
    });

    for (const [name, what] of Object.entries({
      WithSecret: 'another private field',
      WithPrivateRune: 'a private rune without a setter',
      WithPrivateMethod: 'a private method',
      Percent: 'a getter that transforms its value',
    })) {
      test(`a class with ${what} is refused`, () => {
        assert.throws(() => deepCopy(new app[name]()), { code: 'UNCOPYABLE' });
      });
    }

    for (const [name, member, add] of [
      ['SvelteSet', 'a', (set, item) => set.add(item)],
      ['SvelteMap', ['a', 1], (map, entry) => map.set(...entry)],
    ]) {
      test(`effects hear of an undo in a ${name} with a spec`, () => {
        const type = defineType(app[name], {
          create: (type) => new type(),
          read: (collection) => [...collection],
          write(collection, members) {
            collection.clear();
            for (const item of members) add(collection, item);
          },
        });
        const picked = new app[name]();
        const { update, undo, redo } = createHistory({ picked }, { types: [type] });
        update(() => void add(picked, member));
        const has = app.watch(() => picked.has('a'));
        assert.deepEqual(
          heardOver(() => picked.size, undo, redo),
          [1, 0, 1],
        );
        assert.deepEqual(has, [true, false, true]);
        assert.deepEqual([...picked], [member]);
      });
    }
  });
}

test('in minified code, a function in $state.raw is state, and a derived bound method is not', async () => {
  const { WithFunctions } = await loadSvelte(SOURCE, { minify: true });
  const item = new WithFunctions();
  const copy = deepCopy(item);
  Object.assign(copy, { count: 2, format: () => 'second' });
  assert.deepEqual(
    diff(item, copy)
      .map(({ path }) => path[0])
      .sort(),
    ['count', 'format'],
  );
});
