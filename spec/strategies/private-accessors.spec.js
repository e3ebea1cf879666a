// A class needs no spec if each of its #private fields has a getter and a setter.
import { createHistory, deepCopy, deepEqual, draft, snapshot } from 'truecopy';
import { failure } from '../fixtures/failure.js';

class Track {
  #volume = 1;
  #tags = [];
  title = 'Intro';
  get volume() {
    return this.#volume;
  }
  set volume(value) {
    if (value < 0) throw new RangeError('A volume cannot be negative');
    this.#volume = value;
  }
  get tags() {
    return this.#tags;
  }
  set tags(value) {
    this.#tags = value;
  }
}

class Remix extends Track {
  #artist;
  constructor(artist) {
    super();
    this.#artist = artist;
  }
  get artist() {
    return this.#artist;
  }
  set artist(value) {
    this.#artist = value;
  }
}

describe.each([
  ['a class with accessors', () => new Track()],
  ['a subclass whose constructor takes an argument', () => new Remix('Ada')],
])('%s', (_, make) => {
  test('is compared by its private fields', () => {
    expect(deepEqual(make(), make())).toBe(true);
    expect(deepEqual(make(), Object.assign(make(), { volume: 2 }))).toBe(false);
  });

  test('gives a copy that shares nothing with it', () => {
    const track = Object.assign(make(), { volume: 2, title: 'Outro' });
    const copy = deepCopy(track);
    expect(copy.volume).toBe(2);
    expect(copy.title).toBe('Outro');
    expect(copy.artist).toBe(track.artist);
    expect(copy.tags).not.toBe(track.tags);
  });

  test('is restored by a snapshot', () => {
    const track = make();
    const before = snapshot(track);
    track.volume = 2;
    expect(before.isDirty()).toBe(true);
    before.restore();
    expect(track.volume).toBe(1);
  });

  test("takes a draft's edit at the commit, and keeps its own", () => {
    const track = make();
    const form = draft(track);
    form.value.volume = 2;
    track.tags = ['live'];
    expect(track.volume).toBe(1);
    form.commit();
    expect(track.volume).toBe(2);
    expect(track.tags).toEqual(['live']);
  });

  test('gets its very objects back from an undo', () => {
    const track = make();
    const { tags } = track;
    const history = createHistory(track);
    history.update(() => void (track.tags = ['live']));
    history.undo();
    expect(track.tags).toBe(tags);
    history.redo();
    expect(track.tags).toEqual(['live']);
  });
});

test('an undo calls only the setters of the fields that changed', () => {
  const track = new Track();
  const history = createHistory(track);
  history.update(() => void track.volume++);
  const [setVolume, setTags] = ['volume', 'tags'].map((key) => jest.spyOn(Track.prototype, key, 'set'));
  history.undo();
  expect(setVolume.mock.calls).toEqual([[1]]);
  expect(setTags).not.toHaveBeenCalled();
  jest.restoreAllMocks();
});

test.each([
  [
    'a private field without accessors',
    class extends Track {
      #plays = 0;
      play() {
        return ++this.#plays;
      }
    },
  ],
  [
    'a getter without a setter',
    class {
      #id = 1;
      get id() {
        return this.#id;
      }
    },
  ],
  [
    'a private method beside its accessors',
    class {
      #n = 1;
      get n() {
        return this.#n;
      }
      set n(value) {
        this.#n = value;
        this.#notify();
      }
      #notify() {}
    },
  ],
  [
    'a getter that transforms its value',
    class {
      #cents = 150;
      get price() {
        return Math.round(this.#cents / 100);
      }
      set price(value) {
        this.#cents = value;
      }
    },
  ],
  [
    'a setter that transforms its value',
    class {
      #cents = 150;
      get price() {
        return this.#cents;
      }
      set price(value) {
        this.#cents = value * 100;
      }
    },
  ],
])('a class with %s is refused', (_, Subject) => {
  expect(failure(() => deepCopy(new Subject())).code).toBe('UNCOPYABLE');
});

test('a copy is refused with the way out if the constructor cannot do without its arguments', () => {
  class Song extends Track {
    constructor({ title }) {
      super();
      this.title = title;
    }
  }
  expect(failure(() => deepCopy(new Song({ title: 'a' }))).message).toMatch(/constructor needs arguments.*typeSpec/);
});
