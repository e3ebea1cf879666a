import { deserialize, serialize } from 'truecopy/msgpack';
import { Index, Money, Point, types, Wallet } from '../fixtures/classes.js';
import { refusal, release, reload } from './helpers.js';

/** Stores with one release of the classes and loads with another. */
const carry = (value, from, to, options) => reload(value, { types: to.types, ...options }, { types: from.types });

const hidden = new WeakMap();
const twoSteps = {
  create: (type) => new type(),
  read: (value) => hidden.get(value),
  write: (value, state) => void hidden.set(value, state),
};
const withState = (value, state) => (hidden.set(value, state), value);
const oneStep = { read: twoSteps.read, build: (state, type) => withState(new type(), state) };

describe('a class', () => {
  const V0 = release('User');

  test('opens under an alias, and is then stored under its new name', () => {
    const Renamed = release('Account', { aliases: ['User'] });
    const loaded = carry(V0.make({ id: 1 }), V0, Renamed);
    expect(loaded).toStrictEqual(Renamed.make({ id: 1 }));
    expect(refusal('UNKNOWN_TYPE', () => carry(loaded, Renamed, V0)).message).toContain('Account');
  });

  test('migrates each instance once, from the version that stored it', () => {
    const migrate = jest.fn(({ name }) => ({ names: name.split(' ') }));
    const [V1, V3] = [release('User', { version: 1 }), release('User', { version: 3, migrate })];
    const user = V1.make({ name: 'Ada King' });
    const [first, second] = carry([user, user], V1, V3);
    expect(first).toStrictEqual(V3.make({ names: ['Ada', 'King'] }));
    expect(second).toBe(first);
    carry(first, V3, V3);
    expect(migrate.mock.calls).toEqual([[{ name: 'Ada King' }, 1]]);
  });

  test('may migrate by changing its argument', () => {
    const V1 = release('User', { version: 1, migrate: (old) => void old.age++ });
    expect(carry(V0.make({ age: 1 }), V0, V1).age).toBe(2);
  });

  test('migrates inner objects first', () => {
    const V1 = release('User', { version: 1, migrate: ({ child }) => ({ height: 1 + (child?.height ?? 0) }) });
    expect(carry(V0.make({ child: V0.make({ child: V0.make() }) }), V0, V1).height).toBe(3);
  });

  test('migrates in a cycle, with the plain data around it complete', () => {
    const V1 = release('User', { version: 1, migrate: ({ team }) => ({ team, title: team.title }) });
    const team = { lead: V0.make(), title: 'core' };
    team.lead.team = team;
    const loaded = carry(team, V0, V1);
    expect(loaded.lead.team).toBe(loaded);
    expect(loaded.lead.title).toBe('core');
  });

  test.each([
    ['Map', Map, (map) => map.set(1, 2), (map) => expect([...map]).toEqual([[1, 2]])],
    ['Array', Array, (list) => list.push(1), (list) => expect([...list]).toEqual([1])],
    ['Array with holes', Array, (list) => (list[2] = 1), (list) => expect(Object.keys(list)).toEqual(['2', 'b'])],
  ])('that extends %s keeps its items through a migration', (_, Base, fill, check) => {
    const migrate = jest.fn(({ a }) => ({ b: a }));
    const [Old, New] = [release('List', {}, Base), release('List', { version: 1, migrate }, Base)];
    const list = Old.make({ a: 5 });
    fill(list);
    const loaded = carry(list, Old, New);
    check(loaded);
    expect([loaded.a, loaded.b, migrate.mock.calls]).toEqual([undefined, 5, [[{ a: 5 }, 0]]]);
  });

  const forms = { fields: {}, 'create and write': twoSteps, build: oneStep };
  const pairs = Object.keys(forms).flatMap((from) => Object.keys(forms).map((to) => [from, to]));

  test.each(pairs)('migrates from %s to %s', (from, to) => {
    const Old = release('Box', forms[from]);
    const New = release('Box', { ...forms[to], version: 1, migrate: ({ n }) => ({ m: n + 1 }) });
    const loaded = carry(from === 'fields' ? Old.make({ n: 1 }) : withState(Old.make(), { n: 1 }), Old, New);
    expect(loaded).toBeInstanceOf(New.type);
    expect([{ ...loaded }, hidden.get(loaded)]).toEqual(to === 'fields' ? [{ m: 2 }, undefined] : [{}, { m: 2 }]);
  });

  test.each(pairs.filter(([from, to]) => from !== to))('is VERSION from %s to %s under one version', (from, to) => {
    const [Old, New] = [release('Box', forms[from]), release('Box', forms[to])];
    expect(refusal('VERSION', () => carry(Old.make(), Old, New)).message).toContain('another spec');
  });

  test('keeps the fields that stay public when others become hidden state', () => {
    class Named {
      name = '';
    }
    const V1 = release('User', { ...twoSteps, version: 1, migrate: ({ pin }) => pin }, Named);
    const loaded = carry(V0.make({ name: 'Ada', pin: 7 }), V0, V1);
    expect([{ ...loaded }, hidden.get(loaded)]).toEqual([{ name: 'Ada' }, 7]);
  });

  const next = { version: 1, migrate: (old) => old };

  test.each([
    ['a newer version', release('A', { version: 2 }), release('A', next), /version 2.*version 1\. Upgrade/],
    ['an older version with no migrate', release('A'), release('A', { version: 1 }), /Add migrate/],
    ['another base', release('A', {}, Map), release('A', next, Set), /kind of Map.*kind of Set/],
    ['items that build would lose', release('A', {}, Map), release('A', { ...oneStep, ...next }, Map), /gained build/],
    ['fields that build would lose', release('A', twoSteps), release('A', { ...oneStep, ...next }), /gained build/],
    ['a Map that only build could fill', release('A', oneStep, Map), release('A', next, Map), /lost build/],
  ])('is VERSION with its path for %s', (_, Old, New, message) => {
    const error = refusal('VERSION', () => carry({ at: [Old.make({ n: 1 })] }, Old, New, { onUnknownType: 'null' }));
    expect(error.path).toEqual(['at', 0]);
    expect(error.message).toMatch(message);
  });

  test.each([[5], [null], [[1]], [new Map()]])('refuses %p from migrate in place of properties', (result) => {
    const V1 = release('User', { version: 1, migrate: () => result });
    expect(refusal('CORRUPT', () => carry(V0.make(), V0, V1)).message).toContain('object of properties');
  });

  test.each(['migrate', 'revive'])('reports an error of %s with its path and cause', (hook) => {
    const cause = new Error('no such unit');
    const fail = () => {
      throw cause;
    };
    const V1 = release('User', { ...next, [hook]: fail });
    const error = refusal('CORRUPT', () => carry({ users: [0, V0.make(), 2] }, V0, V1));
    expect(error.path).toEqual(['users', 1]);
    expect(error.cause).toBe(cause);
  });
});

