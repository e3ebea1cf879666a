import { configure, observable } from 'mobx';
import { copyInto, draft, snapshot, structuralCopy } from 'truecopy';
import { reactive, watch } from 'vue';
import { Index, Point, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

configure({ enforceActions: 'never' });

describe('snapshot', () => {
  test('is clean after an edit and its reverse, and restores the very objects', () => {
    const settings = { theme: { dark: false }, list: [1] };
    const { theme } = settings;
    const before = snapshot(settings);
    settings.theme = { dark: false };
    expect(before.isDirty()).toBe(false);
    theme.dark = true;
    settings.list.push(2);
    expect(before.changes()).toEqual([{ op: 'add', path: ['list', 1], after: 2 }]);
    before.restore();
    expect([settings.theme === theme, settings]).toEqual([true, { theme: { dark: false }, list: [1] }]);
  });

  test('leaves ignored places alone, and still sees an object that they point at', () => {
    const state = { shapes: [{ x: 0 }], ui: { hover: 0 } };
    state.ui.selected = state.shapes[0];
    const before = snapshot(state, { ignore: ['ui.*'] });
    state.ui.hover = 1;
    expect(before.isDirty()).toBe(false);
    state.ui.selected.x = 5;
    expect(before.isDirty()).toBe(true);
    before.restore();
    expect([state.shapes[0].x, state.ui.hover]).toEqual([0, 1]);
  });

  test('refuses a primitive', () => {
    expect(failure(() => snapshot(5)).code).toBe('BAD_OPTION');
  });
});

describe('draft', () => {
  /** Edits a draft, changes the original meanwhile, and saves. */
  function save(original, mine, theirs) {
    const form = draft(original);
    form.update(mine);
    theirs(original);
    form.commit();
    expect([form.isDirty(), form.value]).toEqual([false, original]);
    return original;
  }

  test('keeps what changed in the original, and wins on the same key', () => {
    const mine = (v) => ((v.a = 'mine'), (v.both = 'mine'), delete v.gone, v.map.set(1, 'mine'), v.set.delete(1));
    const theirs = (v) => ((v.b = 'theirs'), (v.both = 'theirs'), v.map.set(2, 'theirs'), v.set.add(3));
    expect(save({ a: 0, b: 0, both: 0, gone: 0, map: new Map(), set: new Set([1, 2]) }, mine, theirs)).toEqual({
      a: 'mine',
      b: 'theirs',
      both: 'mine',
      map: new Map([
        [2, 'theirs'],
        [1, 'mine'],
      ]),
      set: new Set([2, 3]),
    });
  });

  test.each([
    [(v) => v.push('m'), (v) => v.unshift('t'), 'tabcm'],
    [(v) => v.push('m'), (v) => v.push('t'), 'abctm'],
    [(v) => v.splice(1, 1), (v) => v.unshift('t'), 'tac'],
    [(v) => v.splice(1, 1), (v) => v.splice(1, 1), 'ac'],
    [(v) => (v[1] = 'm'), (v) => (v[1] = 't'), 'amc'],
    [(v) => (v[0] = 'm'), (v) => (v[2] = 't'), 'mbt'],
    [(v) => (v[0] = 'm'), (v) => v.reverse(), 'cbm'],
  ])('merges the list edits %s and %s', (mine, theirs, expected) => {
    expect(save([...'abc'], mine, theirs).join('')).toBe(expected);
  });

  test('merges hidden state and typed arrays place by place', () => {
    const original = { wallet: new Wallet(), pixels: new Uint16Array(2) };
    save(
      original,
      (v) => (v.wallet.deposit(5, 'mine'), (v.pixels[0] = 1)),
      (v) => (v.wallet.notes.push('theirs'), v.pixels.fill(0x200)),
    );
    expect([original.wallet.reveal(), [...original.pixels]]).toEqual([
      [5, ['theirs', 'mine']],
      [1, 0x200],
    ]);
  });

  test('follows an object that has moved', () => {
    const row = { n: 0 };
    save(
      { todo: [row], done: [] },
      (v) => v.todo[0].n++,
      (v) => v.done.push(v.todo.pop()),
    );
    expect(row.n).toBe(1);
  });

  test('does not count an equal replacement as an edit', () => {
    expect(
      save(
        { db: { host: 'a' } },
        (v) => (v.db = { ...v.db }),
        (v) => (v.db.host = 'b'),
      ),
    ).toEqual({ db: { host: 'b' } });
  });

  test('writes nothing when an edited object has left, and keeps the edits', () => {
    const original = { title: 'a', rows: [{ n: 0 }] };
    const form = draft(original);
    form.update((v) => ((v.title = 'b'), v.rows[0].n++));
    const row = original.rows.pop();
    expect(failure(form.commit)).toMatchObject({ code: 'CONFLICT', path: ['rows', 0] });
    expect([original.title, row.n, form.isDirty()]).toEqual(['a', 0, true]);
    original.rows.push(row);
    expect([form.commit().length, original]).toEqual([2, { title: 'b', rows: [{ n: 1 }] }]);
  });

  test('keeps its own objects across commit and reset, and tells subscribers', () => {
    const original = { theme: { dark: false } };
    const form = draft(original);
    const events = [];
    form.subscribe(({ type }) => events.push([type, form.revision]));
    const [{ theme }, added] = [form.value, { n: 1 }];
    form.update((v) => (v.added = added));
    form.commit();
    added.n++;
    expect([form.value.added === added, original.added.n]).toEqual([true, 1]);
    original.theme.dark = true;
    form.reset();
    expect([theme.dark, added.n, events]).toEqual([
      true,
      1,
      [
        ['update', 1],
        ['commit', 2],
        ['reset', 3],
      ],
    ]);
  });

  test.each([
    ['Vue', reactive],
    ['MobX', observable],
  ])('works through %s on both sides', (_, wrap) => {
    const original = wrap({ rows: [{ n: 0 }, { n: 1 }], map: new Map() });
    const form = draft(original, { wrap });
    const kept = original.rows[1];
    form.value.rows = form.value.rows.filter((row) => row.n);
    form.value.rows[0].n = 5;
    form.value.map.set('k', { n: 1 });
    form.commit();
    expect([original.rows.length, original.rows[0] === kept, kept.n, original.map.get('k').n, form.isDirty()]).toEqual([
      1,
      true,
      5,
      1,
      false,
    ]);
  });

  test('resets through the wrapper, so that it is seen', () => {
    const form = draft({ n: 0 }, { wrap: reactive });
    const seen = [];
    watch(
      () => form.value.n,
      (n) => seen.push(n),
      { flush: 'sync' },
    );
    form.value.n = 1;
    form.reset();
    expect(seen).toEqual([1, 0]);
  });
});

describe('copyInto', () => {
  test('keeps nested objects where the types match, and revives', () => {
    const target = { point: new Point(0, 0), other: [], index: new Index(), bytes: new Uint8Array(1), extra: 1 };
    const { point, other, index, bytes } = target;
    copyInto(target, {
      point: new Point(1, 2),
      other: {},
      index: Object.assign(new Index(), { words: ['z'] }),
      bytes: Uint8Array.of(7),
    });
    expect([point.y, target.other === other, index.positions.get('z'), bytes[0], 'extra' in target]).toEqual([
      2,
      false,
      0,
      7,
      false,
    ]);
  });

  test('parts what the target shares and the source does not', () => {
    const [shared, bytes] = [{ n: 0 }, new Uint8Array(2)];
    const source = [{ n: 1 }, { n: 2 }, Uint8Array.of(1, 2), Uint8Array.of(3)];
    expect(copyInto([shared, shared, bytes, bytes.subarray(1)], source)).toEqual(source);
  });

  test('replaces a frozen part, and refuses a root that cannot hold the source', () => {
    expect(copyInto({ a: Object.freeze({ n: 0 }) }, { a: { n: 1 } })).toEqual({ a: { n: 1 } });
    expect(failure(() => copyInto(Object.freeze({ n: 0 }), { n: 1 })).code).toBe('READ_ONLY');
    for (const [target, source] of [
      [[], {}],
      [new Uint8Array(1), new Uint8Array(2)],
      [{}, null],
    ]) {
      expect(failure(() => copyInto(target, source)).code).toBe('CONFLICT');
    }
  });

  test('leaves ignored places alone', () => {
    expect(copyInto({ a: 1, mine: 1 }, { a: 2, mine: 2, theirs: 2 }, { ignore: ['mine', 'theirs'] })).toEqual({
      a: 2,
      mine: 1,
    });
  });
});

describe('structuralCopy', () => {
  test('makes new objects along the changed path alone', () => {
    const previous = { rows: [{ n: 0 }, { n: 1 }], set: new Set([1, 2]), same: new Map([[1, {}]]) };
    const copy = structuralCopy(
      { rows: [{ n: 0 }, { n: 2 }], set: new Set([2, 1]), same: new Map([[1, {}]]) },
      previous,
    );
    const isReused = (pick) => pick(copy) === pick(previous);
    expect([(v) => v.rows[0], (v) => v.same, (v) => v.rows, (v) => v.set].map(isReused)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test('is a deep copy without previous', () => {
    const value = { a: {} };
    expect(structuralCopy(value).a).not.toBe(value.a);
  });
});
