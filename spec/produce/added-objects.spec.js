// An object that the edit adds is itself when it is read back, and is as it was once the edit has ended.
import { types as kinds } from 'node:util';
import { deepCopy, deepEqual, produce } from 'truecopy';
import { failure } from '../fixtures/failure.js';
import { editGraph, forSeeds, objectsOf, randomGraph, randomSource } from '../fixtures/random-graphs.js';
import { fixtures } from '../fixtures/table.js';

const deepFreeze = (value) => (objectsOf(value).forEach(Object.freeze), value);

test('a row that was just added can be told from the others', () => {
  const opened = { isActive: true };
  const tabs = produce([{ isActive: true }], (value) => {
    value.push(opened);
    for (const tab of value) if (tab !== opened) tab.isActive = false;
  });
  expect(tabs).toEqual([{ isActive: false }, { isActive: true }]);
  expect(tabs[1]).toBe(opened);
});

test('a list takes writes through the draft and through a variable', () => {
  const next = produce({}, (value) => {
    const list = (value.list = []);
    value.list.push(1);
    list.push(2);
  });
  expect(next.list).toEqual([1, 2]);
});

const editable = fixtures.filter(({ kind = 'data', edit, needs }) => kind === 'data' && edit && (needs?.() ?? true));
const sameRealm = (code) => (0, eval)(code);

test.each(editable.map((row) => [row.name, row]))(
  'a constant that is %s stays as it was, and the result has the edit',
  (_, { make, edit }) => {
    const [constant, expected] = [make(sameRealm), make(sameRealm)];
    const before = deepCopy(constant);
    edit(expected);
    const next = produce({}, (value) => {
      value.part = constant;
      edit(value.part);
    });
    expect(deepEqual(constant, before)).toBe(true);
    expect(deepEqual(next.part, expected)).toBe(true);
  },
);

test('a constant stays as it was, with its keys in order, when the edit throws', () => {
  const DEFAULTS = { audio: { volume: 5, muted: false } };
  const edit = (value) => {
    value.settings = DEFAULTS;
    delete value.settings.audio.volume;
    throw new Error('stop');
  };
  expect(failure(() => produce({}, edit)).message).toBe('stop');
  expect(JSON.stringify(DEFAULTS)).toBe('{"audio":{"volume":5,"muted":false}}');
});

test('a constant that is put into an added object stays as it was', () => {
  const AUDIO = { muted: false };
  const next = produce({}, (value) => {
    value.settings = {};
    value.settings.audio = AUDIO;
    value.settings.audio.muted = true;
  });
  expect([next.settings.audio.muted, AUDIO.muted]).toEqual([true, false]);
});

test('a part of the base that an added object only holds is not edited with the base', () => {
  const base = { page: { title: 'a' }, log: [] };
  const next = produce(base, (value) => {
    value.log.push({ page: base.page });
    value.log = value.log.slice(-10);
    value.page.title = 'b';
  });
  expect(next).toEqual({ page: { title: 'b' }, log: [{ page: { title: 'a' } }] });
});

describe('a row of the base that is edited inside an added list', () => {
  const base = { rows: [{ n: 0, text: 'a' }] };
  const pick = (value) => ((value.picked = [...base.rows]), value.picked[0].n++);
  const type = (value) => (value.rows[0].text = 'b');

  test('is one row with that of the draft', () => {
    const next = produce(base, (value) => void (pick(value), type(value)));
    expect(next.rows).toEqual([{ n: 1, text: 'b' }]);
    expect(next.picked[0]).toBe(next.rows[0]);
    expect(base.rows).toEqual([{ n: 0, text: 'a' }]);
  });

  test('is refused where the draft has changed it first', () => {
    const error = failure(() => produce(base, (value) => void (type(value), pick(value))));
    expect(error).toMatchObject({ code: 'CONFLICT', path: ['rows', '0'] });
    expect(base.rows).toEqual([{ n: 0, text: 'a' }]);
  });
});

describe('a frozen constant', () => {
  const ZERO = deepFreeze({ stats: { hits: 0 } });

  test('is another object in each place', () => {
    const next = produce({}, (pages) => {
      for (const name of ['home', 'help', 'home', 'faq']) pages[name] ??= ZERO;
      for (const name of ['home', 'help', 'home']) pages[name].stats.hits++;
    });
    expect([next.home.stats.hits, next.help.stats.hits]).toEqual([2, 1]);
    expect(next.faq).toBe(ZERO);
  });

  test('starts afresh when it is assigned again', () => {
    const next = produce({}, (pages) => {
      pages.home = ZERO;
      pages.home.stats.hits++;
      pages.home = ZERO;
    });
    expect(next.home).toBe(ZERO);
  });

  test('can be edited inside a spread of it', () => {
    const spread = { ...ZERO };
    const next = produce({}, (pages) => void ((pages.home = spread), pages.home.stats.hits++));
    expect(next.home.stats.hits).toBe(1);
    expect(spread.stats).toBe(ZERO.stats);
  });

  test('is found in a list after it was read, and edited as a member of a Set', () => {
    const next = produce({ list: [], set: new Set() }, ({ list, set }) => {
      list.push(ZERO, ZERO);
      list[1].stats.hits++;
      expect([list.indexOf(ZERO), list.indexOf(list[1])]).toEqual([0, 1]);
      set.add(ZERO);
      for (let turn = 0; turn < 2; turn++) for (const page of set) page.stats.hits++;
    });
    expect([...next.list, ...next.set].map(({ stats }) => stats.hits)).toEqual([0, 1, 2]);
  });

  test('keeps its cycle', () => {
    const ring = { n: 0, next: {} };
    ring.next.next = ring;
    const next = produce({}, (value) => void ((value.ring = deepFreeze(ring)), value.ring.next.next.n++));
    expect(next.ring.n).toBe(1);
    expect(next.ring.next.next).toBe(next.ring);
  });
});

