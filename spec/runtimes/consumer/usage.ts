// Compiled, never run: the whole public surface, as a user would write it.
import {
  applyChanges,
  checksum,
  copyInto,
  createCopier,
  createHistory,
  deepCopy,
  deepEqual,
  defineType,
  diff,
  draft,
  importHistory,
  measure,
  snapshot,
  structuralCopy,
  TruecopyError,
  typeSpec,
} from 'truecopy';
import type {
  Change,
  Class,
  CompareOptions,
  CopyMode,
  CopyOptions,
  Draft,
  Footprint,
  History,
  HistoryOptions,
  Observable,
  Path,
  Selector,
  Snapshot,
  Step,
  StepOptions,
  TypeDefinition,
  TypeOptions,
  TypeSpec,
} from 'truecopy';
import {
  deserialize,
  deserializeStream,
  fromText,
  msgpack,
  serialize,
  serializeStream,
  toText,
} from 'truecopy/msgpack';
import type { DeepPartial, Limits, ReadOptions, WriteOptions } from 'truecopy/msgpack';
import { loadFile, saveFile } from 'truecopy/node';

class Money {
  constructor(readonly cents: number) {}
}

class Doc {
  static [typeSpec]: TypeSpec<Doc> = { name: 'Doc', version: 2, transient: ['size'], revive: (doc) => (doc.size = 0) };
  title = '';
  size = 0;
  page = { width: 1, height: 2 };
}

const doc = new Doc();
const money: TypeDefinition = defineType(Money, { read: (it) => it.cents, build: (cents, type) => new type(cents) });
const type: Class<Doc> = Doc;
const known: TypeOptions = { types: [type, money] };
const selector: Selector = ['ui.*.hover', ['a.b', 0]];
const mode: CopyMode = msgpack;
const copying: CopyOptions = { ...known, omit: selector, share: (_, path: Path) => path.length > 2, compile: false };
const comparing: CompareOptions = { ignore: selector, ordered: true };

export const copies: Doc[] = [
  ...[doc].map(deepCopy),
  deepCopy(doc, { mode }),
  deepCopy(doc, { mode: 'native', transfer: [new ArrayBuffer(1)] }),
  deepCopy(doc, { descriptors: true, onUncopyable: 'omit', replace: (value) => value }),
  createCopier(copying)(doc),
  structuralCopy(doc, doc, known),
  copyInto(doc, doc, comparing),
];

const changes: Change[] = diff(doc, doc, comparing);
export const compared: [boolean, Doc, string] = [deepEqual(doc, 1), applyChanges(doc, changes), checksum(doc)];
export const sizes: Footprint[] = [measure(doc), ...Object.values(measure(doc).byType)];

export const before: Snapshot<Doc> = snapshot(doc);
export const form: Draft<Doc> = draft(doc, { wrap: (copy) => copy });
export const written: Change[] = form.commit();

const keeping: HistoryOptions = { maxSteps: 5, maxBytes: 1e6, groupMs: 0, immutable: false, ignore: selector };
const step: StepOptions = { label: 'Rename', meta: {}, group: 'title', time: 0, within: [doc] };
const history: History<Doc> = createHistory(doc, keeping);
export const changed: boolean = history.update((state) => (state.title = 'New'), step);
export const steps: readonly Step[] = importHistory<Doc>(history.export(), keeping).steps;
export const store: Observable<'commit' | 'undo' | 'redo' | 'clear' | 'save'> = history;

const limits: Limits = { maxBytes: 1e6, maxObjects: 1e3 };
const defaults: DeepPartial<Doc> = { page: { width: 3 } };
const writing: WriteOptions = { version: 2, compress: true, omit: selector, onUncopyable: 'omit', limits };
const reading: ReadOptions<Doc> = { ...known, onUnknownType: 'keep', version: 2, migrate: () => doc, defaults };

export async function stored(): Promise<Doc[]> {
  const bytes: Uint8Array = serialize(doc, writing);
  await saveFile('doc.bin', doc, writing);
  const docs = [deserialize(bytes, reading), fromText<Doc>(toText(doc)), await loadFile('doc.bin', reading)];
  for await (const each of deserializeStream(serializeStream(docs), reading)) docs.push(each);
  return docs;
}

export function explain(error: unknown): Path | undefined {
  return error instanceof TruecopyError && error.code === 'CORRUPT' ? error.path : undefined;
}

// These would compile if a declaration had decayed to `any`.
// @ts-expect-error: there is no such mode
deepCopy(doc, { mode: 'fast' });
// @ts-expect-error: a copy has the type of its source
export const wrong: string = deepCopy(doc);
// @ts-expect-error: bytes cannot share a function
serialize(doc, { onUncopyable: 'share' });
// @ts-expect-error: a path is a string or a URL
loadFile(1);
