// Stores that nothing can write into, which `audit` reports.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { computed, signal } from '@angular/core';
import { BUILDS, load } from './application.js';
import { audit } from './truecopy.js';

const pathsOf = (value) => audit(value).map(({ path }) => path);

for (const [kind, build] of Object.entries(BUILDS)) {
  const { createMutable, createStore } = await load("export * from 'solid-js/store';", build);

  describe(`Solid in ${kind}`, () => {
    for (const [shape, make] of Object.entries({ 'an object': () => ({ n: 1 }), 'a list': () => [{ n: 1 }] })) {
      test(`audit reports createStore of ${shape}, with the way out`, () => {
        const [store] = createStore(make());
        assert.deepEqual(pathsOf({ store })[0], ['store']);
        assert.match(audit({ store })[0].message, /createStore.*reconcile/);
      });

      test(`audit accepts createMutable of ${shape}`, () => {
        assert.deepEqual(audit({ store: createMutable(make()) }), []);
      });
    }
  });
}

for (const [kind, make] of Object.entries({
  writable: () => signal(1),
  'read-only': () => signal(1).asReadonly(),
  computed: () => computed(() => 1),
})) {
  test(`audit reports a ${kind} signal of Angular`, () => {
    assert.deepEqual(pathsOf({ audio: { volume: make() } }), [['audio', 'volume']]);
    assert.match(audit(make())[0].message, /Angular signal/);
  });
}

test("audit reports Angular's signals once, at the shortest path", () => {
  assert.deepEqual(pathsOf({ audio: { volume: signal(1) }, muted: signal(false) }), [['muted']]);
});
