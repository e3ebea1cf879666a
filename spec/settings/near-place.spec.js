// isDirty of one place. These count the rows that it reads, and hold its answers against a scan of the whole value.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { draft, snapshot } from 'truecopy';
import { useDraft as useReactDraft } from 'truecopy/react';
import { useDraft as useVueDraft } from 'truecopy/vue';
import { forSeeds } from '../fixtures/random-graphs.js';

/** Each as `{ edit, isDirty, value }`, where `value` gives the present value. */
const FORMS = {
  'a snapshot'(original, options) {
    const { isDirty } = snapshot(original, options);
    return { edit: (edit) => edit(original), isDirty, value: () => original };
  },
  'a draft'(original, options) {
    const { value, isDirty } = draft(original, options);
    return { edit: (edit) => edit(value), isDirty, value: () => value };
  },
  "Vue's useDraft"(original, options) {
    const { value, isDirtyAt, stop } = useVueDraft(original, options);
    stop();
    return { edit: (edit) => edit(value), isDirty: isDirtyAt, value: () => value };
  },
};

function reactDraft(original, options) {
  let form;
  renderToString(createElement(() => void (form = useReactDraft(original, options))));
  return { edit: (edit) => form.update((value) => void edit(value)), isDirty: form.isDirty, commit: form.commit };
}

const row = (id) => ({ id, text: 'a', meta: { stars: 0 } });
const table = (length) => ({ title: '', owner: { name: 'Ann' }, rows: Array.from({ length }, (_, id) => row(id)) });

/** Makes the rows note each read of a field. Gives a function that tells which of them an action reads. */
function watchRows(rows) {
  const read = new Set();
  rows.forEach((one, index) => {
    for (let [key, value] of Object.entries(one))
      Object.defineProperty(one, key, {
        get: () => (read.add(index), value),
        set(next) {
          value = next;
        },
      });
  });
  return (act) => (read.clear(), act(), [...read]);
}

describe.each([undefined, 'id'])('with the key %s', (key) => {
  describe.each(Object.keys(FORMS))('%s', (kind) => {
    function open() {
      const form = FORMS[kind](table(20), { key });
      const readBy = watchRows(form.value().rows);
      form.edit(({ rows }) => (rows[3].text = 'b'));
      return { ...form, readBy };
    }

    test.each([
      ['an edited field', 'rows.3.text', true, [3]],
      ['an edited row', ['rows', 3], true, [3]],
      ['an untouched field of an edited row', 'rows.3.meta.stars', false, [3]],
      ['an untouched row', 'rows.7', false, [7]],
      ['a field beside the list', 'owner.name', false, []],
    ])('reads no other row to tell whether %s is dirty', (_, place, isEdited, rowsRead) => {
      const { isDirty, readBy } = open();
      expect(readBy(() => isDirty(place))).toEqual(rowsRead);
      expect(isDirty(place)).toBe(isEdited);
    });

    test('reads no other row to tell that a row is dirty after it has moved', () => {
      const { edit, isDirty, readBy } = open();
      edit(({ rows }) => rows.reverse());
      expect(readBy(() => isDirty('rows.16.text'))).toEqual([3]);
      expect(isDirty('rows.16.text')).toBe(true);
    });
  });

  describe("React's useDraft", () => {
    function open() {
      const original = table(20);
      const readBy = watchRows(original.rows);
      const form = reactDraft(original, { key });
      form.edit(({ rows }) => (rows[3].text = 'b'));
      return { ...form, readBy };
    }

    test.each(['rows.7', 'rows.7.text', 'owner.name'])('reads no row to tell that %s is untouched', (place) => {
      const { isDirty, readBy } = open();
      expect(readBy(() => isDirty(place))).toEqual([]);
      expect(isDirty(place)).toBe(false);
    });

    test('reads no row to tell that a row has only moved', () => {
      const { edit, isDirty, readBy } = open();
      edit(({ rows }) => rows.reverse());
      expect(readBy(() => isDirty('rows.0.text'))).toEqual([]);
      expect(isDirty('rows.0.text')).toBe(false);
    });

    test('reads no other row to tell that the one edited row is dirty', () => {
      const { isDirty, readBy } = open();
      expect(readBy(() => isDirty('rows.3.text')).filter((index) => index !== 3)).toEqual([]);
      expect(isDirty('rows.3.text')).toBe(true);
    });
  });
});

describe('the answer for one place is that of a scan of the whole value', () => {
  const ROWS = 6;
  const PLACES = ['title', 'owner', 'owner.name', 'rows'];
  for (let index = 0; index <= ROWS; index++)
    for (const field of ['', '.text', '.meta', '.meta.stars', '.note']) PLACES.push(`rows.${index}${field}`);
  const dirtyPlaces = ({ isDirty }) => PLACES.filter((place) => isDirty(place));

  /** An edit that does the same to each form. Five of them leave at least one row. */
  function randomEdit(random, newId) {
    const [position, text, stars] = [random.int(ROWS), random.pick(['a', 'b']), random.int(2)];
    const at = (rows) => position % rows.length;
    return random.pick([
      (value) => (value.title = text),
      (value) => (value.owner = { name: stars ? 'Ann' : 'Bo' }),
      (value) => (value.rows = [...value.rows]),
      ({ rows }) => (rows[at(rows)].text = text),
      ({ rows }) => (rows[at(rows)].note = text),
      ({ rows }) => delete rows[at(rows)].text,
      ({ rows }) => (rows[at(rows)].meta.stars = stars),
      ({ rows }) => (rows[at(rows)].meta = { stars }),
      ({ rows }) => (rows[at(rows)] = { ...rows[at(rows)], text }),
      ({ rows }) => rows.splice(at(rows), 0, row(newId)),
      ({ rows }) => rows.splice(at(rows), 1),
      ({ rows }) => rows.reverse(),
    ]);
  }

  function expectSameAnswers(open, forcing) {
    forSeeds((random) => {
      const key = random.pick([undefined, 'id']);
      const [form, scanning] = [open(table(ROWS), { key }), open(table(ROWS), { key, ...forcing })];
      for (let turn = 0; turn < 5; turn++) {
        const edit = randomEdit(random, ROWS + turn);
        form.edit(edit);
        scanning.edit(edit);
        expect(dirtyPlaces(form)).toEqual(dirtyPlaces(scanning));
      }
    }, 40);
  }

  // Neither changes an answer. The first forces the scan for the dirty places, and the second for all.
  describe.each([
    ['an equals that has no opinion', { equals: () => undefined }],
    ['an ignore that picks nothing', { ignore: () => false }],
  ])('as forced by %s', (_, forcing) => {
    test.each(Object.keys(FORMS))('in %s, after random edits', (kind) => {
      expectSameAnswers(FORMS[kind], forcing);
    });
  });

  test("in React's useDraft, which gives the answers of a draft", () => {
    forSeeds((random) => {
      const options = { key: random.pick([undefined, 'id']) };
      const [hook, form] = [reactDraft(table(ROWS), options), FORMS['a draft'](table(ROWS), options)];
      for (let turn = 0; turn < 5; turn++) {
        const edit = randomEdit(random, ROWS + turn);
        hook.edit(edit);
        form.edit(edit);
      }
      expect(dirtyPlaces(hook)).toEqual(dirtyPlaces(form));
    });
  });
});
