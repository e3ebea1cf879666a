// Names the objects of three immutable values for a merge. Such values often hold one constant in many places,
// so a node stands for the three objects that one place has, and not for one object wherever it is.
//
//   base    { a: EMPTY, b: EMPTY }
//   winner  { a: ['x'], b: EMPTY }
//   loser   { a: EMPTY, b: ['y'] }
//
// That makes the nodes (EMPTY, ['x'], EMPTY) and (EMPTY, EMPTY, ['y']). Places with the same three objects have one
// node, which keeps sharing and ends cycles. An object that neither side has touched is its own node.
import { checkSize } from '../support/limits.js';
import { entryOf } from '../support/objects.js';
import { mapObjects, type Contents } from '../graph/contents.js';
import { contentsIn, type Inspector } from '../graph/inspector.js';
import { reach } from '../graph/reach.js';
import { ROW, slotOf } from '../graph/slots.js';
import { Entities } from '../rows/entity.js';
import type { Lineage, Author } from '../rows/lineage.js';
import type { PairedLevel, VersionFinder } from '../rows/versions.js';
import type { Graph } from './edges.js';
import type { Side, Versions } from './versions.js';

export const SIDES = ['winner', 'loser'] as const;

export class Node {
  /** Each version's contents, with nodes for objects. */
  readonly levels: Partial<Record<Side | 'base', Contents>> = {};
  /** Whether any place that has it is a row. */
  isRow = false;
  /** The sides that still have the base's own object in such a place. */
  readonly keptBy = new Set<Side>();

  /** A side that has removed the node counts as having the base's object. A new node has no base. */
  constructor(
    readonly objects: { base?: object } & Record<Side, object>,
    /** The first place that has it. */
    readonly holder?: Node,
    readonly slot?: unknown,
  ) {}
}

/** What one side has made of the base. */
interface SideChanges {
  finder: VersionFinder;
  /** The later version of each object that is known apart from its place: a row, one with a key, or a moved one. */
  successors: Map<object, object>;
  /** The objects of the base that this side has taken out of their place, with all that they hold. */
  departed: Set<object>;
  /** The nodes by this side's objects, and those of them that this side has taken out of a holder that stays. */
  nodes: Map<object, Node>;
  displaced: Map<object, Node>;
}

export interface NodeOptions {
  lineage: Lineage;
  /** It must remember, and have the three values as its roots. */
  inspector: Inspector;
  authors: Record<Side, Author>;
}

export class Nodes implements Versions {
  readonly root: Node;
  /** Those that have a base. Holders come before what they hold. */
  readonly old: Node[];
  readonly editedByLoser: Node[];
  readonly entities: Entities;
  readonly inspector: Inspector;
  readonly #lineage: Lineage;
  readonly #changes: Record<Side, SideChanges>;
  readonly #byBase = new Map<object, Node[]>();
  /** The new nodes by their objects, and the side that brings each in. */
  readonly #new = new Map<object, Node>();
  readonly #bringers = new Map<object, Side>();
  /** The versions of the rows and of the objects with keys that a side has changed. Any place means the same by them. */
  readonly #named = new Set<object>();
  /** The copies by which a side has ended the sharing of an object. They get none of the other side's edits of it. */
  readonly #unshared = new Set<object>();
  readonly #cyclic = new Map<object, boolean>();

  constructor(base: unknown, winner: unknown, loser: unknown, { lineage, inspector, authors }: NodeOptions) {
    const boxes = { base: { state: base }, winner: { state: winner }, loser: { state: loser } };
    this.inspector = inspector;
    this.#lineage = lineage;
    this.entities = new Entities(inspector, lineage.keys);
    const changeOf = (side: Side): SideChanges =>
      this.#readChange(
        lineage.follow(boxes.base, boxes[side], { inspector, author: authors[side], entersIgnored: true }),
      );
    this.#changes = { winner: changeOf('winner'), loser: changeOf('loser') };

