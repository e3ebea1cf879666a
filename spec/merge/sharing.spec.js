/** @jest-environment jsdom */
// Two places share an object only if the program made them, and an object that was merely assigned is never written.
import { sharedPlacesOf } from './places.js';
import { copyOf, inPlace, isObject, SPELLINGS } from './spellings.js';
import { byName, closeAll, FORMS, HISTORIES, SUBJECTS } from './subjects.js';

afterEach(closeAll);

const OPTIONS = [
  ['with a key', { key: 'id' }],
  ['without a key', {}],
];

function editAndSave(driver, edit) {
  driver.edit(inPlace(edit));
  driver.save();
}

function oneAddressTwice() {
  const address = { city: 'Oslo', zip: '0150' };
  return { shipping: address, billing: address, note: '' };
}

const filledForm = () => ({ form: { title: 'Milk', tags: [] }, rows: [] });

function submitForm(state) {
  state.rows.push({ ...state.form, id: 1 });
  state.form = { title: '', tags: [] };
}

describe.each(OPTIONS)('%s', (_, options) => {
  // The draft that commits differs from the other only in how it merges.
  const subjects = SUBJECTS.filter(({ commits }) => !commits);

  describe.each(byName(subjects))('%s', (_, subject) => {
    test('keeps a blank form apart from the row that was spread from it', () => {
      const driver = subject.open(filledForm(), options);
      editAndSave(driver, submitForm);
      editAndSave(driver, ({ form }) => form.tags.push('next'));
      expect(copyOf(driver.value)).toEqual({
        form: { title: '', tags: ['next'] },
        rows: [{ id: 1, title: 'Milk', tags: [] }],
      });
      expect(sharedPlacesOf(subject, driver)).toEqual([]);
    });

    test('keeps a blank form apart from the row that the old form became', () => {
      const driver = subject.open(filledForm(), options);
      editAndSave(driver, (state) => {
        state.rows.push(state.form);
        state.form = { title: '', tags: [] };
      });
      editAndSave(driver, ({ rows }) => rows[0].tags.push('dairy'));
      expect(copyOf(driver.value.form)).toEqual({ title: '', tags: [] });
      expect(sharedPlacesOf(subject, driver)).toEqual([]);
    });

    test.each([
      ['billing', 'shipping'],
      ['shipping', 'billing'],
    ])('ends the sharing of an address when %s gets a copy of %s', (copied, other) => {
      const driver = subject.open(oneAddressTwice(), options);
      editAndSave(driver, (state) => (state[copied] = { ...state[other] }));
      editAndSave(driver, (state) => (state[copied].city = 'Rome'));
      expect(driver.value[copied].city).toBe('Rome');
      expect(driver.value[other].city).toBe('Oslo');
      expect(sharedPlacesOf(subject, driver)).toEqual([]);
    });

    test('keeps an object apart from the equal one that took its place when it moved', () => {
      const driver = subject.open({ current: { size: 1 }, previous: null }, options);
      editAndSave(driver, (state) => {
        state.previous = state.current;
        state.current = { size: 1 };
      });
      editAndSave(driver, ({ current }) => (current.size = 2));
      expect(driver.value.previous.size).toBe(1);
      expect(sharedPlacesOf(subject, driver)).toEqual([]);
    });

    test('keeps a duplicated row apart from the first', () => {
      const driver = subject.open({ rows: [{ id: 1, title: 'Milk', tags: ['dairy'] }] }, options);
      editAndSave(driver, ({ rows }) => rows.unshift({ ...copyOf(rows[0]), id: 2 }));
      editAndSave(driver, ({ rows }) => rows[0].tags.push('next'));
      expect(copyOf(driver.value.rows[1].tags)).toEqual(['dairy']);
      expect(sharedPlacesOf(subject, driver)).toEqual([]);
    });

    test('keeps a record in a field apart from the row that it was copied from', () => {
      const driver = subject.open({ people: [{ id: 1, name: 'Ann' }], editing: null }, options);
      editAndSave(driver, (state) => (state.editing = { ...state.people[0] }));
      editAndSave(driver, ({ editing }) => (editing.name = 'Anna'));
      expect(driver.value.people[0].name).toBe('Ann');
      expect(sharedPlacesOf(subject, driver)).toEqual([]);
    });
  });

  describe.each(byName(SUBJECTS))('a merge in %s', (_, subject) => {
    const editNote = (state) => (state.note = 'late');

    /** Merges `edit` with an edit of something else. */
    function mergeAs(side, base, edit) {
      const driver = subject.open(base, options);
      if (side === 'winner') driver.merge(inPlace(edit), inPlace(editNote));
      else driver.merge(inPlace(editNote), inPlace(edit));
      return driver;
    }

    test.each(['winner', 'loser'])('shares nothing between the form that the %s blanked and its row', (side) => {
      const driver = mergeAs(side, { ...filledForm(), note: '' }, submitForm);
      expect(sharedPlacesOf(subject, driver)).toEqual([]);
    });

    test.each(['winner', 'loser'])('ends the sharing of an address that the %s copied and edited', (side) => {
      const driver = subject.open(oneAddressTwice(), options);
      const copyAddress = (state) => ({ ...state, billing: { ...state.shipping, city: 'Rome' } });
      const copy = { write: (state) => void (state.billing = copyAddress(state).billing), next: copyAddress };
      if (side === 'winner') driver.merge(copy, inPlace(editNote));
      else driver.merge(inPlace(editNote), copy);
      editAndSave(driver, ({ billing }) => (billing.zip = '00100'));
      expect(copyOf(driver.value)).toEqual({
        shipping: { city: 'Oslo', zip: '0150' },
        billing: { city: 'Rome', zip: '00100' },
        note: 'late',
      });
    });
  });

  describe.each(byName(HISTORIES))('%s', (_, subject) => {
    test('keeps a blank form apart from its row after undo and redo', () => {
      const driver = subject.open(filledForm(), options);
      editAndSave(driver, submitForm);
      driver.history.undo();
      driver.history.redo();
      expect(sharedPlacesOf(subject, driver)).toEqual([]);
    });
  });
});

