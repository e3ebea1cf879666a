import { makeAutoObservable } from 'mobx';
import { createHistory, produce } from 'truecopy';

const classWith = (members) =>
  new Function('makeAutoObservable', `return class Counter { n = 0; ${members} }`)(makeAutoObservable);

describe.each([
  ["MobX's autoBind", 'makeAutoObservable(this, {}, { autoBind: true })'],
  ['a hidden property', 'Object.defineProperty(this, "add", { value: this.add.bind(this) })'],
])('a method that is bound by %s', (_, binding) => {
  const Counter = classWith(`constructor() { ${binding} } add() { this.n++ }`);

  test('changes the result and not the base', () => {
    const base = new Counter();
    const next = produce(base, ({ add }) => add());
    expect([base.n, next.n]).toEqual([0, 1]);
  });

  test('changes the new state of an immutable history and not the old', () => {
    const base = { counter: new Counter() };
    const history = createHistory(base, { immutable: true });
    history.update(({ counter }) => counter.add());
    expect([base.counter.n, history.state.counter.n]).toEqual([0, 1]);
  });
});

test.each([
  ['an arrow function that MobX has wrapped', 'add = () => this.n++; constructor() { makeAutoObservable(this) }'],
  [
    'a hidden bound function that is no method',
    'constructor() { Object.defineProperty(this, "add", { value: function () { this.n++ }.bind(this) }) }',
  ],
])('%s is refused before it writes into the base', (_, members) => {
  const base = new (classWith(members))();
  expect(() => produce(base, (counter) => void counter.add())).toThrow(
    expect.objectContaining({ code: 'UNCOPYABLE', path: ['add'] }),
  );
  expect(base.n).toBe(0);
});
