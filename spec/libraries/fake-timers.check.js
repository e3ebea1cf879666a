// The fake timers of vitest put a subclass in the place of Date, and its instances outlive them.
import assert from 'node:assert/strict';
import { afterEach, beforeEach, describe, test } from 'node:test';
import timers from '@sinonjs/fake-timers';
import { checksum, deepCopy, deepEqual, deserialize, fromText, serialize, toText } from './truecopy.js';

const real = new Date(5);
const [realChecksum, realText] = [checksum(real), toText(real)];

for (const when of ['while fake timers are installed', 'after they are uninstalled']) {
  describe(when, () => {
    let clock, fake, later;
    beforeEach(() => {
      clock = timers.install({ now: 5, toFake: ['Date'] });
      [fake, later] = [new Date(), new Date(6)];
      if (when.startsWith('after')) clock.uninstall();
    });
    afterEach(() => void clock.uninstall());

    test('a fake Date equals a real one of the same time, and no other', () => {
      assert.equal(deepEqual(fake, real), true);
      assert.equal(deepEqual(real, fake), true);
      assert.equal(deepEqual(later, real), false);
      assert.equal(deepEqual(later, fake), false);
    });

    for (const [kind, date] of Object.entries({ fake: () => fake, real: () => real })) {
      test(`the copy of a ${kind} Date is another Date that equals it`, () => {
        const copy = deepCopy(date());
        assert.notEqual(copy, date());
        assert.equal(copy.getTime(), 5);
        assert.equal(deepEqual(copy, date()), true);
      });

      test(`a ${kind} Date is stored as a Date`, () => {
        assert.equal(toText(date()), realText);
        assert.equal(fromText(toText(date())).getTime(), 5);
        assert.equal(deepEqual(deserialize(serialize(date())), real), true);
      });

      test(`a ${kind} Date has the checksum of a Date`, () => {
        assert.equal(checksum(date()), realChecksum);
      });
    }
  });
}
