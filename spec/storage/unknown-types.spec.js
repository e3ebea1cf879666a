import { Temporal } from '@js-temporal/polyfill';
import { deepCopy } from 'truecopy';
import { deserialize, Placeholder, serialize } from 'truecopy/msgpack';
import { calls, Guarded, Money, Point, Registry, types, Wallet } from '../fixtures/classes.js';
import { assertSameGraph } from '../fixtures/same-graph.js';
import { ARRAY, forge, instance, plainShape, SAME_OBJECT, shape, STATE } from './forge.js';
import { refusal, release, reload } from './helpers.js';

describe('types', () => {
  test('holds for one call alone', () => {
    const bytes = serialize(new Point(1, 2));
    expect(deserialize(bytes, { types: [Point] })).toBeInstanceOf(Point);
    refusal('UNKNOWN_TYPE', () => deserialize(bytes));
  });

  test('does not admit the subclasses or the base of a class', () => {
    class Point3 extends Point {}
    refusal('UNKNOWN_TYPE', () => reload(new Point3(), { types: [Point] }));
    refusal('UNKNOWN_TYPE', () => reload(new Point(), { types: [Point3] }));
  });

  test.each(['Function', 'Promise', 'Proxy', 'constructor', '__proto__', 'Temporal.Now', 'Spied'])(
    'keeps the stored name %s from reaching a global',
    (name) => {
      const get = jest.fn(() => class {});
      Object.defineProperty(globalThis, 'Spied', { get, configurable: true });
      try {
        refusal('UNKNOWN_TYPE', () => deserialize(forge(instance(name, { seed: ['return 1'] }))));
        refusal('UNKNOWN_TYPE', () => deserialize(forge(shape('Object', [], { name }))));
        expect(get).not.toHaveBeenCalled();
      } finally {
        delete globalThis.Spied;
      }
    },
  );

  test.each([
    ['an instance', shape('Object', ['__proto__', 'level'], { name: 'Guarded' }), Guarded],
    ['an array', [shape('Array', ['__proto__', 'level']), 0, 0, null], Array],
    ['an unknown class', shape('Object', ['__proto__', 'level'], { name: 'Gone' }), Object],
  ])('stored keys of %s run no setter and change no prototype', (_, start, type) => {
    const { setters } = calls;
    const loaded = deserialize(forge(start, plainShape(['polluted']), 1, 2), { types, onUnknownType: 'plain' });
    expect(Object.getPrototypeOf(loaded)).toBe(type.prototype);
    expect(Object.keys(loaded)).toEqual(['__proto__', 'level']);
    expect([loaded.polluted, {}.polluted, calls.setters]).toEqual([undefined, undefined, setters]);
  });
});

