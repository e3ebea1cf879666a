// A subclass of Map or Set may count or watch its members, and would miss a write by the built-in's methods.
import { applyChanges, copyInto, createHistory, deepCopy, defineType, diff, draft, snapshot } from 'truecopy';

/** Each changes `state` by way of truecopy, so that it ends as it is after `edit`. */
const WRITERS = Object.entries({
  'a redo'(state, edit, options) {
    const history = createHistory(state, options);
    history.update(edit);
    history.undo();
    history.redo();
  },
  'a commit'(state, edit, options) {
    const form = draft(state, options);
    form.update(edit);
    form.commit();
  },
  copyInto: (state, edit, options) => copyInto(state, edited(state, edit, options), options),
  applyChanges: (state, edit, options) =>
    applyChanges(state, diff(state, edited(state, edit, options), options), options),
});

/** Each takes `edit` back. */
const RESTORERS = Object.entries({
  'an undo'(state, edit, options) {
    const history = createHistory(state, options);
    history.update(edit);
    history.undo();
  },
  'a snapshot'(state, edit, options) {
    const before = snapshot(state, options);
    edit(state);
    before.restore();
  },
});

function edited(state, edit, options) {
  const copy = deepCopy(state, options);
  edit(copy);
  return copy;
}

describe.each([
  ['Set', Set, 'add', ['a'], 'a'],
  ['Map', Map, 'set', ['a', 1], ['a', 1]],
])('a subclass of %s', (_, Base, insert, args, member) => {
  describe('that counts its members', () => {
    class Counted extends Base {
      #count = 0;
      get count() {
        return this.#count;
      }
      [insert](...given) {
        if (!this.has(given[0])) this.#count++;
        return super[insert](...given);
      }
      clear() {
        this.#count -= this.size;
        super.clear();
      }
    }
    const type = defineType(Counted, {
      create: () => new Counted(),
      read: (collection) => [...collection],
      write(collection, members) {
        collection.clear();
        for (const item of members) collection[insert](...[item].flat());
      },
    });
    const edit = ({ picked }) => void picked[insert](...args);

    test.each(WRITERS)('is written by its spec alone in %s', (_, write) => {
      const state = { picked: new Counted() };
      write(state, edit, { types: [type] });
      expect([...state.picked]).toEqual([member]);
      expect(state.picked.count).toBe(1);
    });

    test.each(RESTORERS)('is restored by its spec alone in %s', (_, restore) => {
      const state = { picked: new Counted() };
      restore(state, edit, { types: [type] });
      expect([...state.picked]).toEqual([]);
      expect(state.picked.count).toBe(0);
    });
  });

  describe('whose spec covers only its extra state', () => {
    class Labelled extends Base {
      #label = 'old';
      label() {
        return this.#label;
      }
      rename(label) {
        this.#label = label;
      }
    }
    const type = defineType(Labelled, {
      create: () => new Labelled(),
      read: (collection) => collection.label(),
      write: (collection, label) => collection.rename(label),
    });
    const edit = ({ picked }) => picked[insert](...args).rename('new');

    test.each(WRITERS)('gets its members and that state from %s', (_, write) => {
      const state = { picked: new Labelled() };
      write(state, edit, { types: [type] });
      expect([...state.picked]).toEqual([member]);
      expect(state.picked.label()).toBe('new');
    });

    test.each(RESTORERS)('gets its members back from %s', (_, restore) => {
      const state = { picked: new Labelled()[insert](...args) };
      restore(state, ({ picked }) => picked.clear(), { types: [type] });
      expect([...state.picked]).toEqual([member]);
      expect(state.picked.label()).toBe('old');
    });
  });
});
