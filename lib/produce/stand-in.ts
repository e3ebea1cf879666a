// A Date, bytes, or an instance with hidden state keeps its content where no proxy can follow. The edit gets
// a real copy of such an object, which holds handles in turn. Comparing the two at the end tells what changed.
import { sameBytes } from '../support/bytes.js';
import { Refusal } from '../support/errors.js';
import { MAX_RECURSION } from '../support/limits.js';
import { defineOwn, isObject, lastOf, sameList, type Fields } from '../support/objects.js';
import { sameType, type Type } from '../strategies/lookup.js';
import { create, fill, propertiesOf, revive, seedOf, STATE, type Contents } from '../graph/contents.js';
import { refuseSeedCycle } from '../graph/seeds.js';
import { guarded, type Method } from './arrow-fields.js';
import { RecordedDraft, type Draft, type DraftScope } from './draft.js';
import { translateLookups } from './lookups.js';

class StandIn extends RecordedDraft {
  override markChanged(): void {
    // The copy is not the edit's own, but it holds handles just as those objects may.
    if (!this.isChanged) this.scope.noteInserted(this.handle);
    super.markChanged();
  }
}

/** Makes and checks the stand-ins of one scope. */
export class StandIns {
  readonly #all: StandIn[] = [];
  /** Those whose seed is being made. */
  readonly #unborn = new Set<object>();
  /** Those that lie too deep to be filled on the call stack. */
  readonly #unfilled: StandIn[] = [];
  /** Each takes away a function that a stand-in has only for the length of the edit. */
  readonly #cleanUps: (() => void)[] = [];
  #depth = 0;

  constructor(private readonly scope: DraftScope) {}

  make(base: object, type: Type, holder: Draft | undefined, key: unknown, isInserted: boolean): object {
    if (this.#unborn.has(base)) throw refuseSeedCycle(base, type.name);
    const draft = new StandIn(this.scope, base, type, holder, key, isInserted);
    const contents = this.scope.inspector.whole(base);
    const { bytes } = contents;
    draft.contents = contents;
    const first = this.#all.length;
    this.#depth++;
    try {
      this.#unborn.add(base);
      let seed = this.#handles(draft, seedOf(contents));
      this.#unborn.delete(base);
      // Shared memory has no draft, and a view on it would write into the base.
      if (type.strategy.view && seed[0] === seedOf(contents)[0]) seed = [bytes!.slice().buffer];
      draft.handle = draft.copy = create(type, seed, bytes);
      this.scope.add(draft);
      this.#all.push(draft);
      if (this.#depth < MAX_RECURSION) this.#fill(draft);
      else this.#unfilled.push(draft);
      while (this.#depth === 1 && this.#unfilled.length) this.#fill(this.#unfilled.pop()!);
    } finally {
      this.#unborn.delete(base);
      this.#depth--;
    }
    if (!this.#depth) for (const made of this.#all.slice(first).reverse()) revive(made.handle, made.type);
    return draft.handle;
  }

  #handles(draft: StandIn, values: unknown[]): unknown[] {
    return values.map((value, index) =>
      isObject(value) ? this.scope.handleFor(value, draft, index, draft.isInserted) : value,
    );
  }

  #fill(draft: StandIn): void {
    const { handle, contents, type } = draft;
    const values = this.#handles(draft, contents.values);
    fill(handle, { ...contents, values });
    if (lastOf(contents.keys) === STATE) type.spec.write!(handle, lastOf(values));
    if (type.spec.build) return;
    for (const [key, value] of propertiesOf(contents)) {
      const guard = typeof value === 'function' && guarded(value as Method, draft.base, key, draft);
      if (!guard || guard === value) continue;
      defineOwn(handle, key, guard);
      this.#cleanUps.push(() => (handle as Fields)[key] === guard && Reflect.set(handle, key, value));
    }
    this.#cleanUps.push(translateLookups(handle, type, this.scope));
  }

  findChanged(): void {
    for (const cleanUp of this.#cleanUps) cleanUp();
    for (const draft of this.#all) if (!holdsSame(draft.handle, draft.contents, this.scope)) draft.markChanged();
  }
}

/** A handle counts as its base: a change inside it reaches the holder by another way. */
export function holdsSame(object: object, before: Contents, scope: DraftScope): boolean {
  const { inspector } = scope;
  // A spec's `read` may wrap the same state in new objects each time.
  const looksInside = !!before.type.spec.read;
  const pairs = new Map([[object, before]]);
  for (const [one, was] of pairs) {
    let now: Contents;
    try {
      now = inspector.whole(one);
    } catch (error) {
      // The edit has detached its buffer.
      if (!(error instanceof Refusal)) throw error;
      return false;
    }
    if (!sameType(now.type, was.type) || !sameList(now.keys, was.keys) || !sameBytes(now.bytes, was.bytes))
      return false;
    const isSame = (value: unknown, index: number): boolean => {
      const old = was.values[index];
      if (now.bytes && index < now.seedLength) return true;
      if (!isObject(value) || !isObject(old) || value === old) return Object.is(value, old);
      const draft = scope.find(value);
      if (draft?.handle === value) return draft.base === old;
      if (!looksInside || pairs.has(value) || !scope.isEditable(value) || !scope.isEditable(old)) return false;
      pairs.set(value, inspector.whole(old));
      return true;
    };
    if (now.values.length !== was.values.length || !now.values.every(isSame)) return false;
  }
  return true;
}
