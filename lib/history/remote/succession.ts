// A remote change may put a new object in the place of an old one, as when a row arrives as JSON.
// The steps still name the old one, and this leads from there to the object that stands for it now.
import { entryOf } from '../../support/objects.js';
import type { Contents } from '../../graph/contents.js';
import { Inspector } from '../../graph/inspector.js';
import { Classifier } from '../../equal/classifier.js';
import type { CompareSettings } from '../../equal/options.js';
import { matchContents } from '../../rows/match-rows.js';
import { Computed } from '../../records/computed.js';
import type { Tracker } from '../../records/tracker.js';
import { Marks } from '../remote/marks.js';
import { areAlike, trace, type RemoteChange } from '../remote/trace.js';

/** The marks of a line of objects that have replaced one another. */
class Line extends Marks {
  /** Set once the line has become part of another. */
  declare joined?: Line;

  constructor(public newest: object) {
    super();
  }
}

export class Succession {
  readonly #lines = new WeakMap<object, Line>();

  constructor(
    private readonly tracker: Tracker,
    private readonly settings: CompareSettings,
  ) {}

  marksOf(object: object): Line | undefined {
    let line = this.#lines.get(object);
    while (line?.joined) line = line.joined;
    return line;
  }

  /** The object that stands for this one. One that is still in the state stands for itself. */
  current(object: object): object {
    const newest = this.marksOf(object)?.newest ?? object;
    return newest === object || this.tracker.wasMet(object) ? object : newest;
  }

  /** Lets `heir` stand for `object` from now on, with the marks of both. */
  join(object: object, heir: object): void {
    const [line, heirs] = [this.#lineOf(object), this.#lineOf(heir)];
    if (line === heirs) return;
    line.joined = heirs;
    heirs.latest = Math.max(heirs.latest, line.latest);
    heirs.bytes ??= line.bytes;
    // The heir came later, and so did its marks.
    for (const name of ['keys', 'cells', 'lists'] as const)
      if (line[name]) heirs[name] = new Map<never, number>([...line[name], ...(heirs[name] ?? [])] as never);
  }

  /** Marks a remote change, given what the edited objects held before it. Those born after the walk `knownUpTo` came with it. */
  mark(edited: Map<object, Contents>, knownUpTo: number, remote: RemoteChange): void {
    const { tracker, settings } = this;
    const recorded = (object: object): Contents | undefined => tracker.recordOf(object)?.contents;
    const isNew = (object: object): boolean => (tracker.recordOf(object)?.born ?? 0) > knownUpTo;
    const hasLeft = (object: object): boolean => !!recorded(object) && !tracker.wasMet(object);
    let classifier: Classifier | undefined;
    const rules = {
      keyOf: settings.keyOf,
      types: settings.types,
      contentOf: (row: object) => recorded(row) && (classifier ??= new Classifier(inspector(), true, [])).label(row),
    };
    // Rows that have left are out of the selector's reach, so their ignored places are known from their records.
    const inspector = (): Inspector => tracker.recall();
    trace(
      [...edited.keys()].map((object) => ({ before: object, after: object, marks: this.#lineOf(object) })),
      {
        settings,
        before: (object) => edited.get(object) ?? (hasLeft(object) ? recorded(object) : undefined),
        after: (object) => (edited.has(object) || isNew(object) ? recorded(object) : undefined),
        match: (before, after) => matchContents(before, after, rules),
        succeeds: (before, after) =>
          before instanceof Computed
            ? after instanceof Computed && before.matches(after.value, new Inspector(settings.types, []))
            : hasLeft(before) && isNew(after) && areAlike(before, after, settings),
        inherit: (before, after) => {
          const line = this.#lineOf(before);
          this.#lines.set((line.newest = after), line);
          return line;
        },
        marksOfRow: (row) => this.#lineOf(row),
      },
      remote,
    );
  }

  #lineOf(object: object): Line {
    return this.marksOf(object) ?? entryOf(this.#lines, object, () => new Line(object));
  }
}
