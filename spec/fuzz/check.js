import assert from 'node:assert/strict';
import { TruecopyError } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { types as fixtureTypes } from '../fixtures/classes.js';
import { classes } from './classes.js';

// Money spreads its state, at a cost that a stored length would decide.
const types = [...fixtureTypes.filter(({ name }) => name !== 'Money'), ...classes.map(({ type }) => type)];
const PROTOTYPES = [Object, Array, Map, Error, Function, ...types].map((type) => type.prototype);
const countInherited = () => PROTOTYPES.reduce((sum, prototype) => sum + Reflect.ownKeys(prototype).length, 0);
const INHERITED = countInherited();

export function randomOptions(random) {
  const onUnknownType = random.pick(['throw', 'null', 'plain', 'plain', 'keep', 'keep']);
  return { types, onUnknownType, defaults: random.chance(20) ? { a: { b: 1 }, c: [] } : undefined };
}

/** `{ value }` or `{ error }`. Any error but a TruecopyError is a fault. */
export function attempt(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (error instanceof TruecopyError) return { error };
    throw error;
  }
}

/** Throws on a fault of the reader, and else says whether the input opened. */
export function check(bytes, options) {
  const { value, error } = attempt(() => deserialize(bytes, options));
  assert.equal(countInherited(), INHERITED, 'a prototype has changed');
  if (error) return false;
  // A value that was loaded is as good as any other: if it can be stored, it comes back the same.
  const stored = attempt(() => serialize(value)).value;
  if (stored) assert.deepEqual(serialize(deserialize(stored, { types, onUnknownType: 'keep' })), stored);
  return true;
}
