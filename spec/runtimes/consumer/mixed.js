// One program that holds both builds, as when a dependency requires what the application imports.
// Runs the scenario that the argument names, with each build on each side.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as main from 'truecopy';
import * as storage from 'truecopy/msgpack';

const require = createRequire(import.meta.url);
const imported = { ...main, ...storage };
const required = { ...require('truecopy'), ...require('truecopy/msgpack') };

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}
const spec = { name: 'app.Secret', read: (secret) => secret.value, build: (value, type) => new type(value) };

const scenarios = {
  errors(one, other) {
    assert.throws(() => one.deepCopy(new Secret(1)), other.TruecopyError);
    assert.throws(() => one.fromText('damaged'), other.TruecopyError);
    assert.ok(!(new Error('other') instanceof other.TruecopyError));
  },
  typeSpec(one, other) {
    class Token extends Secret {
      static [one.typeSpec] = spec;
    }
    assert.equal(other.deepCopy(new Token(7)).value, 7);
  },
  defineType(one, other) {
    const types = [one.defineType(Secret, spec)];
    assert.equal(other.deepCopy(new Secret(7), { types }).value, 7);
    assert.equal(other.deserialize(one.serialize(new Secret(7), { types }), { types }).value, 7);
  },
  mode(one, other) {
    const types = [one.defineType(Secret, spec)];
    assert.equal(other.deepCopy(new Secret(7), { mode: one.msgpack, types }).value, 7);
    assert.throws(() => other.deepCopy([() => {}], { mode: one.msgpack }), { code: 'UNCOPYABLE' });
  },
  placeholders(one, other) {
    const types = [one.defineType(Secret, spec)];
    const kept = one.deserialize(one.serialize(new Secret(7), { types }), { onUnknownType: 'keep' });
    assert.ok(kept instanceof other.Placeholder, 'a Placeholder of one build is one of the other');
    assert.equal(other.deserialize(other.serialize(other.deepCopy(kept)), { types }).value, 7);
  },
  history(one, other) {
    const history = one.createHistory({ count: 0 });
    history.update((state) => state.count++);
    const reopened = other.importHistory(history.export());
    reopened.undo();
    assert.deepEqual(reopened.state, { count: 0 });
  },
};

assert.notEqual(imported.deepCopy, required.deepCopy, 'two builds');
scenarios[process.argv[2]](imported, required);
scenarios[process.argv[2]](required, imported);
console.log('done');
