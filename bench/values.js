// Values as applications hold them: small, or full of built-ins and instances. JSON documents have none of either.
const list = (length, make) => Array.from({ length }, (_, index) => make(index));

class Account {
  constructor(id) {
    Object.assign(this, { id, name: `user ${id}`, roles: ['read'], since: new Date(id) });
  }
}

class Layer {
  constructor(parent, id) {
    Object.assign(this, {
      id,
      parent,
      children: [],
      at: new Date(id),
      tags: new Set([id % 5]),
      props: new Map([['w', id]]),
    });
    parent?.children.push(this);
  }
}

export const VALUES = {
  preferences: () => ({
    theme: { dark: true, accent: '#08f' },
    keys: new Map([
      ['save', 'Ctrl+S'],
      ['find', 'Ctrl+F'],
    ]),
    muted: new Set(['ads']),
    savedAt: new Date(0),
    volume: 5,
  }),
  instance: () => new Account(1),
  filter: () => ({ pattern: /^a.*z$/i, range: { from: new Date(0), to: new Date(9) }, page: 1 }),
  events: () => list(2000, (id) => ({ id, title: `event ${id}`, start: new Date(id), guests: [id, id + 1] })),
  accounts: () => new Map(list(2000, (id) => [id, new Account(id)])),
  scene() {
    const all = [new Layer(null, 0)];
    for (let id = 1; id < 1500; id++) all.push(new Layer(all[id >> 3], id));
    return all[0];
  },
  meshes: () =>
    list(300, (id) => ({
      id,
      matrix: new Float32Array(16),
      points: new Float32Array(300),
      indexes: new Uint16Array(90),
    })),
};

class Money {
  constructor(cents) {
    Object.assign(this, { cents, currency: 'EUR' });
  }

  plus(other) {
    return new Money(this.cents + other.cents);
  }
}

/** Of the same kinds, and never tuned on. */
export const OTHER_VALUES = {
  session: () => ({ user: 'ada', started: new Date(1), scopes: new Set(['read', 'write']), retries: 0 }),
  price: () => ({ net: new Money(100), tax: new Money(19) }),
  route: () => ({ path: /^\/users\/(\d+)$/, query: new Map([['tab', 'posts']]), visited: [new Date(2)] }),
  orders: () => list(1500, (id) => ({ id, placed: new Date(id), lines: list(3, (at) => new Money(id + at)) })),
  index: () => new Map(list(3000, (id) => [`word${id}`, new Set([id, id + 1, id + 2])])),
  tiles: () => list(200, (id) => ({ id, pixels: new Uint8ClampedArray(4096), heights: new Float64Array(64) })),
};
