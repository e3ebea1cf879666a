// What is known of a class outlives a call. That must hide no change to a spec, and hold on to nothing.
import { checksum, deepCopy, deepEqual, defineType, typeSpec } from 'truecopy';
import * as lite from 'truecopy/lite';
import { runNode } from '../fixtures/child.js';
import { failure } from '../fixtures/failure.js';

function family() {
  class Base {
    a = 1;
    b = 2;
  }
  class Middle extends Base {}
  class Leaf extends Middle {}
  return { Base, Middle, Leaf };
}

/** Each gives the fields of an instance that count for one operation. */
const counting = (isSame) => (type, options) =>
  ['a', 'b'].filter((key) => !isSame(new type(), Object.assign(new type(), { [key]: 0 }), options)).join('');
const FIELDS = {
  deepCopy: (type, options) => Object.keys(deepCopy(new type(), options)).join(''),
  'deepCopy of many instances': (type, options) => {
    const rows = Array.from({ length: 200 }, () => new type());
    return Object.keys(deepCopy(rows, options).pop()).join('');
  },
  deepEqual: counting(deepEqual),
  checksum: counting((a, b, options) => checksum(a, options) === checksum(b, options)),
};

describe.each(Object.entries(FIELDS))('%s', (_, fieldsOf) => {
  /** The fields that count at first, and after each change. */
  const after = (changes, type, options) => [() => {}, ...changes].map((change) => (change(), fieldsOf(type, options)));

  describe.each([
    ['a class', 'Leaf'],
    ['its base', 'Middle'],
    ["its base's base", 'Base'],
  ])('follows %s', (_, name) => {
    test('that gains a spec, gets another, loses it and gains one again', () => {
      const { Leaf, [name]: owner } = family();
      const give = (key) => () => (owner[typeSpec] = { transient: [key] });
      const changes = [give('a'), give('b'), () => delete owner[typeSpec], give('a')];
      expect(after(changes, Leaf)).toEqual(['ab', 'b', 'a', 'ab', 'b']);
    });

    test('whose spec is edited in place', () => {
      const { Leaf, [name]: owner } = family();
      const spec = (owner[typeSpec] = {});
      const changes = [() => (spec.transient = ['a']), () => (spec.transient = ['b']), () => delete spec.transient];
      expect(after(changes, Leaf)).toEqual(['ab', 'b', 'a', 'ab']);
    });

    test('whose list of transient fields grows in place', () => {
      const { Leaf, [name]: owner } = family();
      owner[typeSpec] = { transient: ['a'] };
      expect(after([() => owner[typeSpec].transient.push('b')], Leaf)).toEqual(['b', '']);
    });

    test('that is in the types of some calls only', () => {
      const { Leaf, [name]: owner } = family();
      const [noA, noB] = ['a', 'b'].map((key) => ({ types: [defineType(owner, { transient: [key] })] }));
      const calls = [undefined, noA, noB, undefined, noA, { types: [owner] }];
      expect(calls.map((options) => fieldsOf(Leaf, options))).toEqual(['ab', 'b', 'a', 'ab', 'b', 'ab']);
    });

    test('through one types list that is edited in place', () => {
      const { Leaf, [name]: owner } = family();
      const types = [];
      const put = (key) => () => (types[0] = defineType(owner, { transient: [key] }));
      expect(after([put('a'), put('b'), () => types.pop()], Leaf, { types })).toEqual(['ab', 'b', 'a', 'ab']);
    });
  });
});

test('a definition for a built-in holds for its own call only', () => {
  const date = new Date(5);
  const calls = [undefined, { types: [defineType(Date, { immutable: true })] }, undefined];
  expect(calls.map((options) => deepCopy(date, options) === date)).toEqual([false, true, false]);
});

test.each(['Leaf', 'Base'])('lite refuses a Leaf only while %s has a spec', (name) => {
  const { Leaf, [name]: owner } = family();
  lite.deepCopy(new Leaf());
  owner[typeSpec] = { transient: ['a'] };
  expect(failure(() => lite.deepCopy(new Leaf())).code).toBe('UNCOPYABLE');
  delete owner[typeSpec];
  expect(lite.deepCopy(new Leaf())).toStrictEqual(new Leaf());
});

test.each(['truecopy', 'truecopy/lite'])('no object outlives a call of %s, even one that fails', (entry) => {
  const { watched, alive } = JSON.parse(runNode(['--expose-gc', 'spec/strategies/children/held.js', entry]));
  expect(watched).toBeGreaterThan(100);
  expect(alive).toEqual([]);
});
