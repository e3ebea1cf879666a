import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { fromText, toText } from 'truecopy/msgpack';
import { assertAllPassed, assertSameChecksums } from '../runtimes/verdict.js';
import { launchChromium, openPage } from './chromium.js';
import { serveSite } from './site.js';

/* global kit */
const [browser, site] = await Promise.all([launchChromium(), serveSite()]);
after(() => browser.close());
const open = async (context) => (await openPage(browser, context, site)).page;
const inPage = async (context, act, argument) => (await open(context)).evaluate(act, argument);

test('the fixture table passes in a page, with an iframe as the other realm', async (context) => {
  assertAllPassed(context, await inPage(context, () => kit.report(kit.api, kit.inFrame)));
});

test('the fixture table passes in a Web Worker', async (context) => {
  assertAllPassed(context, await inPage(context, () => kit.askWorker('table')));
});

test("a value has Node's checksum", async (context) => {
  assertSameChecksums(await inPage(context, () => kit.checksums(kit.api)));
});

test('text from Node opens in the browser, and comes back', async (context) => {
  const value = new Map([['é😀', [new Date(5), 2n ** 70n, new Float32Array([0.5])]]]);
  const text = await inPage(context, (text) => kit.api.toText([kit.api.fromText(text)]), toText(value));
  assert.deepEqual(fromText(text), [value]);
});

test('a DOM node and the window are shared, and refused by name where sharing is not allowed', async (context) => {
  const [shared, message] = await inPage(context, () => {
    customElements.define('x-card', class extends HTMLElement {});
    const handles = [document.body, document.createElement('x-card'), new Text('a'), document, window, localStorage];
    const shared = kit.api.deepCopy(handles).map((copy, at) => copy === handles[at]);
    try {
      return [shared, kit.api.deepCopy({ view: [document.body] }, { onUncopyable: 'throw' }) && 'copied'];
    } catch (error) {
      return [shared, error.message];
    }
  });
  assert.deepEqual(shared, Array(6).fill(true));
  assert.match(message, /HTMLBodyElement at view\[0\]/);
});

test('a Blob and a File keep their content', async (context) => {
  const result = await inPage(context, async () => {
    const file = new File(['two'], 'a.txt', { lastModified: 5 });
    const copy = kit.api.deepCopy({ blob: new Blob(['one'], { type: 'a/b' }), file });
    return [await copy.blob.text(), copy.blob.type, await copy.file.text(), copy.file.name, copy.file.lastModified];
  });
  assert.deepEqual(result, ['one', 'a/b', 'two', 'a.txt', 5]);
});

test('copies of an ImageData and a DOMMatrix do not follow their sources', async (context) => {
  const result = await inPage(context, () => {
    const source = { image: new ImageData(Uint8ClampedArray.of(1, 2, 3, 4), 1), matrix: new DOMMatrix().scale(2) };
    const { image, matrix } = kit.api.deepCopy(source);
    source.image.data.fill(0);
    source.matrix.scaleSelf(5);
    return [image instanceof ImageData, [...image.data], matrix.transformPoint({ x: 3 }).x];
  });
  assert.deepEqual(result, [true, [1, 2, 3, 4], 6]);
});

test('a copied CryptoKey verifies what its source signed, and stays unextractable', async (context) => {
  const result = await inPage(context, async () => {
    const key = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign', 'verify']);
    const copy = kit.api.deepCopy({ key }).key;
    const data = Uint8Array.of(1);
    return [
      await crypto.subtle.verify('HMAC', copy, await crypto.subtle.sign('HMAC', key, data), data),
      copy.extractable,
    ];
  });
  assert.deepEqual(result, [true, false]);
});

test("an iframe's data becomes this page's, and its nodes are shared", async (context) => {
  const result = await inPage(context, async () => {
    const source = kit.inFrame(
      '({ list: [new Date(5)], url: new URL("https://example.com/a"), blob: new Blob(["ab"]), body: document.body })',
    );
    const copy = kit.api.deepCopy(source);
    return {
      wasForeign: !(source.list instanceof Array),
      date: copy.list instanceof Array && copy.list[0] instanceof Date,
      url: copy.url instanceof URL && copy.url.pathname === '/a',
      blob: (await copy.blob.text()) === 'ab',
      body: copy.body === source.body,
      equal: kit.api.deepEqual(source.list, [new Date(5)]),
    };
  });
  assert.deepEqual(result, { wasForeign: true, date: true, url: true, blob: true, body: true, equal: true });
});

test('a class instance goes to a Web Worker and back in transferred bytes', async (context) => {
  const result = await inPage(context, async () => {
    const { Wallet, types } = kit.classes;
    const wallet = new Wallet().deposit(5, 'from the page');
    wallet.owner = { wallet };
    const bytes = kit.api.serialize(wallet);
    const back = kit.api.deserialize(await kit.askWorker(bytes, [bytes.buffer]), { types });
    return [bytes.length, back.balance, back.notes, back.owner.wallet === back];
  });
  assert.deepEqual(result, [0, 7, ['from the page', 'from the worker'], true]);
});

test('a history in IndexedDB can be undone after a reload', async (context) => {
  const page = await open(context);
  await page.evaluate(async () => {
    const history = kit.api.createHistory({ point: new kit.classes.Point(3, 4) });
    history.update(({ point }) => (point.x = 0));
    await kit.inStore((store) => store.put(kit.api.serialize(history.export()), 'history'));
  });
  await page.reload();
  const lengths = await page.evaluate(async () => {
    const bytes = await kit.inStore((store) => store.get('history'));
    const history = kit.api.importHistory(kit.api.deserialize(bytes, { types: kit.classes.types }));
    const { point } = history.state;
    return [point.length, history.undo() && point.length];
  });
  assert.deepEqual(lengths, [4, 5]);
});

test("documents are read from a Blob's stream", async (context) => {
  const values = await inPage(context, async () => {
    const blob = new Blob(await Array.fromAsync(kit.api.serializeStream([{ a: 1 }, [2]])));
    return Array.fromAsync(kit.api.deserializeStream(blob.stream()));
  });
  assert.deepEqual(values, [{ a: 1 }, [2]]);
});