describe.each(byName(FORMS))('a constant that was assigned to %s', (_, subject) => {
  const settings = () => ({ audio: { volume: 9, equalizer: { bass: 3, treble: 0 }, devices: ['usb'] }, presets: [] });
  const defaultAudio = () => ({ volume: 5, equalizer: { bass: 0, treble: 0 }, devices: ['usb'] });

  function tuneAudio({ audio }) {
    audio.equalizer.treble = 7;
    audio.devices.push('hdmi');
  }
  const tunedDefaults = { volume: 5, equalizer: { bass: 0, treble: 7 }, devices: ['usb', 'hdmi'] };

  function openWith(audio) {
    const form = subject.open(settings(), { key: 'id' });
    form.edit(inPlace((value) => (value.audio = audio)));
    return form;
  }

  function deepFreeze(value) {
    if (isObject(value)) Object.values(value).forEach(deepFreeze);
    return Object.freeze(value);
  }

  test.each([
    ['everything', undefined],
    ['its place', 'audio'],
    ['a field in it', 'audio.equalizer.bass'],
  ])('stays as it is when the user resets %s', (_, place) => {
    const constant = defaultAudio();
    const form = openWith(constant);
    form.reset(place);
    expect(constant).toEqual(defaultAudio());
    expect(form.value.audio.equalizer.bass).toBe(3);
  });

  describe.each(Object.entries(SPELLINGS))('where the source changes %s', (_, spell) => {
    const nothing = inPlace(() => {});

    test('stays as it is in a merge', () => {
      const constant = defaultAudio();
      const form = openWith(constant);
      form.merge(nothing, spell(tuneAudio));
      expect(constant).toEqual(defaultAudio());
      expect(copyOf(form.value.audio)).toEqual(tunedDefaults);
    });

    test('stays as it is in a merge after a commit', () => {
      const constant = defaultAudio();
      const form = openWith(constant);
      form.save();
      form.merge(nothing, spell(tuneAudio));
      expect(constant).toEqual(defaultAudio());
      expect(copyOf(form.value.audio)).toEqual(tunedDefaults);
    });

    test('stays as it is in a merge after another merge', () => {
      const constant = defaultAudio();
      const form = openWith(constant);
      form.merge(
        nothing,
        spell(({ presets }) => presets.push({ id: 1 })),
      );
      form.merge(nothing, spell(tuneAudio));
      expect(constant).toEqual(defaultAudio());
      expect(copyOf(form.value.audio)).toEqual(tunedDefaults);
    });

    test('stays as it is in a reset after a commit', () => {
      const constant = defaultAudio();
      const form = openWith(constant);
      form.save();
      form.changeSource(spell(tuneAudio));
      form.reset();
      expect(constant).toEqual(defaultAudio());
      expect(copyOf(form.value.audio)).toEqual(tunedDefaults);
    });

    test('keeps its nested parts if the user assigned a spread of it', () => {
      const constant = defaultAudio();
      const form = openWith({ ...constant });
      editAndSave(form, ({ audio }) => (audio.volume = 6));
      form.merge(nothing, spell(tuneAudio));
      expect(constant).toEqual(defaultAudio());
      expect(copyOf(form.value.audio)).toEqual({ ...tunedDefaults, volume: 6 });
    });

    test('stays as it is if the user added it as a row', () => {
      const constant = { id: 1, title: 'Default', audio: defaultAudio() };
      const form = subject.open(settings(), { key: 'id' });
      editAndSave(form, ({ presets }) => presets.push(constant));
      form.merge(
        nothing,
        spell(({ presets }) => tuneAudio(presets[0])),
      );
      expect(constant.audio).toEqual(defaultAudio());
      expect(copyOf(form.value.presets[0].audio)).toEqual(tunedDefaults);
    });

    test('may be frozen', () => {
      const form = openWith(deepFreeze(defaultAudio()));
      form.save();
      form.merge(nothing, spell(tuneAudio));
      expect(copyOf(form.value.audio)).toEqual(tunedDefaults);
    });
  });
});

test.each(byName(FORMS))('%s shares nothing between an edited row and a renamed one in another list', (_, subject) => {
  const driver = subject.open({ todo: [{ id: 1, title: 'a', isDone: false, tags: ['x'] }], done: [] }, { key: 'id' });
  driver.merge(
    inPlace(({ todo }) => (todo[0].isDone = true)),
    SPELLINGS['as JSON'](({ todo, done }) => done.push({ ...todo.pop(), title: 'b' })),
  );
  expect(sharedPlacesOf(subject, driver)).toEqual([]);
});
