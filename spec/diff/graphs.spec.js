import { observable, reaction, runInAction } from 'mobx';
import { applyChanges, deepCopy, deepEqual, diff, invertChanges } from 'truecopy';
import { shallowRef, watch } from 'vue';
import { diffUnder } from '../../lib/diff/diff.ts';
import { CompareSettings } from '../../lib/equal/options.ts';
import { Point } from '../fixtures/classes.js';

const range = (length) => [...Array(length).keys()];
const pathsOf = (changes) => changes.map(({ op, path }) => `${op} ${path.join('.')}`);
const pathLength = (changes) =>
  changes
    .flatMap(({ path, links = [], beforeLinks = [] }) => [path, ...[...links, ...beforeLinks].map((link) => link[1])])
    .flat().length;

function chain(values, isDouble = true) {
  const nodes = values.map((value) => ({ value }));
  nodes.forEach((node, at) => Object.assign(node, { next: nodes[at + 1] }, isDouble && { previous: nodes[at - 1] }));
  return nodes;
}

describe('in a long linked list', () => {
  const values = range(2000);

  test.each([true, false])(
    'an insertion has paths of linear length, and leaves another list alone (double: %s)',
    (isDouble) => {
      const [before, after] = [values, [0, -1, ...values.slice(1)]].map((own) => ({
        edited: chain(own, isDouble)[0],
        other: chain(values, isDouble)[0],
      }));
      const changes = diff(before, after);
      expect(pathLength(changes)).toBeLessThan(2 * values.length);
      expect(changes.every(({ path }) => path[0] === 'edited')).toBe(true);
      const target = applyChanges(deepCopy(before), changes);
      expect(deepEqual(target, after)).toBe(true);
      expect(deepEqual(applyChanges(target, invertChanges(changes)), before)).toBe(true);
    },
  );

  test('one edit keeps its exact path', () => {
    const changes = diff(chain(values)[0], chain(values.map((value) => (value === 1500 ? -1 : value)))[0]);
    expect(changes.map(({ path, after }) => [path.length, after])).toEqual([[1501, -1]]);
  });

  test('a new index of all nodes has paths of linear length, and holds the nodes of the list', () => {
    const nodes = chain(values);
    const before = { head: chain(values)[0] };
    const changes = diff(before, { head: nodes[0], index: nodes });
    expect(pathLength(changes)).toBeLessThan(2 * values.length);
    const { head, index } = applyChanges(before, changes);
    expect(index.every((node, at) => node === (at ? index[at - 1].next : head))).toBe(true);
  });
});

test('a shared object that differs in one place is replaced there, on whichever side it is shared', () => {
  const style = { color: 'red' };
  const shared = range(5).map(() => ({ style }));
  const apart = range(5).map((id) => ({ style: { color: id ? 'red' : 'blue' } }));
  expect([pathsOf(diff(shared, apart)), pathsOf(diff(apart, shared))]).toEqual([
    ['replace 0.style'],
    ['replace 0.style'],
  ]);
});

test('a Set with an ignored member loses the right one', () => {
  const [before, after] = [new Set(['ignored', 1]), new Set(['ignored'])];
  expect(applyChanges(before, diff(before, after, { ignore: (value) => value === 'ignored' }))).toEqual(after);
});

describe('what must not be written into', () => {
  test('a frozen instance is replaced whole', () => {
    const [before, after] = [1, 2].map((x) => ({ at: Object.freeze(new Point([x], 0)) }));
    const { at } = before;
    expect(pathsOf(diff(before, after))).toEqual(['replace at']);
    applyChanges(before, [{ op: 'replace', path: ['at', 'x', 0], after: 3 }]);
    expect([at, before.at]).toEqual([new Point([1], 0), new Point([3], 0)]);
  });

  test('a shallow ref gets a new value, which shares what did not change and keeps its pointers', () => {
    const tree = { title: { text: 'a' }, settings: {}, children: [] };
    tree.children.push({ parent: tree });
    const state = { tree: shallowRef(tree), title: tree.title };
    const seen = [];
    watch(state.tree, ({ title }) => seen.push(title.text), { flush: 'sync' });
    applyChanges(state, [{ op: 'replace', path: ['tree', 'value', 'title', 'text'], after: 'b' }]);
    const { value } = state.tree;
    expect([seen, tree.title.text]).toEqual([['b'], 'a']);
    expect([value.settings === tree.settings, value.children[0].parent === value, state.title === value.title]).toEqual(
      [true, true, true],
    );
  });

  test('MobX hears of an edit to an instance that it does not observe', () => {
    const store = observable({ at: new Point(1, 2) });
    const seen = [];
    const stop = reaction(
      () => store.at.x,
      (x) => seen.push(x),
    );
    runInAction(() => applyChanges(store, diff(store, { at: new Point(5, 2) })));
    stop();
    expect(seen).toEqual([5]);
  });
});

describe.each([{}, { key: 'id' }])('with the promise that identical objects are unchanged (%j)', (options) => {
  const settings = new CompareSettings(options, 'diff', { key: 'string' });

  test('no identical row is read', () => {
    let readings = 0;
    const rows = range(100).map((id) => ({
      id,
      get watched() {
        return readings++ * 0;
      },
    }));
    const edited = [...rows.slice(0, 10), { id: 'new' }, ...rows.slice(10, 90), ...rows.slice(91)];
    rows[90] = { id: 90 };
    expect(pathsOf(diffUnder(settings, { rows }, { rows: edited }, () => false))).toEqual([
      'remove rows.90',
      'add rows.10',
    ]);
    expect(readings).toBe(0);
  });

  test('an object that is also held elsewhere is not edited', () => {
    const rows = [{ id: 1 }, { id: 2 }];
    const isRow = (object) => rows.includes(object);
    const changesTo = (selected) => diffUnder(settings, { rows, selected: rows[0] }, { rows, selected }, isRow, isRow);
    expect(changesTo(rows[1])).toMatchObject([{ path: ['selected'], links: [[rows[1], ['rows', 1]]] }]);
    expect(pathsOf(changesTo({ id: 3 }))).toEqual(['replace selected']);
  });
});
