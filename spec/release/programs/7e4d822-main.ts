import {
  applyChanges,
  audit,
  checksum,
  copyInto,
  createCopier,
  createHistory,
  deepCopy,
  deepEqual,
  defineType,
  diff,
  draft,
  formatPath,
  importHistory,
  invertChanges,
  measure,
  produce,
  snapshot,
  structuralCopy,
  toJsonPatch,
  TruecopyError,
  typeSpec,
} from 'truecopy';
import type {
  Change,
  ChangedValues,
  Class,
  CompareOptions,
  CopyMode,
  CopyOptions,
  DeepPartial,
  Draft,
  DraftOptions,
  EqualityOptions,
  ErrorCode,
  Finding,
  Footprint,
  FormOptions,
  FormStatus,
  History,
  HistoryEvent,
  HistoryOptions,
  ImportOptions,
  JsonPatchOperation,
  KeyOptions,
  Observable,
  OpenStep,
  Path,
  Place,
  Selector,
  Snapshot,
  Step,
  StepOptions,
  TypeDefinition,
  TypeOptions,
  TypeSpec,
} from 'truecopy';
import { exactly } from './exactly.js';

interface Row {
  id: number;
  text: string;
}

interface Board {
  title: string;
  owner: { name: string; email?: string };
  rows: Row[];
  tags: Set<string>;
  seen: Date;
}

declare const board: Board;
declare const frozen: Readonly<{ rows: readonly Row[] }>;

// Classes

class Money {
  static [typeSpec]: TypeSpec<Money, number> = {
    name: 'Money',
    aliases: ['Price'],
    version: 2,
    migrate: (stored, from) => (from < 2 ? stored.euros * 100 : stored),
    immutable: true,
    read: (money) => money.cents,
    build: (cents, type) => new type(cents),
  };

  constructor(readonly cents: number) {}
}

class Counter {
  count = 0;
  cache?: string;

  private constructor() {}
}

abstract class Shape {}

const counterType = defineType(Counter, {
  transient: ['cache', Symbol.iterator, 0],
  create: (type) => new type(),
  read: (counter) => ({ count: counter.count }),
  write(counter, state) {
    exactly<Counter>()(counter);
    exactly<{ count: number }>()(state);
  },
  revive: (counter) => delete counter.cache,
});
exactly<TypeDefinition>()(counterType);
exactly<Class>()(counterType.type);

export const named = <T>(type: Class<T>, name: string): TypeDefinition => defineType(type, { name });
export const described = <T, State>(type: Class<T>, spec: TypeSpec<T, State>): TypeDefinition => defineType(type, spec);
export const prototypeOf = <T>(type: Class<T>): T => type.prototype;

const types = [Money, Shape, counterType] as const;
const byName: TypeOptions = { types: { Money, Counter: counterType } };

// Copying

const path: Path = ['rows', 0, Symbol.iterator, board];
const patterns: Selector = ['owner.email', '**.cache', path];
const isPrivate: Selector = (value, at) => typeof value === 'function' || at.at(-1) === 'secret';
exactly<string>()(formatPath(path));

const copyOptions: CopyOptions = {
  types,
  mode: 'graph',
  descriptors: true,
  omit: patterns,
  share: isPrivate,
  replace: (value, at) => (at.length > 3 ? null : value),
  onUncopyable: 'share',
  compile: false,
};
exactly<Board>()(deepCopy(board));
exactly<Board>()(deepCopy(board, copyOptions));
exactly<Board[]>()([board].map(deepCopy));
exactly<Board>()(createCopier()(board));
exactly<Row[]>()(board.rows.map(createCopier({ mode: 'tree', onUncopyable: 'omit' })));
deepCopy<Board | null>(null, { mode: 'native', transfer: [new ArrayBuffer(1)], onUncopyable: 'throw' });

export const clone: <T>(value: T) => T = deepCopy;
export const copier = createCopier(copyOptions);
export const copyBy = <T>(value: T, mode: CopyMode): [string, T] => [mode.name, deepCopy(value, { mode })];

exactly<Finding[]>()(audit(board, byName));
export const warnings: string[] = audit(board).map((finding) => formatPath(finding.path) + finding.message.trim());

// Comparing

const compareOptions: CompareOptions = { types, ignore: patterns, ordered: true };
const byId: KeyOptions = { key: 'id' };
const loosely: EqualityOptions = { equals: (a, b, at) => (at[0] === 'title' ? String(a) === String(b) : undefined) };

