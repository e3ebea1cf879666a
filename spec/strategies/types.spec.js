import { runInThisContext } from 'node:vm';
import { checksum, deepCopy, deepEqual, defineType, typeSpec } from 'truecopy';
import { Money, Vault, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

/** From source text, so that no transform touches the comments and spacing. */
const instanceOf = (body) => new (runInThisContext(`(class Sample {${body}})`))();

describe('#private state', () => {
  test.each([
    '#a',
    '#a=1;b=2',
    '#a\n#b\n',
    '#run() {}',
    'get #a() {return 1}',
    'async *#run() {}',
    "url = 'http://x'; #é = 1",
    'm(s) { return /["\']/.test(s) } #a; n() { return "\'" }',
    'm(s) { return s / 2 } #a = 1; n(s) { return s / 3 }',
    'm(s) { return `${`}`}` } #a',
    'static #count = 0; #id = 1',
  ])('is found in %j', (body) => {
    expect(failure(() => deepCopy(instanceOf(body))).message).toMatch(/Sample.*#private/);
  });

  test.each([
    "colour = '#fff;'",
    'link = "\\" #top("',
    '// #a = 1\n',
    '/* this.#a; \n #b; */',
    'm(x) { return `#a; ${x ? `#b;` : "#c;"}\n#d=` }',
    'm(s) { return /#a(b)/.test(s) || s.replace(/[/]#c;/, "") }',
    'static #count = 0; static async #load() {} id = Sample.#count++',
    'static #a; static has(x) { return #a in x }',
  ])('raises no alarm in %j', (body) => {
    const source = instanceOf(body);
    expect(deepCopy(source)).toStrictEqual(source);
  });

  test('is refused in a base class, and in a subclass that adds its own to a spec', () => {
    class Child extends Vault {}
    class Savings extends Wallet {
      #rate = 1;
      rate = () => this.#rate;
    }
    for (const value of [new Child(), new Savings()]) expect(failure(() => deepCopy(value)).code).toBe('UNCOPYABLE');
    expect(failure(() => deepCopy(new Vault(), { types: [defineType(Vault, { name: 'Safe' })] })).code).toBe(
      'UNCOPYABLE',
    );
  });

  test('is never called equal unseen', () => {
    const vault = new Vault();
    expect(deepEqual([vault], [vault])).toBe(true);
    expect(failure(() => deepEqual({ vault }, { vault: new Vault() }))).toMatchObject({
      code: 'UNCOPYABLE',
      path: ['vault'],
    });
  });
});

describe('a spec', () => {
  test('is inherited, with transient lists added up and the base revived first', () => {
    const order = [];
    class Base {
      a = 1;
      static [typeSpec] = { transient: ['a'], revive: (value) => order.push(['base', value.later.done]) };
    }
    class Child extends Base {
      b = 2;
      static [typeSpec] = { transient: ['b'], revive: () => order.push(['child']) };
    }
    const source = { child: new Child(), done: true };
    source.child.later = source;
    expect(Object.keys(deepCopy(source).child)).toEqual(['later']);
    expect(order).toEqual([['base', true], ['child']]);
  });

  test('makes subclasses with their own class', () => {
    class Euros extends Money {}
    class Purse extends Wallet {}
    const [euros, purse] = deepCopy([new Euros(1, 'EUR'), new Purse().deposit(2)]);
    expect([euros instanceof Euros, euros.reveal(), purse instanceof Purse, purse.balance]).toEqual([
      true,
      [1, 'EUR'],
      true,
      2,
    ]);
  });

  test('gets complete state in write and in build', () => {
    const hidden = new WeakMap();
    class Bag {}
    const types = [
      defineType(Bag, {
        create: () => new Bag(),
        read: (bag) => hidden.get(bag),
        write: (bag, items) => hidden.set(bag, [...items]),
      }),
    ];
    const list = [new Bag(), 'last'];
    hidden.set(list[0], list);
    const copy = deepCopy(list, { types });
    expect(hidden.get(copy[0])).toEqual(copy);

    class Total {
      static [typeSpec] = {
        read: (total) => total.wallet,
        build: (wallet) => Object.assign(new Total(), { sum: wallet.balance }),
      };
    }
    expect(deepCopy(Object.assign(new Total(), { wallet: new Wallet().deposit(7) })).sum).toBe(7);
  });

  test('refuses a cycle through build, wherever the walk enters it', () => {
    const holder = { side: {} };
    holder.side.up = holder;
    holder.money = new Money(1, holder.side);
    for (const root of [holder, holder.money, holder.side])
      expect(failure(() => deepCopy(root)).message).toMatch(/Money.*leads back/);
  });

  test('lets value objects share their state', () => {
    const currency = { code: 'EUR' };
    const [first, second] = deepCopy([new Money(1, currency), new Money(2, currency)]);
    expect(first.reveal()[1]).toBe(second.reveal()[1]);
  });

  test('keeps the entries of a Map that has hidden state too', () => {
    class Cache extends Map {
      #hits = 0;
      hit = 0;
      count() {
        return ++this.#hits;
      }
      static [typeSpec] = {
        create: (type) => new type(),
        read: (cache) => cache.#hits,
        write: (cache, hits) => (cache.#hits = hits),
      };
    }
    const source = new Cache([[1, 2]]);
    source.count();
    const copy = deepCopy(source);
    expect([copy.get(1), copy.count()]).toEqual([2, 2]);
  });

  test('shares immutable instances, for this call alone', () => {
    const date = new Date();
    expect(deepCopy([date], { types: [defineType(Date, { immutable: true })] })[0]).toBe(date);
    expect(deepCopy([date])[0]).not.toBe(date);
  });

  test.each([
    [{ read() {} }],
    [{ build() {} }],
    [{ read() {}, write() {} }],
    [{ read() {}, build() {}, create() {} }],
    [{ transient: 'a' }],
    [{ transiant: [] }],
  ])('is refused when it is %o', (spec) => {
    class Broken {
      static [typeSpec] = spec;
    }
    expect(failure(() => deepCopy(new Broken())).code).toBe('BAD_OPTION');
  });

  test('may not share its name with another class', () => {
    const [First, Second] = [class Same {}, class Same {}];
    expect(failure(() => deepCopy(1, { types: [First, Second] })).code).toBe('BAD_OPTION');
    expect(failure(() => checksum([new First(), new Second()])).code).toBe('BAD_OPTION');
  });
});

test('a class that only has the name of a built-in is an ordinary class', () => {
  for (const name of ['Map', 'URL', 'File', 'Node', 'Timeout', 'Buffer', 'Headers', 'Promise']) {
    const source = new (runInThisContext(`(class ${name} { a = {} })`))();
    const copy = deepCopy(source);
    expect([copy.constructor === source.constructor, copy.a === source.a, copy.a]).toEqual([true, false, {}]);
  }
});