describe('build', () => {
  const Seen = release('Seen', { ...oneStep, build: (wallet, type) => withState(new type(), wallet.balance) });
  const options = { types: [...types, Seen.definition] };

  test('gets hidden state that is complete, stored inside it or before it', () => {
    const [inner, earlier] = [new Wallet().deposit(3), new Wallet().deposit(5)];
    const loaded = carry([earlier, withState(Seen.make(), inner), withState(Seen.make(), earlier)], options, options);
    expect(loaded.slice(1).map((seen) => hidden.get(seen))).toEqual([3, 5]);
  });

  test('does not hurry the migration of an object that its state does not reach', () => {
    const migrate = jest.fn(({ root }) => ({ last: root.last }));
    const [V0, V1] = [release('User'), release('User', { version: 1, migrate })];
    const shared = {};
    const root = { user: V0.make(), shared, price: new Money(1, shared), last: 'here' };
    root.user.root = root;
    expect(carry(root, V0, { types: [V1.definition, Money] }).user.last).toBe('here');
    expect(migrate).toHaveBeenCalledTimes(1);
  });

  test.each([
    ['itself', (node) => node],
    ['its holder', (_, root) => root],
  ])('is VERSION where older data leads back to %s', (_, link) => {
    const [Old, New] = [release('Node'), release('Node', { ...oneStep, version: 1, migrate: (old) => old })];
    const root = { node: Old.make() };
    root.node.link = link(root.node, root);
    expect(refusal('VERSION', () => carry(root, Old, New)).message).toContain('leads back to it');
  });

  test('refuses to store a cycle through its state', () => {
    const holder = {};
    holder.price = new Money(1, holder);
    expect(refusal('UNCOPYABLE', () => serialize(holder)).path).toEqual(['price']);
  });
});

