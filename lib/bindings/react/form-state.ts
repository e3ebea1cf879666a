// The state of a form as an immutable value, and what leads from one such state to the next.
// All of it is pure, so React may work out a state and then drop it.
import type { Path } from '../../support/paths.js';
import { Inspector } from '../../graph/inspector.js';
import { withContents } from '../../copy/copy-with-edits.js';
import { Comparer } from '../../equal/comparer.js';
import { equalUnder } from '../../equal/deep-equal.js';
import type { CompareSettings } from '../../equal/options.js';
import { Lineage } from '../../rows/lineage.js';
import { mergeValues } from '../../merge/values.js';
import { withPresentIgnored } from '../../structural/carry-ignored.js';
import { keepEqualParts } from '../../structural/keep-equal-parts.js';
import { locate, stepToRevert, withValueAt } from '../../settings/places.js';

/** A form whose source never follows its commits must not keep them all. */
const MAX_SAVES = 32;

/** What one `commit` gave, and the baseline that its edits count from. */
interface Save<T> {
  readonly before: T;
  readonly value: T;
}

export interface FormState<T> {
  /** The latest source that differed from the one before it. */
  readonly source: T;
  /** What the edits count from: the source, or what `commit` has given since. */
  readonly baseline: T;
  readonly value: T;
  /** What `commit` has given and the source has not shown yet, oldest first. */
  readonly saves: readonly Save<T>[];
  /** Which objects the edits made from which. It only ever learns, so all states of a form share one. */
  readonly lineage: Lineage;
}

export function firstState<T>(source: T, settings: CompareSettings): FormState<T> {
  return { source, baseline: source, value: source, saves: [], lineage: new Lineage(settings) };
}

/** Gives `state` itself for a source that is equal to the last one. */
export function rebased<T>(state: FormState<T>, source: T, settings: CompareSettings): FormState<T> {
  if (source === state.source) return state;
  const inspector = new Inspector(settings.types, [source, state.source], { remembers: true });
  if (inspector.locating('compare', () => new Comparer(inspector, true).equal(state.source, source))) return state;

  // The answer to an earlier save must not take back a later one that is still under way.
  const { lineage } = state;
  const withSave = (other: T, { before, value }: Save<T>): T => mergeValues(before, value, other, settings, lineage);
  const saves = unanswered(state.saves, source, withSave, settings);
  const latest = saves.reduce(withSave, source);
  const baseline = keepEqualParts(state.baseline, latest, { lineage: new Lineage(settings), inspector });
  return {
    source,
    baseline,
    value: mergeValues(state.baseline, state.value, baseline, settings, lineage),
    saves,
    lineage,
  };
}

/** The saves after the one that `source` answers. A server may add to its answer, so having the edits is enough. */
function unanswered<T>(
  saves: readonly Save<T>[],
  source: T,
  withSave: (source: T, save: Save<T>) => T,
  settings: CompareSettings,
): readonly Save<T>[] {
  const isIn = (save: Save<T>): boolean => equalUnder(settings, withSave(source, save), source);
  const exact = saves.findIndex(({ value }) => equalUnder(settings, value, source));
  let next = (exact < 0 ? saves.findIndex(isIn) : exact) + 1;
  if (!next) return [];
  while (next < saves.length && isIn(saves[next])) next++;
  return saves.slice(next);
}

export function committed<T>(state: FormState<T>): FormState<T> {
  const { value, baseline, saves } = state;
  if (value === baseline) return state;
  return { ...state, baseline: value, saves: [...saves, { before: baseline, value }].slice(-MAX_SAVES) };
}

/** The value without the edits at one place, or without any. Ignored places stay as they are. */
export function reverted<T>(
  { baseline, value, lineage }: FormState<T>,
  path: Path | undefined,
  settings: CompareSettings,
): T {
  const next = path ? revertedAt(baseline, value, path, settings, lineage) : baseline;
  return (
    settings.hidden ? withPresentIgnored(value, next, lineage, settings.inspect([next, value], true)) : next
  ) as T;
}

function revertedAt(before: unknown, after: unknown, path: Path, settings: CompareSettings, lineage: Lineage): unknown {
  const inspector = new Inspector(settings.types, [before, after]);
  return inspector.locating('reset', () => {
    const steps = locate({ before, after }, path, settings, lineage.entityOf);
    const last = stepToRevert(steps, inspector);
    if (!last || Object.is(last.before, last.after)) return after;
    return steps.slice(0, steps.indexOf(last) + 1).reduceRight((inner, { key, holder }) => {
      const earlier = inspector.isData(holder.before) ? inspector.whole(holder.before) : undefined;
      const object = holder.after as object;
      return withContents(object, withValueAt(inspector.whole(object), key, inner, earlier), settings.types);
    }, last.before);
  });
}
