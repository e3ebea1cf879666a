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
  [
    'a setter that copies its value first',
    class {
      #tags = [];
      get tags() {
        return this.#tags;
      }
      set tags(value) {
        value = [...value];
        this.#tags = value;
      }
    },
  ],
  [
    'a constructor that always gives the same instance',
    class Single {
      static only;
      #n = 0;
      constructor() {
        return (Single.only ??= this);
      }
      get n() {
        return this.#n;
      }
      set n(value) {
        this.#n = value;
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

test('onUncopyable still applies where the constructor cannot do without its arguments', () => {
  class Song extends Track {
    constructor(title) {
      super();
      this.title = title.trim();
    }
  }
  const song = new Song('a');
  expect(deepCopy({ song }, { onUncopyable: 'share' }).song).toBe(song);
});

describe('setters that do more than store', () => {
  class Range {
    #min = 0;
    #max = 10;
    get min() {
      return this.#min;
    }
    set min(value) {
      if (value <= this.#max) this.#min = value;
    }
    get max() {
      return this.#max;
    }
    set max(value) {
      this.#max = value;
    }
  }

  class Address {
    #city = '';
    #country = '';
    listeners = [];
    get city() {
      return this.#city;
    }
    set city(value) {
      this.#city = value;
      this.listeners.forEach((listener) => listener(value));
    }
    get country() {
      return this.#country;
    }
    set country(value) {
      this.#country = value;
      this.#city = '';
    }
  }

  test('one that depends on a later one gets its value', () => {
    expect(deepCopy(Object.assign(new Range(), { max: 100, min: 50 })).min).toBe(50);
  });

  test('one whose field a later one clears gets its value, and may use the fields of a new instance', () => {
    const copy = deepCopy(Object.assign(new Address(), { country: 'France', city: 'Paris' }));
    expect([copy.country, copy.city]).toEqual(['France', 'Paris']);
  });

  test('one whose field an earlier one has just set is not called', () => {
    class Price {
      #net = 0;
      #gross = 0;
      get net() {
        return this.#net;
      }
      set net(value) {
        this.#net = value;
        this.#gross = value * 2;
      }
      get gross() {
        return this.#gross;
      }
      set gross(value) {
        this.#gross = value;
      }
    }
    const price = Object.assign(new Price(), { net: 5 });
    // The class is examined now, before the spy hides the setter's source.
    deepCopy(price);
    const setGross = jest.spyOn(Price.prototype, 'gross', 'set');
    expect(deepCopy(price).gross).toBe(10);
    expect(setGross).not.toHaveBeenCalled();
    setGross.mockRestore();
  });

  test('a state that the setters cannot reach is refused', () => {
    class Narrow extends Range {
      constructor() {
        super();
        this.max = 0;
      }
    }
    const narrow = Object.assign(new Narrow(), { max: 9, min: 8 });
    narrow.max = 5;
    expect(failure(() => deepCopy(narrow)).message).toMatch(/setter of min does not keep.*typeSpec/);
  });

  test("a listener's error reaches the caller of a restore", () => {
    const address = new Address();
    const before = snapshot(address, { ignore: ['listeners'] });
    address.city = 'Paris';
    address.listeners.push((city) => {
      if (!city) throw new RangeError('No city');
    });
    expect(() => before.restore()).toThrow('No city');
    expect(address.city).toBe('Paris');
  });
});
