// An immutable value has a new object for each edited one. A lineage remembers which objects are versions of one
// entity, by giving them one line. After `rows = rows.map(rename)`, the renamed row has the line of the old one.
import { trim } from '../support/align.js';
import { entryOf } from '../support/objects.js';
import type { Contents } from '../graph/contents.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import { contentsIn, type Inspector } from '../graph/inspector.js';
import { ROW } from '../graph/slots.js';
import { Entities } from './entity.js';
import type { KeyRules } from './keys.js';
import { matchRows, type Matches, type RowRules } from './match-rows.js';
import { VersionFinder, type VersionPair, type Time } from './versions.js';

/**
 * Where the later value is from, which says how far a guess may go.
 * - 'reducer': the user's own step. It has no way to edit a row but to replace it, so a position is enough.
 * - 'edit': the user's edits, whose versions have been noted.
 * - 'foreign': a server or another user.
 * - 'followed': changes that have each been followed already. Nothing is left to guess about rows.
 */
export type Author = 'reducer' | 'edit' | 'foreign' | 'followed';

/** A state in a box of its own, so that replacing it is an edit like any other. */
export interface Box {
  state: unknown;
}

export interface FollowOptions {
  author: Author;
  inspector: Inspector;
  /** Whether to go into the ignored places too. They still tell no rows apart. */
  entersIgnored?: boolean;
}

/** A line is an empty object, on which its user may keep notes. */
export class Lineage<Line extends object = object> {
  readonly #lines = new WeakMap<object, Line>();

  constructor(readonly keys: KeyRules) {}

  find(object: object): Line | undefined {
    return this.#lines.get(object);
  }

  lineOf(object: object): Line {
    return entryOf(this.#lines, object, () => ({}) as Line);
  }

  noteVersion(old: object, next: object): void {
    this.#lines.set(next, this.lineOf(old));
  }

  /** The same for all versions of one object. */
  readonly entityOf = (value: unknown): unknown => this.find(value as object) ?? value;

  isOneLine(a: object, b: object): boolean {
    return this.entityOf(a) === this.entityOf(b);
  }

  /** Pairs the objects of two states, and gives each row of `after` the line of its earlier version. */
  follow(before: Box, after: Box, options: FollowOptions): VersionFinder {
    // In `{ rows: [form], form: blank }` the form has moved, so the blank one is no version of it.
    const moved = new Set<unknown>();
    let finder: VersionFinder;
    do finder = this.#findVersions({ before, after }, moved, options);
    while (this.#findMoved(finder, moved));
    if (options.author !== 'followed') this.#passOnLines(finder.pairs);
    return finder;
  }

  #findVersions(start: Record<Time, Box>, moved: Set<unknown>, options: FollowOptions): VersionFinder {
    const { author, inspector, entersIgnored } = options;
    const entities = new Entities(inspector, this.keys);
    const isForeign = author === 'foreign' || author === 'followed';
    const hasMoved = (object: object): boolean => moved.has(this.entityOf(object));
    return new VersionFinder([start], {
      entities,
      contentsOf: (object) => contentsIn(inspector, object) && inspector[entersIgnored ? 'whole' : 'visible'](object),
      match: (pair, was, now) => this.#match(was, now, this.#rowRules(pair, author, entities)),
      succeeds: (old, next) => {
        if (old === start.before.state && next === start.after.state && entities.sameRoot(old, next)) return true;
        if (this.isOneLine(old, next)) return true;
        return !hasMoved(old) && !hasMoved(next) && entities.sameEntity(old, next, isForeign);
      },
      lineOf: (object) => this.find(object),
      isForeign,
    });
  }

  #rowRules({ before, after }: VersionPair, author: Author, entities: Entities): RowRules {
    const isListKept = this.isOneLine(before, after);
    const rules = entities.rowRules(isListKept);
    if (author === 'reducer') {
      const mayPair = isListKept ? rules.mayPair : (a: object, b: object): boolean => entities.sameEntity(a, b);
      return { ...rules, mayPair, findsMovedEdits: true };
    }
    if (author !== 'followed') return rules;
    return {
      ...rules,
      contentOf: (row) => (this.find(row) ? undefined : entities.label(row)),
      mayPair: (a, b) => !(this.find(a) && this.find(b)) && entities.sameEntity(a, b),
    };
  }

  #match(before: Contents, after: Contents, rules: RowRules): Matches {
    return counterpartIndexes(after, before, (news, olds) => {
      // A later version of a row stands in as the earlier one, and so matches by identity.
      const [start, oldEnd, , newEnd] = trim(olds.length, news.length, (a, b) => olds[a] === news[b]);
      const byLine = new Map(olds.slice(start, oldEnd).map((row) => [this.find(row as object), row]));
      for (let index = start; index < newEnd; index++) {
        const line = this.find(news[index] as object);
        if (line && byLine.has(line)) news[index] = byLine.get(line);
      }
      return matchRows(olds, news, rules);
    });
  }

  /** Adds the objects that were paired by their place, although they stand elsewhere at the other time. */
  #findMoved(finder: VersionFinder, moved: Set<unknown>): boolean {
    const guesses = finder.pairs.filter(({ holder, before, after }) => holder && !this.isOneLine(before, after));
    if (!guesses.length) return false;
    const { size } = moved;
    for (const [time, otherTime] of [
      ['before', 'after'],
      ['after', 'before'],
    ] as const) {
      const elsewhere = new Set(guesses.map((pair) => this.entityOf(pair[otherTime])));
      for (const { object } of finder.straysOf(otherTime)) elsewhere.add(this.entityOf(object));
      for (const pair of guesses) if (elsewhere.has(this.entityOf(pair[time]))) moved.add(this.entityOf(pair[time]));
    }
    return moved.size > size;
  }

  #passOnLines(pairs: VersionPair[]): void {
    const passedOn = new Set<Line>();
    const heldBy = new Map<VersionPair, Set<unknown>>();
    for (const { before, after, holder, slot } of pairs) {
      if (slot !== ROW) continue;
      // One object can be several rows, as in a grid made with `fill`. Each goes its own way.
      const held = holder && entryOf(heldBy, holder, () => new Set(holder.level!.after.values));
      const line = this.lineOf(before);
      this.#lines.set(after, passedOn.has(line) || held?.has(before) ? ({} as Line) : line);
      passedOn.add(line);
    }
  }
}