test('any added graph is edited as a copy of it would be, and stays as it was', () => {
  forSeeds((random) => {
    const constant = randomGraph(random);
    const [before, expected] = [deepCopy(constant), deepCopy(constant)];
    const seed = random.int(2 ** 31);
    const edit = (value) => editGraph(randomSource(seed), objectsOf(value));
    edit(expected);
    const { part } = produce({}, (value) => void ((value.part = constant), edit(value.part)));
    expect(objectsOf(part).filter(kinds.isProxy)).toHaveLength(0);
    expect(deepEqual(part, expected, { ordered: true })).toBe(true);
    expect(deepEqual(constant, before, { ordered: true })).toBe(true);
  }, 80);
});

describe('in an added object that is large', () => {
  const rows = (length) => Array.from({ length }, (_, id) => ({ id, meta: { n: 0 } }));

  test.each([5, 100, 1000])('a constant and a row of the base stay as they were, among %i rows', (length) => {
    const [BLANK, FROZEN, base] = [{ text: '' }, Object.freeze({ text: '' }), { rows: rows(length) }];
    const next = produce(base, (value) => {
      value.rows = value.rows.map((row) => ({ ...row }));
      for (const row of [BLANK, FROZEN, base.rows[0]]) {
        value.rows.push(row);
        value.rows.at(-1).text = 'x';
      }
      value.rows[length - 1].owner = BLANK;
      value.rows[length - 1].owner.name = 'Ada';
    });
    expect([BLANK, base]).toEqual([{ text: '' }, { rows: rows(length) }]);
    expect(next.rows.slice(-3).map(({ text }) => text)).toEqual(['x', 'x', 'x']);
    expect(next.rows[length - 1].owner).toBe(next.rows[length]);
    expect(objectsOf(next).filter(kinds.isProxy)).toHaveLength(0);
  });

  test('the object is itself, and so is a row of a list that has grown long', () => {
    const tab = { rows: rows(1000) };
    const next = produce({}, (value) => {
      value.tab = tab;
      expect(value.tab).toBe(tab);
      value.tab.rows[999].meta.n++;
      value.list = [];
      for (const row of rows(600)) expect(value.list.at(value.list.push(row) - 1)).toBe(row);
    });
    expect([next.tab.rows[999].meta.n, tab.rows[999].meta.n, next.list.length]).toEqual([1, 0, 600]);
    expect(objectsOf([next, tab]).filter(kinds.isProxy)).toHaveLength(0);
  });

  test('a Map and a Set take edits, and one that is only read stays the same object', () => {
    const [byId, picked, unedited] = [
      new Map(rows(500).map((row) => [row.id, row])),
      new Set([...rows(3), ...deepFreeze(rows(500))]),
      rows(500),
    ];
    const next = produce({}, (value) => {
      Object.assign(value, { byId, picked, unedited });
      value.byId.get(7).meta.n++;
      for (const row of value.picked) row.meta.n = value.unedited[1].id;
    });
    expect([next.byId.get(7).meta.n, byId.get(7).meta.n]).toEqual([1, 0]);
    expect([[...next.picked][3].meta.n, [...picked][3].meta.n]).toEqual([1, 0]);
    expect(next.unedited).toBe(unedited);
  });

  test('what many added objects share is not read again for each', () => {
    let reads = 0;
    const options = rows(2000);
    Object.defineProperty(options[1999], 'id', { get: () => reads++ && 0, enumerable: true });
    produce(rows(100), (list) => {
      for (const row of list) ((row.editor = { options }), (row.editor.isOpen = false));
    });
    expect(reads).toBeLessThan(10);
  });
});

describe('an added object that a record could not put back', () => {
  test('an instance with private state inside it is refused, and stays as it was', () => {
    class Counter {
      #count = 0;
      add() {
        return ++this.#count;
      }
    }
    const defaults = { counter: new Counter() };
    const edit = (value) => {
      value.stats = defaults;
      value.stats.counter.add();
    };
    expect(failure(() => produce({}, edit)).code).toBe('UNCOPYABLE');
    expect(defaults.counter.add()).toBe(1);
  });

  test('a write to a non-enumerable field does not reach the constant', () => {
    const defaults = Object.defineProperty({}, 'hidden', { value: 1, writable: true });
    produce({}, (value) => {
      value.options = defaults;
      value.options.hidden = 2;
    });
    expect(defaults.hidden).toBe(1);
  });

  test('an arrow field goes on writing into the object of the result', () => {
    class Counter {
      count = 0;
      add = () => this.count++;
    }
    const { counter } = produce({}, (value) => {
      value.counter = new Counter();
      value.counter.add();
    });
    counter.add();
    expect(counter.count).toBe(2);
  });

  test('one that is frozen while it holds a draft is refused', () => {
    const edit = (value) => {
      value.options = { theme: Object.freeze({ name: 'dark' }) };
      Object.freeze(value.options);
    };
    expect(failure(() => produce({}, edit)).message).toMatch(/cannot freeze.*Freeze the result/);
  });

  test('one with a getter that is only read stays the same object', () => {
    const theme = Object.freeze({ name: 'dark' });
    const defaults = {
      sizes: [1],
      get theme() {
        return theme;
      },
      get doubled() {
        return this.sizes.map((size) => size * 2);
      },
    };
    const next = produce({}, (value) => {
      value.options = defaults;
      value.count = value.options.sizes.length;
    });
    expect(next.options).toBe(defaults);
    expect(next.count).toBe(1);
  });
});
