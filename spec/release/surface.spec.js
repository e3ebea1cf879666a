// A program written against a release keeps working. Each surface-*.json is what surface.js printed for one
// release, and is never edited. surface-1.0.json is that of c5cd59f. A later release adds a file of its own.
import { readFileSync } from 'node:fs';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import * as main from 'truecopy';
import * as storage from 'truecopy/msgpack';
import * as files from 'truecopy/node';
import * as react from 'truecopy/react';
import * as vue from 'truecopy/vue';
import { runNode } from '../fixtures/child.js';
import { useFolder } from '../storage/helpers.js';

const inFolder = useFolder();

const editedHistory = () => {
  const history = main.createHistory({ n: 0 });
  history.update((state) => void state.n++, { label: 'Add', meta: 1 });
  return history;
};

class Secretive {
  #secret = 1;
  get secret() {
    return this.#secret;
  }
}

function inReact(useHook) {
  let result;
  function Component() {
    result = useHook();
    return null;
  }
  renderToString(createElement(Component));
  return result;
}

const reactHistory = (options) => inReact(() => react.useHistory({}, options));
const inItsMode = (options) => ('transfer' in options ? { mode: 'native', ...options } : options);

const FIRST_MEMBERS = [
  ['truecopy', () => main],
  ['truecopy/msgpack', () => storage],
  ['truecopy/node', () => files],
  ['truecopy: snapshot()', () => main.snapshot({})],
  ['truecopy: draft()', () => main.draft({})],
  ['truecopy: createHistory()', editedHistory],
  ['truecopy: createHistory().steps[]', () => editedHistory().steps[0]],
  ['truecopy: importHistory()', () => main.importHistory(editedHistory().export())],
  ['truecopy: measure()', () => main.measure({})],
  ['truecopy: defineType()', () => main.defineType(class Own {}, {})],
  ['truecopy/msgpack: Placeholder()', () => new storage.Placeholder({}, new Uint8Array(1))],
];

const SECOND_MEMBERS = [
  ...FIRST_MEMBERS,
  ['truecopy/react', () => react],
  ['truecopy/vue', () => vue],
  ['truecopy: audit()[]', () => main.audit({ held: new Secretive() })[0]],
  ['truecopy: createHistory().begin()', () => editedHistory().begin()],
  ['truecopy/react: useDraft()', () => inReact(() => react.useDraft({}))],
  ['truecopy/react: useHistory()', reactHistory],
  ['truecopy/react: useHistory().begin()', () => reactHistory().begin()],
  ['truecopy/react: useHistory().history', () => reactHistory().history],
  ['truecopy/vue: useDraft()', () => vue.useDraft({})],
  ['truecopy/vue: useHistory()', () => vue.useHistory({})],
  ['truecopy/vue: useHistory().begin()', () => vue.useHistory({}).begin()],
  ['truecopy/vue: useHistory().history', () => vue.useHistory({}).history],
];

