// Names the objects of a state that is edited in place for a merge. An entity's node is the object that stands for
// it in the present state, whichever of its versions the patch names.
import { entryOf, lastOf } from '../../support/objects.js';
import { ARRAY } from '../../strategies/type.js';
import { mapObjects, type Contents } from '../../graph/contents.js';
import { reach } from '../../graph/reach.js';
import { withContents } from '../../copy/copy-with-edits.js';
import { CompareSettings } from '../../equal/options.js';
import { Entities } from '../../rows/entity.js';
import { matchContents } from '../../rows/match-rows.js';
import { VersionFinder, type VersionPair, type Time, type VersionRules } from '../../rows/versions.js';
import type { Graph } from '../../merge/edges.js';
import { mergeValues } from '../../merge/values.js';
import type { Versions } from '../../merge/versions.js';
import { Computed } from '../../records/computed.js';
import { hasHiddenState } from '../../records/record.js';
import { Tracker } from '../../records/tracker.js';
import type { PatchEnds } from '../in-place/patch-player.js';
import { isNewer } from './marks.js';
import { Succession } from './succession.js';

export class RecordNodes implements Versions {
  readonly root: object;
  readonly editedByLoser: object[];
  readonly entities: Entities;
  /** For each node that the patch replaces by another version, as undoing `rows[0] = { ...rows[0] }` does, that version. */
  readonly replacements = new Map<object, object>();
  readonly #nodesOfReplacements = new Map<object, object>();
  /** The objects that each edited node has where the patch starts and ends. */
  readonly #ends = new Map<object, VersionPair>();
  readonly #held: Partial<Record<Time, Set<object>>> = {};
  readonly #levels = { base: new Map<object, Contents>(), loser: new Map<object, Contents>() };

  constructor(
    private readonly patch: PatchEnds,
    private readonly tracker: Tracker,
    private readonly succession: Succession,
    private readonly settings: CompareSettings,
  ) {
    this.root = tracker.rootBox;
    this.entities = new Entities(tracker.recall(), settings);
    for (const pair of this.#findPairs()) {
      const node = succession.current(pair.before);
      this.#ends.set(node, pair);
      if (succession.current(pair.after) === node) continue;
      this.replacements.set(node, pair.after);
      this.#nodesOfReplacements.set(succession.current(pair.after), node);
    }
    this.editedByLoser = [...this.#ends.keys()].filter((node) => !this.#nodesOfReplacements.has(node));
  }

  readonly base: Graph = (node) => {
    const contents = this.#read(this.#ends.get(node)?.before ?? node, this.patch.baseOf);
    return contents && entryOf(this.#levels.base, node, () => mapObjects(contents, this.#nodeOf));
  };

  readonly loser: Graph = (node) => {
    const contents = this.#read(this.#ends.get(node)?.after ?? node, this.patch.targetOf);
    return contents && entryOf(this.#levels.loser, node, () => this.#withNodes(node, contents));
  };

  readonly winner: Graph = (node) => {
    const contents = this.#read(node, () => this.tracker.recordOf(node)!.contents);
    if (!contents || !this.isBroughtIn(node)) return contents && this.#withMergedState(node, contents);
    return this.#withNodes(node, contents);
  };

  readonly objectOf = (node: object): object => node;

  readonly isBroughtIn = (node: object): boolean =>
    node instanceof Computed || (!!this.tracker.recordOf(node) && !this.tracker.wasMet(node));

  elementSizeOf(node: object): number | undefined {
    return (node as Uint8Array).BYTES_PER_ELEMENT;
  }

  /** Whether the patch replaces the object by another version, or puts it in the place of one. */
  isInReplacement(object: object): boolean {
    return this.replacements.has(object) || this.#nodesOfReplacements.has(object);
  }

  readonly #nodeOf = (object: object): object => {
    const current = this.succession.current(object);
    return this.#nodesOfReplacements.get(current) ?? current;
  };

  /** A constant that the patch puts into a place is itself, whatever has replaced it in another place. */
  #withNodes(holder: object, contents: Contents): Contents {
    let held: Set<unknown> | undefined;
    return mapObjects(contents, (object) => {
      if (this.succession.current(object) === object || !this.#isConstant(object)) return this.#nodeOf(object);
      const base = this.#read(this.#ends.get(holder)?.before ?? holder, this.patch.baseOf);
      held ??= new Set(this.isBroughtIn(holder) ? [] : base?.values);
      return held.has(object) ? this.#nodeOf(object) : object;
    });
  }

  /** Whether the object is frozen, and is known by nothing but its places. */
  #isConstant(object: object): boolean {
    return Object.isFrozen(object) && !this.succession.find(object)?.isNamed;
  }

  /** A computed value has no record. It only holds its live objects. */
  #read(object: object, read: PatchEnds['baseOf']): Contents | undefined {
    if (!(object instanceof Computed)) return this.tracker.recordOf(object) && read(object);
    return { type: ARRAY, values: [...object.live], seedLength: object.live.size, keys: [] };
  }

