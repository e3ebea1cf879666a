import { EventEmitter, once } from 'node:events';
import { connect, createServer } from 'node:net';
import { PassThrough } from 'node:stream';
import { Temporal } from '@js-temporal/polyfill';
import { enableMapSet, produce } from 'immer';
import { makeAutoObservable, observable } from 'mobx';
import { deepCopy, deepEqual } from 'truecopy';
import { isReactive, reactive, ref } from 'vue';
import { failure } from '../fixtures/failure.js';
import { assertSameGraph } from '../fixtures/same-graph.js';

const plain = () => ({ list: [{ a: 1 }], map: new Map([['k', { b: 2 }]]), set: new Set([{ c: 3 }]), at: new Date(5) });

describe.each([{}, { mode: 'tree' }, { omit: [] }])('observables and drafts come out as plain data (%o)', (options) => {
  test.each([
    ['Vue', reactive],
    ['MobX', observable],
  ])('%s', (_, wrap) => {
    const copy = deepCopy(wrap(plain()), options);
    assertSameGraph(structuredClone(copy), plain());
    expect([copy.map.constructor, copy.set.constructor, isReactive(copy.list[0])]).toEqual([Map, Set, false]);
    expect(deepEqual(wrap(plain()), plain())).toBe(true);
  });

  test('immer', () => {
    enableMapSet();
    let copy;
    produce(plain(), (state) => {
      state.map.get('k').b = 5;
      copy = deepCopy(state, options);
    });
    assertSameGraph(copy, { ...plain(), map: new Map([['k', { b: 5 }]]) });
  });
});

test('a Vue ref comes out as its value in an object', () => {
  expect(deepCopy([ref({ a: 1 })])).toStrictEqual([{ value: { a: 1 } }]);
});

test('a MobX store keeps its class and leaves its administration behind', () => {
  class Store {
    items = [1];
    constructor() {
      makeAutoObservable(this);
    }
  }
  const source = new Store();
  const copy = deepCopy(source);
  copy.items.push(2);
  expect([copy instanceof Store, Reflect.ownKeys(copy), source.items.length]).toEqual([true, ['items'], 1]);
});

test('sockets, servers and streams are shared and still work', async () => {
  const server = createServer((socket) => socket.end('hello')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const source = { server, socket: connect(server.address().port, '127.0.0.1'), stream: new PassThrough() };
  const copy = deepCopy(source);
  expect(Object.keys(source).filter((key) => copy[key] !== source[key])).toEqual([]);
  expect(String(await once(copy.socket, 'data'))).toBe('hello');
  await once(copy.server.close(), 'close');
});

test("a program's own emitter is copied, and its own EventTarget is refused", () => {
  class Model extends EventEmitter {
    items = [];
  }
  class Store extends EventTarget {}
  const source = new Model();
  expect(deepCopy(source).items).not.toBe(source.items);
  expect(failure(() => deepCopy(new Store())).code).toBe('UNCOPYABLE');
});

test('a CryptoKey still signs', async () => {
  const key = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  const sign = async (signer) => Buffer.from(await crypto.subtle.sign('HMAC', signer, new Uint8Array(1)));
  expect(await sign(deepCopy({ key }).key)).toEqual(await sign(key));
});

test('values of a Temporal polyfill are shared, and compared by content', () => {
  const [day, same, next] = ['2024-01-01', '2024-01-01', '2024-01-02'].map((text) => Temporal.PlainDate.from(text));
  expect([deepCopy([day])[0] === day, deepEqual(day, same), deepEqual(day, next)]).toEqual([true, true, false]);
});

test('a view of shared memory stays a view of the same memory', () => {
  const source = new Int32Array(new SharedArrayBuffer(8), 4);
  const copy = deepCopy(source);
  copy[0] = 7;
  expect([copy === source, source[0]]).toEqual([false, 7]);
});
