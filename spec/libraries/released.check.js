// What version 1.0.0 stored and hashed for other libraries' objects, before it knew of them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Map } from 'immutable';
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

test('an Immutable.js Map with unsorted keys keeps its checksum, also beside an ignored place', () => {
  const value = { map: Map({ b: 1, a: 2 }) };
  assert.equal(checksum(value), '2452c6bf4f66fedc701443093e84ad68493d1a9329bbcc2e4177658f5eb8942f');
  assert.equal(checksum({ ...value, seen: 1 }, { ignore: ['seen'] }), checksum(value));
  assert.equal(checksum(value, { ignore: ['map.b'] }), checksum({ map: Map({ b: 5, a: 2 }) }, { ignore: ['map.b'] }));
});