describe('a missing class', () => {
  const point = new Point(1, 2);
  const value = { title: 'plan', layers: new Map([['top', [0, point]]]), again: point };

  test('is UNKNOWN_TYPE with its name and path', () => {
    const error = refusal('UNKNOWN_TYPE', () => reload(value));
    expect(error.path).toEqual(['layers', 'top', 1]);
    expect(error.message).toMatch(/Point at layers.*types.*onUnknownType/);
  });

  test('becomes null while the rest loads', () => {
    const expected = { title: 'plan', layers: new Map([['top', [0, null]]]), again: null };
    assertSameGraph(reload(value, { onUnknownType: 'null' }), expected);
  });

  test('that becomes null leaves the objects that it shares with the rest', () => {
    const shared = { n: 1 };
    expect(reload([new Point(shared, 0), shared], { onUnknownType: 'null' })).toEqual([null, { n: 1 }]);
  });

  test('becomes one plain object', () => {
    const plain = { x: 1, y: 2 };
    const expected = { title: 'plan', layers: new Map([['top', [0, plain]]]), again: plain };
    assertSameGraph(reload(value, { onUnknownType: 'plain' }), expected);
  });

  test('that extends a built-in becomes that built-in, with its fields', () => {
    const expected = Object.assign(new Map([[1, 2]]), { label: 'registry' });
    assertSameGraph(reload(new Registry([[1, 2]]), { onUnknownType: 'plain' }), expected);
  });

  test('shows its hidden state in the plain object', () => {
    expect(reload([new Wallet().deposit(5, 'pay'), new Money(1, 'EUR')], { onUnknownType: 'plain' })).toStrictEqual([
      { owner: null, balance: 5, notes: ['pay'] },
      { state: [1, 'EUR'] },
    ]);
  });

  test('loses no field to hidden state with the same names', () => {
    const wallet = Object.defineProperty(new Wallet(), 'balance', { value: 'own', enumerable: true });
    const Odd = release('Odd', { create: (type) => new type(), read: () => ({ state: 2 }), write() {} });
    expect(reload(Odd.make({ state: 1 }), { onUnknownType: 'plain' }, { types: Odd.types })).toStrictEqual({
      state: 1,
      state2: { state: 2 },
    });
    expect(reload(wallet, { onUnknownType: 'plain' })).toMatchObject({ balance: 'own', state: { balance: 0 } });
  });

  test('cannot multiply the fields of one hidden state', () => {
    const gone = shape('Object', [STATE], { name: 'Gone' });
    const bytes = forge(ARRAY, 2, gone, plainShape(['a']), 1, gone, SAME_OBJECT, 2);
    expect(deserialize(bytes, { onUnknownType: 'plain' })).toStrictEqual([{ a: 1 }, { state: { a: 1 } }]);
  });
});

describe('a placeholder', () => {
  const keep = { onUnknownType: 'keep' };

  test('shows its class, version and fields', () => {
    const Plugin = release('Plugin', { version: 3 });
    const placeholder = reload(Plugin.make({ on: true }), keep, { types: Plugin.types });
    expect(placeholder).toBeInstanceOf(Placeholder);
    expect(placeholder.type).toMatchObject({ name: 'Plugin', version: 3 });
    expect([...placeholder.fields]).toEqual([['on', true]]);
  });

  test('is written back byte for byte', () => {
    const value = { wallet: new Wallet(), price: new Money(1, 'EUR'), registry: new Registry([[1, new Point()]]) };
    value.wallet.deposit(1, value);
    const bytes = serialize(value);
    expect(serialize(deserialize(bytes, keep))).toEqual(bytes);
    expect(serialize(deepCopy(deserialize(bytes, keep), { mode: 'graph' }))).toEqual(bytes);
  });

  test('keeps its links to objects that were edited around it', () => {
    const style = { color: 'red' };
    const loaded = reload({ style, point: new Point(style, 0) }, keep);
    loaded.style.color = 'blue';
    const again = reload(loaded, { types });
    expect(again.point.x).toBe(again.style);
    expect(again.style.color).toBe('blue');
  });

  test('keeps hidden state when a field is added to it', () => {
    const placeholder = reload(new Wallet().deposit(5, 'pay'), keep);
    placeholder.fields.set('added', 1);
    expect(reload(placeholder, { types })).toMatchObject({ balance: 5, added: 1 });
  });
});

describe('a built-in that the runtime lacks', () => {
  const bytes = forge(instance('Future', { seed: ['a'], bytes: Uint8Array.of(7) }));

  test('is UNKNOWN_TYPE, and the message asks for a polyfill', () => {
    expect(refusal('UNKNOWN_TYPE', () => deserialize(bytes)).message).toMatch(/Future.*polyfill/);
  });

  test('keeps its parts in a plain object and in a placeholder', () => {
    const plain = { state: ['a', Uint8Array.of(7)] };
    expect(deserialize(bytes, { onUnknownType: 'plain' })).toEqual(plain);
    expect(reload(deserialize(bytes, { onUnknownType: 'keep' }), { onUnknownType: 'plain' })).toEqual(plain);
  });

  test('comes from a polyfill in types', () => {
    const date = reload(Temporal.PlainDate.from('2024-02-29'), { types: [Temporal.PlainDate] });
    expect(date).toBeInstanceOf(Temporal.PlainDate);
    expect(String(date)).toBe('2024-02-29');
  });
});