  /** Hidden state that is made anew on each read has no identity, so its versions are merged by content. */
  #withMergedState(node: object, present: Contents): Contents {
    if (!this.#ends.has(node) || !hasHiddenState(present)) return present;
    const [base, winner, loser] = [this.base(node)!, present, this.loser(node)!].map(({ values }) => lastOf(values));
    if (!(base instanceof Computed && winner instanceof Computed && loser instanceof Computed)) return present;
    if (base === winner || base === loser) return present;
    const value = mergeValues(base.value, winner.value, loser.value, this.settings);
    const merged = new Computed(value, new Set([...loser.live, ...winner.live]));
    return { ...present, values: [...present.values.slice(0, -1), merged] };
  }

  /** Each edited object with itself, and then each replaced object with the one that takes its place. */
  #findPairs(): VersionPair[] {
    const edited = this.patch.objects.map((object) => ({ before: object, after: object }));
    const pairs = this.#findVersions(edited);
    if (pairs.length === edited.length) return pairs;
    // A step may edit a list and then replace it. What moved in the old list says nothing of the new one.
    const lasting = edited.filter(({ before }) => this.#isHeld(before, 'before') && this.#isHeld(before, 'after'));
    return lasting.length === edited.length ? pairs : [...edited, ...this.#findVersions(lasting)];
  }

  #findVersions(starts: VersionPair[]): VersionPair[] {
    const { patch, tracker, succession, entities } = this;
    const isOut = (object: object): boolean => !tracker.wasMet(succession.current(object));
    const paired = new Set(starts.map(({ after }) => after));
    const mayReplace = (old: object, next: object): boolean => {
      // An earlier merge may have joined the two.
      const isOneLine = succession.current(old) === succession.current(next);
      if (!tracker.recordOf(old) || !tracker.recordOf(next) || !(isOneLine || isOut(next))) return false;
      const isRoot = patch.targetOf(this.root).values[0] === next;
      const isSame = isRoot ? entities.sameRoot(old, next) : entities.sameEntity(this.#asPatchFoundIt(old), next);
      return isSame && !this.#isHeld(old, 'after') && !this.#isHeld(next, 'before');
    };
    const replaced = new Map<object, object>();
    return new VersionFinder(starts, {
      entities,
      contentsOf(object, time) {
        if (!tracker.recordOf(object)) return undefined;
        if (time === 'before') return patch.baseOf(object);
        return paired.has(object) || isOut(object) ? patch.targetOf(object) : undefined;
      },
      // The rows may have remote edits by now, so equal content need not show which is which.
      match: matchRecords(tracker, entities, true),
      succeeds(old, next) {
        if (!replaced.has(old) && !replaced.has(next) && mayReplace(old, next)) {
          replaced.set(old, next).set(next, old);
          paired.add(next);
        }
        return replaced.get(old) === next;
      },
      isForeign: false,
    }).pairs;
  }

  /** Without the remote edits since, which may have given the object other fields. */
  #asPatchFoundIt(object: object): object {
    const contents = this.patch.baseOf(object);
    const isEdited = contents.type.isOnlyFields && isNewer(this.succession.find(object)?.latest, this.patch.since);
    return isEdited ? withContents(object, contents, this.settings.types) : object;
  }

  /** Whether the state has the object where the patch starts, or where it ends. */
  #isHeld(object: object, time: Time): boolean {
    const read = time === 'before' ? this.patch.baseOf : this.patch.targetOf;
    return (this.#held[time] ??= reach([this.root], (one) => this.#read(one, read)?.values)).has(object);
  }
}

/** The root sits in a list, but is no row: whatever takes its place is its next version. */
export function matchRecords(tracker: Tracker, entities: Entities, findsMovedEdits = false): VersionRules['match'] {
  return ({ before, after }, was, now) =>
    after === tracker.rootBox
      ? [0]
      : matchContents(was, now, { ...entities.rowRules(before === after), findsMovedEdits });
}