exactly<boolean>()(deepEqual(board, null));
exactly<boolean>()(deepEqual(board, board, { ...compareOptions, ...loosely }));
exactly<string>()(checksum(board));
exactly<string>()(checksum(board, compareOptions));

const footprint: Footprint = measure(board, compareOptions);
exactly<number>()(footprint.objects);
exactly<number>()(footprint.bytes);
exactly<Record<string, Footprint>>()(measure(board).byType);

const changes = diff(board, board, { ...compareOptions, ...loosely, key: (row: Row) => row.id });
const byHand: readonly Change[] = [
  { op: 'add', path, after: 1, index: 0, links: [[board, path]] },
  { op: 'remove', path, before: 1, beforeLinks: [[board, path]] },
  { op: 'replace', path: [] },
  { op: 'move', path, from: path },
];
exactly<Change[]>()(changes);
exactly<Change[]>()(invertChanges(byHand));
exactly<Board>()(applyChanges(board, byHand, { types }));
exactly<JsonPatchOperation[]>()(toJsonPatch(byHand));

// Users switch over these with no default, so a new kind would break them too.
type Op = 'add' | 'remove' | 'replace' | 'move';
for (const change of changes) {
  exactly<Op>()(change.op);
  exactly<Path>()(change.path);
  exactly<Path | undefined>()(change.from);
  exactly<number | undefined>()(change.index);
  console.log(change.before, change.after);
  for (const [object, at] of [...(change.links ?? []), ...(change.beforeLinks ?? [])]) {
    console.log(Object.keys(object), formatPath(at));
  }
}
export const patch: { op: Op; path: string; from?: string; value?: unknown }[] = toJsonPatch(changes);
export const replay = <T>(target: T, before: T, after: T): T => applyChanges(target, diff(before, after));

// Editing

exactly<Board>()(structuralCopy(board));
exactly<Board>()(structuralCopy(board, board, { types, ...byId }));
exactly<Board>()(copyInto(board, board, { ...compareOptions, ...byId }));
exactly<Board>()(produce(board, (value) => exactly<Board>()(value), { types }));
exactly<Board>()(produce(board, (value) => value.rows.push({ id: 1, text: '' })));
exactly<typeof frozen>()(produce(frozen, () => {}));
// @ts-expect-error An edit is checked against the state.
produce(board, (value) => (value.title = 1));

export const share = <T>(value: T, previous: T | undefined): T => structuralCopy(value, previous);
export const load = <T extends object>(target: T, source: T): T => copyInto(target, source);
export const edited = <T>(base: T, edit: (value: T) => void): T => produce(base, edit);
export const withField = <T, K extends keyof T>(base: T, key: K, field: T[K]): T =>
  produce(base, (value) => (value[key] = field));
export const renamed = <T extends { title: string }>(base: T): T => produce(base, (value) => (value.title = 'New'));

// Forms

const formOptions: FormOptions = { ...compareOptions, ...byId, ...loosely };
const places: Place[] = ['owner.name', ['rows', 0]];
export const partial: DeepPartial<Board> = { owner: { name: 'Ada' } };

const saved = snapshot(board, formOptions);
exactly<Snapshot<Board>>()(saved);
exactly<Board>()(saved.toValue());
saved.restore();
saved.restore(places[0]);
document.addEventListener('reset', saved.restore);

const draftOptions: DraftOptions<Board> = { ...formOptions, wrap: (copy) => new Proxy(copy, {}) };
const form = draft(board, draftOptions);
exactly<Draft<Board>>()(form);
exactly<Board>()(form.value);
exactly<Change[]>()(form.commit());
exactly<Path[]>()(form.rebase());
exactly<number>()(form.revision);
form.update((value) => value.tags.add('new'));
form.reset();
form.reset(places[1]);
document.addEventListener('reset', form.reset);
export const stopForm: () => void = form.subscribe(({ type }) => exactly<'update' | 'commit' | 'reset'>()(type));

const statuses: FormStatus<Board>[] = [saved, form];
for (const status of statuses) {
  exactly<boolean>()(status.isDirty());
  exactly<boolean[]>()([status.isDirty('title'), status.isDirty(path), status.isDirty(board.owner)]);
  exactly<Change[]>()(status.changes());
  const values = status.changedValues();
  exactly<ChangedValues<Board>>()(values);
  exactly<string | undefined>()(values.owner?.name);
  exactly<Row[] | undefined>()(values.rows);
  exactly<Set<string> | undefined>()(values.tags);
  exactly<Date | undefined>()(values.seen);
}

