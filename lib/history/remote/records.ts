// Remote changes to a state that is edited in place. All of it works on the tracker's records, and writes no object.
//
// When a remote change brings a row as a new object, `mark` notes that it succeeds the old one, and marks the fields
// that differ. When a step that edited the old row is undone, `rebase` merges the step into the record of the new one.
import { isObject } from '../../support/objects.js';
import { mapObjects, sameLevel, type Contents } from '../../graph/contents.js';
import { Inspector } from '../../graph/inspector.js';
import { reach, reachWithHolders } from '../../graph/reach.js';
import { ROW } from '../../graph/slots.js';
import { CompareSettings } from '../../equal/options.js';
import { Entities } from '../../rows/entity.js';
import { VersionFinder } from '../../rows/versions.js';
import { MergePlan } from '../../merge/plan.js';
import { Computed } from '../../records/computed.js';
import { Tracker } from '../../records/tracker.js';
import type { PatchEnds, RecordRebaser, RemoteCommit } from '../in-place/patch-player.js';
import { markChange } from './mark-change.js';
import { isNewer } from './marks.js';
import { remotePolicy } from './policy.js';
import { matchRecords, RecordNodes } from './record-nodes.js';
import { Succession } from './succession.js';

export class RemoteRecords implements RecordRebaser {
  readonly #succession: Succession;

  constructor(
    private readonly tracker: Tracker,
    private readonly settings: CompareSettings,
  ) {
    this.#succession = new Succession(tracker);
  }

  mark(edited: Map<object, Contents>, { time, lastPatch, walkBefore, walkOfLastPatch }: RemoteCommit): void {
    const { tracker, settings } = this;
    const succession = this.#succession;
    const bornAfter = (walk: number, object: object): boolean => (tracker.recordOf(object)?.born ?? 0) > walk;
    const entities = new Entities(tracker.recall(), settings);
    const finder = new VersionFinder(
      [...edited.keys()].map((object) => ({ before: object, after: object })),
      {
        entities,
        contentsOf(object, when) {
          if (when === 'before' && edited.has(object)) return edited.get(object);
          const counts =
            when === 'before' ? tracker.hasLeft(object) : edited.has(object) || bornAfter(walkBefore, object);
          return counts ? tracker.recordOf(object)!.contents : undefined;
        },
        match: matchRecords(tracker, entities),
        succeeds(old, next) {
          if (old instanceof Computed)
            return next instanceof Computed && old.matches(next.value, new Inspector(settings.types, []));
          // A value that cannot change has no record. An equal one in its place is no change.
          if (!tracker.recordOf(old)) return entities.sameEntity(old, next);
          if (!tracker.hasLeft(old) || !bornAfter(walkBefore, next)) return false;
          return next === tracker.rootBox[0] ? entities.sameRoot(old, next) : entities.sameEntity(old, next, true);
        },
        isForeign: true,
      },
    );
    for (const { before, after, slot, hasMoved } of finder.pairs) {
      if (before === after) continue;
      const line = succession.noteVersion(before, after, !bornAfter(walkOfLastPatch, before));
      line.isNamed ||= slot === ROW || hasMoved || entities.sameKey(before, after);
    }
    for (const { after, level } of finder.pairs)
      if (level) markChange(level, succession.lineOf(after), (row) => succession.lineOf(row), { time, lastPatch });
    // A step may keep a row that has left. That must not keep the whole state that it was last in.
    for (const { object } of finder.straysOf('before'))
      if (tracker.hasLeft(object)) tracker.recordOf(object)!.holder = undefined;
  }

  rebase(patch: PatchEnds): Map<object, Contents> {
    const { tracker, settings } = this;
    const succession = this.#succession;
    const nodes = new RecordNodes(patch, tracker, succession, settings);
    const policy = remotePolicy(nodes, (node) => succession.find(node), patch);
    const plan = new MergePlan(nodes, policy);

    // If the step replaced an object, the old one comes back, unless the present one carries remote edits.
    const { replacements } = nodes;
    const isMarked = (node: object): boolean => {
      const marks = succession.find(node);
      return [marks?.latest, marks?.placed].some((mark) => isNewer(mark, patch.since));
    };
    const holders = reachWithHolders([...replacements.keys()], (node) =>
      plan.merged(node)?.values.filter((value) => replacements.has(value as object)),
    );
    const differs = (node: object): boolean => isMarked(node) || !sameLevel(plan.merged(node)!, nodes.loser(node)!);
    const staying = reach([...replacements.keys()].filter(differs), (node) => holders.get(node));
    const objectFor = (node: object): object => (staying.has(node) ? node : (replacements.get(node) ?? node));

    // What comes back may point at objects that have been replaced since, such as its parent.
    const written = reach(plan.contents.keys(), (node) => {
      const isRead = plan.contents.has(node) || nodes.isBroughtIn(node);
      return isRead
        ? plan.merged(node)?.values.filter((value) => isObject(value) && nodes.isBroughtIn(value))
        : undefined;
    });
    const writes = new Map<object, Contents>();
    // A step may have edited a row and then replaced it. The row may stay out of the state now, but an older step can
    // bring it back, and expects it without that edit.
    for (const object of patch.objects) if (nodes.isInReplacement(object)) writes.set(object, patch.targetOf(object));
    for (const node of written)
      if (tracker.recordOf(node)) writes.set(objectFor(node), mapObjects(plan.merged(node)!, objectFor));
    for (const node of staying) succession.join(replacements.get(node)!, node);
    return writes;
  }
}