    // What a side has put into a place can only be named once all that it has taken out is known.
    const pairedLevels = new Map<Node, Record<Side, PairedLevel> | undefined>();
    do {
      for (const { nodes, displaced } of Object.values(this.#changes))
        for (const map of [nodes, displaced]) map.clear();
      for (const map of [pairedLevels, this.#byBase]) map.clear();
      this.old = [];
      this.root = this.#nodeFor(boxes);
      for (const node of this.old) pairedLevels.set(node, this.#nameBase(node));
    } while (this.#findUnshared());
    for (const [node, paired] of pairedLevels)
      for (const side of SIDES) if (paired) this.#nameSide(node, side, paired[side]);
    for (const [object, node] of this.#new) {
      const side = this.#bringers.get(node)!;
      node.levels.winner = node.levels.loser = mapObjects(this.read(object)!, (one) => this.#arrival(one, side));
    }
    this.editedByLoser = this.old.filter(({ objects, levels }) => levels.base && objects.loser !== objects.base);
  }

  readonly base: Graph = (node) => (node instanceof Node ? node.levels.base : this.read(node));
  readonly winner: Graph = (node) => (node instanceof Node ? node.levels.winner : this.read(node));
  readonly loser: Graph = (node) => (node instanceof Node ? node.levels.loser : this.read(node));
  readonly objectOf = (node: object, side: Side = 'winner'): object =>
    node instanceof Node ? node.objects[side] : node;
  readonly isBroughtIn = (node: object): boolean => this.#bringers.get(node) === 'loser';

  /** A view's bytes are merged in its buffer too. */
  elementSizeOf(node: object): number | undefined {
    const { objects, holder } = node as Node;
    const view = objects.winner instanceof ArrayBuffer ? holder!.objects.winner : objects.winner;
    return (view as Uint8Array).BYTES_PER_ELEMENT;
  }

  read(object: object): Contents | undefined {
    return contentsIn(this.inspector, object);
  }

  #readChange(finder: VersionFinder): SideChanges {
    const successors = new Map<object, object>();
    for (const { before, after, slot, hasMoved } of finder.pairs) {
      const isNamed = slot === ROW || this.entities.sameKey(before, after);
      if (isNamed) this.#named.add(before).add(after);
      if (slot === ROW || hasMoved || (isNamed && !successors.has(before))) successors.set(before, after);
    }
    const departed = new Set(finder.straysOf('before').map(({ object }) => object));
    return { finder, successors, departed, nodes: new Map(), displaced: new Map() };
  }

  #nodeFor(objects: Required<Node['objects']>, holder?: Node, slot?: unknown): Node {
    const known = entryOf(this.#byBase, objects.base, () => []);
    let node = known.find((other) => SIDES.every((side) => other.objects[side] === objects[side]));
    if (!node) {
      known.push((node = new Node(objects, holder, slot)));
      checkSize(this.old.push(node));
      for (const side of SIDES) entryOf(this.#changes[side].nodes, objects[side], () => node!);
    }
    node.isRow ||= slot === ROW;
    return node;
  }

  /** Makes the nodes for what the base's object holds. Undefined where there is nothing to look into. */
  #nameBase(node: Node): Record<Side, PairedLevel> | undefined {
    const [winner, loser] = SIDES.map((side) => this.#pairedLevel(node, side));
    if (!winner || !loser) return undefined;
    const base = winner.before;
    const inPlace = { winner: valuesByOrigin(winner), loser: valuesByOrigin(loser) };
    node.levels.base = mapObjects(base, (object, index) => {
      let [winnersVersion, losersVersion] = SIDES.map((side) => {
        const { departed, successors } = this.#changes[side];
        // A holder that a side has removed still shows its rows, although one may have moved out and changed.
        const isRemoved = node.objects[side] === node.objects.base && departed.has(node.objects.base);
        return (isRemoved ? undefined : inPlace[side][index]) ?? successors.get(object) ?? object;
      });
      if (this.#unshared.has(winnersVersion)) losersVersion = object;
      else if (this.#unshared.has(losersVersion)) winnersVersion = object;
      const hasDeparted = SIDES.some((side) => this.#changes[side].departed.has(object));
      if (winnersVersion === object && losersVersion === object && !hasDeparted) return object;
      const child = this.#nodeFor(
        { base: object, winner: winnersVersion, loser: losersVersion },
        node,
        slotOf(base, index),
      );
      for (const side of SIDES) {
        if (!inPlace[side][index]) this.#changes[side].displaced.set(child.objects[side], child);
        const isHolderThere = node.objects[side] !== node.objects.base || node.keptBy.has(side);
        if (isHolderThere && inPlace[side][index] === object) child.keptBy.add(side);
      }
      return child;
    });
    return { winner, loser };
  }

  /** Finds where one side has edited an object in several places at once, and the other has replaced it in only some. */
  #findUnshared(): boolean {
    const { size } = this.#unshared;
    for (const [base, nodes] of this.#byBase) {
      if (nodes.length < 2 || this.#named.has(base)) continue;
      for (const [side, other] of [SIDES, [...SIDES].reverse()]) {
        const edits = new Set(nodes.filter((node) => node.keptBy.has(side)).map(({ objects }) => objects[other]));
        edits.delete(base);
        for (const { objects } of nodes) {
          const isCopy = objects[side] !== base && objects[side] !== objects[other];
          if (isCopy && edits.has(objects[other])) this.#unshared.add(objects[side]);
        }
      }
    }
    return this.#unshared.size > size;
  }

  #nameSide({ objects, levels }: Node, side: Side, { after, origins }: PairedLevel): void {
    const nodeOf = (object: object, index: number): unknown =>
      origins[index] < 0 ? this.#arrival(object, side) : levels.base!.values[origins[index]];
    levels[side] = objects[side] === objects.base ? levels.base : mapObjects(after, nodeOf);
  }

  #pairedLevel({ objects, holder }: Node, side: Side): PairedLevel | undefined {
    if (objects[side] === objects.base) {
      const contents = this.read(objects.base);
      return contents && { before: contents, after: contents, origins: [...contents.values.keys()] };
    }
    const { finder, successors } = this.#changes[side];
    const { level } = finder.find(objects.base!, objects[side])!;
    // Where `selected` goes from one row to another, the second is no version of the first.
    const isRepointed = (old: object, next: object): boolean =>
      (this.#named.has(old) || this.#named.has(next)) &&
      successors.get(old) !== next &&
      !this.#lineage.isOneLine(old, next) &&
      !this.entities.sameKey(old, next);
    const origins = level?.origins.map((origin, index) => {
      const [old, next] = [level.before.values[origin] as object, level.after.values[index] as object];
      const isField = !!holder && slotOf(level.after, index) !== ROW;
      return origin >= 0 && old !== next && isField && isRepointed(old, next) ? -1 : origin;
    });
    return level && { ...level, origins: origins! };
  }

  /** The node for an object that a side has put into a place. A constant gets no edit that it had in another place. */
  #arrival(object: object, side: Side): object {
    const { nodes, displaced, departed } = this.#changes[side];
    const known = displaced.get(object) ?? nodes.get(object);
    if (known) {
      const { base, winner, loser } = known.objects;
      const hasMoved = displaced.has(object) || (base !== object && departed.has(base!));
      if (hasMoved || winner === loser || this.#named.has(object) || this.#isInCycle(object)) return known;
    }
    if (!this.read(object)) return object;
    return entryOf(this.#new, object, () => {
      const node = new Node({ winner: object, loser: object });
      checkSize(this.#bringers.set(node, side).size);
      return node;
    });
  }

  /** As the parent of a new child is. */
  #isInCycle(object: object): boolean {
    const valuesOf = (holder: object): unknown[] | undefined => this.read(holder)?.values;
    return entryOf(this.#cyclic, object, () => reach(valuesOf(object) ?? [], valuesOf).has(object));
  }
}

/** The values of `after`, each at the index of its origin. */
function valuesByOrigin({ before, after, origins }: PairedLevel): (object | undefined)[] {
  const values = new Array<unknown>(before.values.length);
  origins.forEach((origin, index) => origin < 0 || (values[origin] = after.values[index]));
  return values as object[];
}