describe('a transient field', () => {
  test('is not stored, and revive rebuilds it', () => {
    const bytes = serialize(new Index());
    expect(Buffer.from(bytes).includes('positions')).toBe(false);
    expect(deserialize(bytes, { types }).positions.get('b')).toBe(1);
  });

  test.each([0, 1])('is dropped from data that stored it, at version %d', (version) => {
    const [Old, New] = [release('Page'), release('Page', { transient: ['cache'], version, migrate: (old) => old })];
    expect({ ...carry(Old.make({ cache: 1, text: 'a' }), Old, New) }).toStrictEqual({ text: 'a' });
  });

  test('is revived after the document is migrated and has its defaults', () => {
    const Page = release('Page', { transient: ['area'], revive: (page) => void (page.area = page.w * page.h) });
    const options = { version: 1, migrate: (page) => void (page.w *= 10), defaults: { h: 3 } };
    expect(carry(Page.make({ w: 2 }), Page, Page, options).area).toBe(60);
  });
});

describe('the version of a document', () => {
  const bytes = serialize({ size: 1 }, { version: 2 });

  test('goes through migrate where it is older, and only there', () => {
    const migrate = (old, from) => ({ width: old.size, from });
    expect(deserialize(bytes, { version: 4, migrate })).toEqual({ width: 1, from: 2 });
    expect(deserialize(bytes, { version: 2, migrate })).toEqual({ size: 1 });
    expect(deserialize(bytes)).toEqual({ size: 1 });
  });

  test.each([
    [{ version: 1, migrate: (old) => old }, /version 2.*version 1\. Upgrade/],
    [{ version: 0 }, /Upgrade/],
    [{ version: 3 }, /Pass migrate/],
  ])('is VERSION under %p', (options, message) => {
    expect(refusal('VERSION', () => deserialize(bytes, options)).message).toMatch(message);
  });

  test('is checked before the classes of a newer program are missed', () => {
    refusal('VERSION', () => reload(new Point(), { version: 1 }, { version: 2 }));
  });

  test('keeps the error of a migration as the cause', () => {
    const error = refusal('CORRUPT', () => deserialize(bytes, { version: 3, migrate: (old) => old.gone.width }));
    expect(error.cause).toBeInstanceOf(TypeError);
  });
});

describe('defaults', () => {
  test('fill in missing keys at any depth, and no key that is there', () => {
    const stored = { a: { zero: 0, none: null, unset: undefined }, point: new Point(1, 2) };
    const defaults = { a: { zero: 1, none: { n: 1 }, unset: 1, added: 1 }, point: { x: 9, z: 3 }, b: { c: 1 } };
    expect(reload(stored, { defaults, types })).toStrictEqual({
      a: { zero: 0, none: null, unset: undefined, added: 1 },
      point: Object.assign(new Point(1, 2), { z: 3 }),
      b: { c: 1 },
    });
  });

  test('do not merge arrays, Maps and Sets', () => {
    const stored = { list: [], map: new Map(), set: new Set() };
    expect(reload(stored, { defaults: { list: [1], map: new Map([[1, 2]]), set: new Set([1]) } })).toEqual(stored);
  });

  test('go in as copies', () => {
    const defaults = { recent: [] };
    reload({}, { defaults }).recent.push(1);
    expect(defaults).toEqual({ recent: [] });
  });

  test('come after the migration', () => {
    const migrate = (old) => ({ keys: Object.keys(old) });
    expect(reload({ a: 1 }, { version: 1, migrate, defaults: { b: 2 } })).toEqual({ keys: ['a'], b: 2 });
  });

  test('do not shadow what a class provides', () => {
    expect(reload(new Wallet().deposit(5), { types, defaults: { balance: 0 } }).balance).toBe(5);
  });

  test('may hold a cycle, which then leads into the value', () => {
    const defaults = { child: {} };
    defaults.child.parent = defaults;
    const loaded = reload({}, { defaults });
    expect(loaded.child.parent).toBe(loaded);
  });

  test('touch no prototype', () => {
    const defaults = JSON.parse('{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}');
    expect(reload({}, { defaults }).polluted).toBeUndefined();
  });
});
