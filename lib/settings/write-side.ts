// Gives objects of one side new contents, all or nothing. Values from the other side go in as copies.
//
// An object that must not or cannot be written into is renewed: its holders get a new object in its place. After
// `value.audio = DEFAULTS` in a draft, a new volume from the original goes into a copy, and `value.audio` becomes that.
import { isObject, lastOf } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { open, sameLevel, STATE, type Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { reviveAffected } from '../graph/reach.js';
import { writeAll, type Write } from '../graph/transaction.js';
import { Frames, Verbatim } from '../copy/frames.js';
import type { Edits } from '../records/baseline.js';
import { isTemporary, unwrapComputed } from '../records/computed.js';
import { carryIgnored } from '../records/displaced.js';
import { withIgnoredOf } from '../records/ignored.js';
import { capture, presentContents, unrecordedSeed, withSeed } from '../records/record.js';
import type { ScannedSide } from './side.js';
import { carryRawMarks, readBack, unseenTest } from './stores.js';

/** An object of the other side, where a copy of it is wanted. */
export class Incoming {
  constructor(readonly source: object) {}
}

export interface Transfer {
  /** Where the Incoming values are from. */
  from: ScannedSide;
  /** What each object is to hold: this side's own values, and Incoming ones. */
  wanted: Edits;
  /** This side's object for one of the other side, where there is one. */
  counterpartOf(source: object): object | undefined;
  mustRenew(object: object): boolean;
  /** Objects of the other side to copy, even if nothing here is to hold them. */
  spares?: object[];
  /** What the copies of some objects of the other side are to hold, in that side's terms. */
  merged?: Edits;
}

export interface Written {
  /** The new object for each one that was copied or renewed. */
  made: Map<object, object>;
  /** The objects of this side that were renewed. */
  renewed: Set<object>;
  takeBack(): void;
}

export function writeSide(side: ScannedSide, transfer: Transfer): Written {
  const { from, counterpartOf, mustRenew, spares = [], merged } = transfer;
  const wanted = new Map(transfer.wanted);
  const { inspector, live } = side;
  const { types } = inspector;
  const present = new Map<object, Contents>();
  const read = (object: object, recorded = side.recordedContents(object)): Contents => {
    const record = { object, contents: recorded, ignoredKeys: undefined, copiesState: false };
    const contents = unwrapComputed(presentContents(record, inspector, true) ?? record.contents, inspector);
    present.set(object, contents);
    return contents;
  };
  for (const [object, contents] of wanted) if (sameLevel(read(object), contents)) wanted.delete(object);

  const isUnseen = unseenTest(side, from);
  const renewed = new Set<object>();
  // This loop reaches the holders that it adds.
  for (const [object, { type }] of wanted) {
    if (object === side.root || !(mustRenew(object) || type.spec.build || isTemporary(object) || isUnseen(object)))
      continue;
    renewed.add(object);
    for (const holder of side.holdersOf(object)) if (!wanted.has(holder)) wanted.set(holder, read(holder));
  }

  const own = (value: unknown): unknown => (!isObject(value) || renewed.has(value) ? value : new Verbatim(value));
  const contentsFor = (object: object): Contents => {
    let contents = wanted.get(object)!;
    const { type } = present.get(object)!;
    // A store and its plain copy are of one type, but each is written in its own way.
    if (sameType(type, contents.type)) contents = { ...contents, type };
    const entry = live.entryOf(object);
    if (side.scan.settings.hidden)
      contents = withIgnoredOf(object, contents, inspector, entry && live.recordOf(entry).ignoredKeys);
    return {
      ...contents,
      values: contents.values.map((value) => (value instanceof Incoming ? value.source : own(value))),
    };
  };
  const made = new Map<object, object>();
  const writes: Write[] = [];
  let buffers: Map<unknown, unknown> | undefined;
  const newWindows: [view: object, bytes: Uint8Array][] = [];
  const copier = new Frames(types, {
    copies: made,
    sharePlatformData: true,
    onUncopyable: 'share',
    contentsOf(object, type) {
      if (renewed.has(object)) return withSeed(contentsFor(object), unrecordedSeed(object, present.get(object)!));
      let contents = open(object, type);
      const instead = merged?.get(object);
      if (instead) contents = side.scan.settings.hidden ? withIgnoredOf(object, instead, from.inspector) : instead;
      const values = contents.values.map((value) => {
        const counterpart = isObject(value) && counterpartOf(value);
        return counterpart ? own(counterpart) : value;
      });
      const buffer = type.strategy.view && (buffers ??= pairBuffers(from, side)).get(values[0]);
      if (buffer) {
        values[0] = new Verbatim(buffer);
        newWindows.push([object, new Uint8Array(contents.bytes!)]);
      }
      return { ...contents, values };
    },
  });

  for (const object of wanted.keys()) {
    if (renewed.has(object)) continue;
    const contents = contentsFor(object);
    const values = contents.values.map((value) => copier.copy(value));
    const state = (): [unknown] | undefined => {
      const next = lastOf(values);
      if (lastOf(contents.keys) !== STATE || Object.is(next, lastOf(present.get(object)!.values))) return undefined;
      return [carryIgnored(next, lastOf(inspector.whole(object).values), inspector)];
    };
    writes.push({ object, contents: { ...contents, values }, was: present.get(object), state });
  }
  for (const spare of spares) copier.copy(spare);
  copier.writeStates();
  carryRawMarks(made, types);
  for (const [source, bytes] of newWindows) {
    const view = made.get(source)!;
    writes.push({ object: view, contents: { ...read(view, capture(view, inspector)), bytes }, state: () => undefined });
  }

  const earlier = writes.map(({ object, state }): Write => {
    const contents = inspector.whole(object);
    const bytes = present.get(object)!.bytes;
    const hadState = !!state!();
    return {
      object,
      contents: { ...contents, bytes },
      state: () => (hadState ? [lastOf(contents.values)] : undefined),
    };
  });
  // Inner objects first: a setter or a `write` hook may look into what it is given.
  const changed = writeAll(writes.reverse(), types);
  copier.finish();
  reviveAffected(live.root, changed, types);
  if (made.size) readBack(writes, made, new Inspector(types, []));
  return { made, renewed, takeBack: () => reviveAffected(live.root, writeAll(earlier, types, true), types) };
}

/** A record holds a view's window and not its buffer, so a new view finds the buffer's counterpart through the older views. */
function pairBuffers(from: ScannedSide, to: ScannedSide): Map<unknown, unknown> {
  const buffers = new Map<unknown, unknown>();
  const { baseline } = to.scan;
  for (const entry of baseline.hasViews ? baseline.entries : []) {
    if (!entry.contents.type.strategy.view) continue;
    const [source, target] = [from, to].map(
      (side) => unrecordedSeed(side.live.recordOf(entry).object, entry.contents)![0],
    );
    if (!from.knows(source)) buffers.set(source, target);
  }
  return buffers;
}
