import type { Path } from '../support/paths.js';
import type { Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import type { CompareSettings } from '../equal/options.js';
import { scan, type Baseline, type Edits, type Entry, type LiveGraph } from '../records/baseline.js';
import { Past } from '../records/past.js';
import { locate, type PlaceStep } from './places.js';

/** One scan of a live graph, and what follows from it. It holds until the next edit. */
export class Scan {
  readonly inspector: Inspector;
  readonly edited: Map<Entry, Contents>;
  #past?: Past;

  constructor(
    readonly baseline: Baseline,
    readonly live: LiveGraph,
    readonly settings: CompareSettings,
    roots = [live.root],
  ) {
    const inspector = (this.inspector = settings.inspect(roots));
    this.edited = inspector.locating('compare', () => scan(baseline.entries, live, inspector));
  }

  /** The same by live object. */
  get edits(): Edits {
    return new Map([...this.edited].map(([entry, contents]) => [this.live.recordOf(entry).object, contents]));
  }

  again(): Scan {
    return new Scan(this.baseline, this.live, this.settings);
  }

  get past(): Past {
    return (this.#past ??= new Past(this.baseline, this.live, this.edited.keys(), this.inspector));
  }

  locate(path: Path): PlaceStep[] {
    const { past, live, inspector } = this;
    const liveOf = (value: unknown): unknown => {
      const entry = past.entryOf(value);
      return entry ? live.recordOf(entry).object : value;
    };
    return inspector.locating('compare', () =>
      locate({ before: past.root, after: live.root }, path, this.settings, liveOf),
    );
  }
}
