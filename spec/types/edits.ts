// Edits of readonly types. It is compiled and never run.
import { createHistory, draft, produce, type DeepPartial, type Writable } from 'truecopy';
import { createHistory as createLiteHistory } from 'truecopy/lite';
import { useDraft, useHistory } from 'truecopy/react';
import { useDraft as useVueDraft, useHistory as useVueHistory } from 'truecopy/vue';
import { exactly } from '../release/programs/exactly.js';

class Vault {
  #code = 0;
  readonly label: string = '';
  get code(): number {
    return this.#code;
  }
}

interface Row {
  readonly id: number;
  readonly tags: readonly string[];
}

interface Frozen {
  readonly title: string;
  readonly rows: readonly Row[];
  readonly byId: ReadonlyMap<number, Row>;
  readonly picked: ReadonlySet<Row>;
  readonly point: readonly [number, number];
  readonly vault: Vault;
  readonly at: Date;
  readonly owner: { readonly name: string } | null;
}

declare const frozen: Frozen;
declare const row: Row;
declare function read(value: Frozen): void;

exactly<Frozen>()(
  produce(frozen, (value) => {
    value.title = 'New';
    value.rows.push(row);
    value.rows.sort((a: Row, b: Row) => a.id - b.id);
    value.rows[0].tags.push('new');
    value.rows.find(({ id }) => id === 1)!.id = 2;
    value.rows = value.rows.filter(({ id }) => id > 0);
    for (const one of value.rows) one.id++;
    value.byId.set(1, row);
    value.byId.get(1)!.id = 3;
    value.picked.add(row);
    value.point[0] = 1;
    exactly<number>()(value.vault.code);
    if (value.owner) value.owner.name = 'Ada';
    exactly<Date>()(value.at);
    read(value);
    // @ts-expect-error The types of the parts still count.
    value.title = 1;
    // @ts-expect-error So do those of the items.
    value.rows[0].tags[0] = 1;
  }),
);

createHistory(frozen).update((value) => (value.title = 'New'), { label: 'Rename' });
createLiteHistory(frozen, { produce }).update((value) => (value.title = 'New'));
draft(frozen).update((value) => value.rows.pop());
useDraft(frozen).update((value) => value.rows.pop());
useVueDraft(frozen).update((value) => value.rows.pop());
useVueHistory(frozen).update((value) => value.rows.pop());
const { update } = useHistory(frozen);
update((value) => value.rows.pop());
update(read);
export const rename = (value: Writable<Frozen>): void => void (value.title = 'New');
update(rename);

// What could be assigned before still can.
interface Mixed {
  readonly id: number;
  tags: readonly string[];
  row: Row;
  rows: Row[];
  byId: ReadonlyMap<number, Row>;
  vault: Vault;
}
declare const mixed: Mixed;
produce(mixed, (value) => {
  value.tags = row.tags;
  value.row = row;
  value.rows = mixed.rows;
  value.rows[0] = row;
  value.byId = frozen.byId;
  value.vault = new Vault();
  value.tags.push('new');
  value.tags[0] = 'first';
  value.row.tags.pop();
  value.byId.delete(1);
});
export const setField = <K extends keyof Mixed>(key: K, field: Mixed[K]): Mixed =>
  produce(mixed, (value) => (value[key] = field));
export const setFrozenField = <K extends keyof Frozen>(key: K, field: Frozen[K]): Frozen =>
  produce(frozen, (value) => (value[key] = field));
produce(frozen, (value) => {
  let best = value.rows[0];
  if (best.id < row.id) best = row;
  value.rows.concat(row).push(best);
});
produce.call(null, { n: 0 }, () => {});
export const setItem = <T>(box: { readonly id: number; item: T }, item: T): unknown =>
  produce(box, (value) => (value.item = item));

// The next state, a curried edit and an updater.
exactly<Frozen>()(produce(frozen, (value) => ({ ...value, title: 'New' })));
declare function setState<T>(state: T, updater: (state: T) => T): void;
declare const setFrozen: (updater: Frozen | ((state: Frozen) => Frozen)) => void;
declare const setCount: (updater: { n: number } | ((state: { n: number }) => { n: number })) => void;
setFrozen(produce((value) => void (value.title = 'New')));
setCount(produce((value) => void value.n++));
setState(
  { n: 0 },
  produce((value: { n: number }) => void value.n++),
);
const add = produce((value: { n: number }, by: number) => void (value.n += by));
exactly<{ n: number }>()(add({ n: 1 }, 2));
useHistory(0).set((count) => count + 1);

// A type that refers to itself in many ways, and one that is very large.
type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };
interface Tree {
  readonly parent?: Tree;
  readonly left?: Tree;
  readonly right?: Tree;
  readonly children: readonly Tree[];
  readonly data: Json;
  readonly element: HTMLElement;
}
declare const tree: Tree;
produce(tree, (value) => value.left?.right?.children[0].children.push(tree));
draft(tree).isDirty('left.right');

type Data = string | number | null | Data[] | { [key: string]: Data };
declare const box: { readonly id: number; data: Data; json: Json; tree: Tree; at: readonly [number, number] };
produce(box, (value) => {
  value.data = box.data;
  value.json = box.json;
  value.tree = tree;
  value.at = box.at;
});

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the very type under test
export const anyDefaults: DeepPartial<any> = { volume: 5, audio: { muted: true } };