const FIRST_OPTIONS = [
  ['truecopy: applyChanges(2)', (options) => main.applyChanges({}, [], options)],
  ['truecopy: checksum(1)', (options) => main.checksum({}, options)],
  ['truecopy: copyInto(2)', (options) => main.copyInto({}, {}, options)],
  ['truecopy: createCopier(0)', (options) => main.createCopier(inItsMode(options))],
  ['truecopy: createHistory(1)', (options) => main.createHistory({}, options)],
  ['truecopy: createHistory().commit(0)', (options) => editedHistory().commit(options)],
  ['truecopy: createHistory().set(1)', (options) => editedHistory().set({}, options)],
  ['truecopy: createHistory().update(1)', (options) => editedHistory().update(() => {}, options)],
  ['truecopy: deepCopy(1)', (options) => main.deepCopy({}, inItsMode(options))],
  ['truecopy: deepEqual(2)', (options) => main.deepEqual({}, {}, options)],
  ['truecopy: defineType(1)', (options) => main.defineType(class Own {}, options)],
  ['truecopy: diff(2)', (options) => main.diff({}, {}, options)],
  ['truecopy: draft(1)', (options) => main.draft({}, options)],
  ['truecopy: importHistory(1)', (options) => main.importHistory(editedHistory().export(), options)],
  ['truecopy: measure(1)', (options) => main.measure({}, options)],
  ['truecopy: snapshot(1)', (options) => main.snapshot({}, options)],
  ['truecopy: structuralCopy(2)', (options) => main.structuralCopy({}, {}, options)],
  ['truecopy/msgpack: deserialize(1)', (options) => storage.deserialize(storage.serialize({}), options)],
  ['truecopy/msgpack: deserializeStream(1)', (options) => storage.deserializeStream([], options)],
  ['truecopy/msgpack: fromText(1)', (options) => storage.fromText(storage.toText({}), options)],
  ['truecopy/msgpack: serialize(1)', (options) => storage.serialize({}, options)],
  ['truecopy/msgpack: serialize(1).limits', (limits) => storage.serialize({}, { limits })],
  ['truecopy/msgpack: serializeStream(1)', (options) => storage.serializeStream([], options)],
  ['truecopy/msgpack: toText(1)', (options) => storage.toText({}, options)],
  ['truecopy/node: loadFile(1)', (options) => files.loadFile(inFolder('data'), options)],
  ['truecopy/node: saveFile(2)', (options) => files.saveFile(inFolder('data'), {}, options)],
];

const SECOND_OPTIONS = [
  ...FIRST_OPTIONS,
  ['truecopy: audit(1)', (options) => main.audit({}, options)],
  ['truecopy: createHistory().begin(0)', (options) => editedHistory().begin(options)],
  ['truecopy: produce(2)', (options) => main.produce({}, () => {}, options)],
  ['truecopy/react: useDraft(1)', (options) => inReact(() => react.useDraft({}, options))],
  ['truecopy/react: useHistory(1)', reactHistory],
  ['truecopy/react: useHistory().begin(0)', (options) => reactHistory().begin(options)],
  ['truecopy/react: useHistory().set(1)', (options) => reactHistory().set({}, options)],
  ['truecopy/react: useHistory().update(1)', (options) => reactHistory().update(() => {}, options)],
  ['truecopy/vue: useDraft(1)', (options) => vue.useDraft({}, options)],
  ['truecopy/vue: useHistory(1)', (options) => vue.useHistory({}, options)],
  ['truecopy/vue: useHistory().begin(0)', (options) => vue.useHistory({}).begin(options)],
  ['truecopy/vue: useHistory().commit(0)', (options) => vue.useHistory({}).commit(options)],
  ['truecopy/vue: useHistory().set(1)', (options) => vue.useHistory({}).set({}, options)],
  ['truecopy/vue: useHistory().update(1)', (options) => vue.useHistory({}).update(() => {}, options)],
];

let today;
beforeAll(() => {
  today = JSON.parse(runNode(['spec/release/surface.js']));
});

describe.each([
  ['1.0', FIRST_MEMBERS, FIRST_OPTIONS],
  ['7e4d822', SECOND_MEMBERS, SECOND_OPTIONS],
])('release %s', (release, members, optionTakers) => {
  const released = JSON.parse(readFileSync(`spec/release/surface-${release}.json`, 'utf8'));
  const namesAt = (place) => released[place].split(' ');

  test('every export, type, member, parameter, option and option value of the release is still declared', () => {
    const missing = Object.keys(released).flatMap((place) =>
      namesAt(place)
        .filter((name) => !today[place]?.split(' ').includes(name))
        .map((name) => `${place} ${name}`),
    );
    expect(missing).toEqual([]);
  });

  test.each(members)('%s has each released member at run time', (place, make) => {
    const value = make();
    expect(namesAt(place).filter((name) => value[name] === undefined)).toEqual([]);
  });

  test.each(optionTakers)('%s knows each released option at run time', async (place, call) => {
    // The value is wrong for most options, but that is another message.
    const refusal = async (name) => call({ [name]: 1 });
    const unknown = [];
    for (const name of [...namesAt(place), 'invented']) {
      await refusal(name).catch(({ message }) => message.includes(`has no option "${name}"`) && unknown.push(name));
    }
    expect(unknown).toEqual(['invented']);
  });
});
