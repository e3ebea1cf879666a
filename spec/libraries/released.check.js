// What version 1.0.0 stored and hashed for other libraries' objects, before it knew of them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { rows, types } from './released-values.js';
import { checksum, deepEqual, fromText } from './truecopy.js';

const released = JSON.parse(readFileSync(new URL('released.json', import.meta.url), 'utf8'));

for (const [name, [make, use]] of Object.entries(rows)) {
  test(`${name} keeps its checksum, even after use, and its document opens`, () => {
    const [hash, text] = released[name];
    const value = make();
    assert.equal(checksum(value), hash);
    const loaded = fromText(text, { types });
    assert.deepEqual(use(loaded), use(value));
    assert.ok(deepEqual(loaded, value));
    assert.equal(checksum(value), hash);
  });
}
