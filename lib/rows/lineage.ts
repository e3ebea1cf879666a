// An immutable state has a new object for each edited row. The lineage knows which of them are one row.
import { Refusal } from '../../support/errors.js';
import { entryOf, isObject, type Fields } from '../../support/objects.js';
import type { Contents } from '../../graph/contents.js';
import type { Inspector } from '../../graph/inspector.js';
import { Classifier } from '../../equal/classifier.js';
import type { CompareSettings } from '../../equal/options.js';
import { counterpartIndexes } from '../../graph/counterparts.js';
import { trim } from '../../support/align.js';
import { likePairs } from '../../rows/likeness.js';
import { keyOfRow } from '../../rows/keys.js';
import { matchRows, type Matches } from '../../rows/match-rows.js';
import { Marks, ROW } from '../remote/marks.js';
import { areAlike, nameAcrossLists, trace, type Pair, type RemoteChange } from '../remote/trace.js';
import { contentsIn, inspectBoth } from './states.js';

export class Lineage {
  readonly root = new Marks();
  /** The versions of a row share their marks, which therefore name the row too. */
  readonly rows = new WeakMap<object, Marks>();

  constructor(readonly settings: CompareSettings) {}

  marksOfRow(row: object): Marks {
    return entryOf(this.rows, row, () => new Marks());
  }

  /** Makes each row of `after` a version of its counterpart in `before`. The first pair holds the two states. */
  follow(before: unknown, after: unknown, remote?: RemoteChange, inspector?: Inspector): Pair[] {
    const { settings } = this;
    const shown = inspector ?? inspectBoth(before, after, settings);
    const visible = (object: object): Contents | undefined => contentsIn(shown, object) && shown.visible(object);
    const heirs = new Set<Marks>();
    const inherit = (old: object, row: object, slot: unknown, holder: Marks): Marks => {
      if (slot !== ROW) {
        // A key names an object wherever it stands, though its marks go by place.
        const name = !this.rows.has(row) && nameAcrossLists(row, settings);
        if (name && name === nameAcrossLists(old, settings)) this.rows.set(row, this.marksOfRow(old));
        return entryOf((holder.children ??= new Map()), slot, () => new Marks());
      }
      // One object can be several rows, as in a grid made with `fill`. Each goes its own way.
      const isRepeated = heirs.has(this.marksOfRow(old)) || (old !== row && heirs.size < 8 && isStillHeld(old));
      const marks = isRepeated ? new Marks() : this.marksOfRow(old);
      heirs.add(marks);
      this.rows.set(row, marks);
      return marks;
    };
    let level: unknown[] = [];
    const isStillHeld = (row: object): boolean => level.includes(row);
    return trace(
      [{ before: { state: before }, after: { state: after }, marks: this.root }],
      {
        settings,
        before: visible,
        after: visible,
        match: (a, b) => ((level = b.values), this.match(a, b, shown)),
        succeeds: (a, b) => areAlike(a, b, settings),
        inherit,
        marksOfRow: (row) => this.marksOfRow(row),
      },
      remote,
    );
  }

  /** For each value of `after`, its index in `before`. With `isFollowed`, rows of different lineage are different rows. */
  match(before: Contents, after: Contents, inspector: Inspector, isFollowed?: boolean): Matches {
    const { rows, settings } = this;
    let classifier: Classifier | undefined;
    const contentOf = (row: object): unknown => {
      if (isFollowed && rows.has(row)) return undefined;
      try {
        return (classifier ??= new Classifier(inspector, true, [])).label(row);
      } catch (error) {
        if (error instanceof Refusal) return undefined;
        throw error;
      }
    };
    const mayPair = (a: object, b: object): boolean => !isFollowed || !rows.has(a) || !rows.has(b);
    return counterpartIndexes(after, before, (news, olds) => {
      // A later version of a row stands in as the earlier one, and so matches by identity.
      const [start, oldEnd, , newEnd] = trim(olds.length, news.length, (a, b) => olds[a] === news[b]);
      const known = new Map(olds.slice(start, oldEnd).map((row) => [rows.get(row as object), row]));
      for (let index = start; index < newEnd; index++) {
        const marks = isObject(news[index]) && rows.get(news[index] as object);
        if (marks && known.has(marks)) news[index] = known.get(marks);
      }
      const matches = matchRows(olds, news, { keyOf: settings.keyOf, types: settings.types, contentOf, mayPair });
      if (!isFollowed && start < oldEnd && start < newEnd) matchMovedAndEdited(olds, news, matches, settings);
      return matches;
    });
  }
}

/** A row without a key that was edited and moved at once, as by "bring to front", is known by most of its fields. */
function matchMovedAndEdited(olds: unknown[], news: unknown[], matches: Matches, settings: CompareSettings): void {
  const isKeyless = (row: unknown): boolean => isObject(row) && keyOfRow(row, settings) === undefined;
  const openNews = [...matches.keys()].filter((index) => matches[index] < 0 && isKeyless(news[index]));
  if (!openNews.length) return;
  const taken = new Set(matches);
  const openOlds = [...olds.keys()].filter((index) => !taken.has(index) && isKeyless(olds[index]));
  const [oldRows, newRows] = [openOlds.map((at) => olds[at] as Fields), openNews.map((at) => news[at] as Fields)];
  for (const { oldAt, newAt, share } of likePairs(oldRows, newRows)) {
    // Rows that were made from the same defaults are much alike, but seldom have the same id.
    const isLikely = share > 0.5 && oldRows[oldAt].id === newRows[newAt].id;
    if (isLikely && matches[openNews[newAt]] < 0 && !taken.has(openOlds[oldAt]))
      taken.add((matches[openNews[newAt]] = openOlds[oldAt]));
  }
}