export const remember = <T extends object>(value: T): Snapshot<T> => snapshot(value);
export const edit = <T extends object>(value: T, options?: DraftOptions<T>): Draft<T> => draft(value, options);
export const toSend = <T>(status: FormStatus<T>): ChangedValues<T> => status.changedValues();
export function setField<T, K extends keyof T>(target: Draft<T>, key: K, field: T[K]): T[K] {
  target.update((value) => (value[key] = field));
  return target.value[key];
}

// History

const historyOptions: HistoryOptions = {
  types,
  key: 'id',
  ignore: patterns,
  maxSteps: 100,
  maxBytes: 1e6,
  groupMs: 500,
  immutable: false,
};
const stepOptions: StepOptions = {
  label: 'Rename',
  meta: { cursor: 3 },
  group: 'typing',
  time: Date.now(),
  within: [board.rows],
  only: [board.owner] as const,
  undoable: false,
};

export const history = createHistory(board, historyOptions);
exactly<History<Board>>()(history);
exactly<History<number>>()(createHistory(0, { immutable: true }));
exactly<Board>()(history.state);
exactly<boolean[]>()([history.commit(), history.commit(stepOptions)]);
exactly<boolean[]>()([history.set(board), history.set(board, stepOptions)]);
exactly<boolean>()(history.update((state) => exactly<Board>()(state)));
exactly<boolean>()(history.update((state) => state.rows.pop(), stepOptions));
exactly<boolean[]>()([history.undo(), history.undo(2), history.redo(), history.redo(2), history.goTo(0)]);
exactly<boolean[]>()([history.canUndo, history.canRedo, history.isSaved]);
exactly<number[]>()([history.position, history.revision]);
exactly<readonly Step[]>()(history.steps);
history.markSaved();
history.clear();
// @ts-expect-error A new state is checked against the first.
history.set({ title: 'Only a title' });

const drag = history.begin(stepOptions);
exactly<OpenStep>()(drag);
exactly<boolean>()(drag.commit());
history.begin().cancel();

for (const { label, meta, time } of history.steps) {
  exactly<string | undefined>()(label);
  exactly<number>()(time);
  console.log(meta as { cursor: number });
}

function onEvent(event: HistoryEvent): void {
  exactly<'commit' | 'undo' | 'redo' | 'clear' | 'save'>()(event.type);
  exactly<Step | undefined>()(event.step);
  if (event.undoable !== false && event.cancelled !== true) exactly<Change[]>()(event.changes());
}
export const stopHistory: () => void = history.subscribe(onEvent);
history.subscribe((event) => exactly<HistoryEvent>()(event));

const importOptions: ImportOptions = { ...historyOptions, wrap: (object) => new Proxy(object, {}) };
exactly<History<Board>>()(importHistory<Board>(history.export(), importOptions));

export const reopen = <T>(source: History<T>): History<T> => importHistory(source.export());
export const track = <T>(state: T, options?: HistoryOptions): History<T> => createHistory(state, options);
export const titleOf = (source: History<{ title: string }>): string => source.state.title;
titleOf(history);

export class Editor<T extends { title: string }> {
  readonly history: History<T>;

  constructor(state: T) {
    this.history = createHistory(state);
  }

  rename(title: string): T {
    this.history.update((state) => (state.title = title));
    this.history.set({ ...this.history.state, title });
    return this.history.state;
  }
}

function follow<Type extends string>(source: Observable<Type>, log: (type: Type, step?: Step) => void): number {
  source.subscribe(({ type, step }) => log(type, step));
  return source.revision;
}
follow(history, console.log);
follow(form, console.log);

// Errors

export const codes: ErrorCode[] = [
  'BAD_OPTION',
  'UNCOPYABLE',
  'READ_ONLY',
  'CONFLICT',
  'UNKNOWN_TYPE',
  'CORRUPT',
  'VERSION',
  'LIMIT',
];

export class QuotaError extends TruecopyError {
  override name = 'QuotaError';

  constructor(cause: unknown) {
    super('LIMIT', 'Over the quota', path, { cause });
  }
}

export function explain(error: unknown): Error {
  if (!(error instanceof TruecopyError)) return new TruecopyError('CORRUPT', String(error));
  exactly<ErrorCode>()(error.code);
  exactly<Path | undefined>()(error.path);
  exactly<number | undefined>()(error.offset);
  return error;
}
