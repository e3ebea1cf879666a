// The state of a form as an immutable value, and what leads from one such state to the next.
// All of it is pure, so React may work out a state and then drop it.
import type { Path } from '../../support/paths.js';
import { rebuild } from '../../graph/rebuild.js';
import { Inspector } from '../../graph/inspector.js';
import { Comparer } from '../../equal/comparer.js';
import { equalUnder } from '../../equal/deep-equal.js';
import type { CompareSettings } from '../../equal/options.js';
import { mergeValues } from '../../diff/merge-values.js';
import { carryIgnored } from '../../records/displaced.js';
import { shareEqualParts } from '../../structural/structural-copy.js';
import { locate, stepToRevert, withValueAt } from '../../settings/places.js';

/** A form whose source never follows its commits must not keep them all. */
const MAX_SAVES = 32;

export interface FormState<T> {
  /** The latest source that differed from the one before it. */
  readonly source: T;
  /** What the edits count from: the source, or what `commit` has given since. */
  readonly baseline: T;
  readonly value: T;
  /** What `commit` has given and the source has not shown yet, oldest first. */
  readonly saves: readonly T[];
}

export function firstState<T>(source: T): FormState<T> {
  return { source, baseline: source, value: source, saves: [] };
}

/** Gives `state` itself for a source that is equal to the last one. */
export function rebased<T>(state: FormState<T>, source: T, settings: CompareSettings): FormState<T> {
  const { types, keyOf } = settings;
  if (source === state.source) return state;
  const inspector = new Inspector(types, [source, state.source]);
  if (inspector.locating('compare', () => new Comparer(inspector, true).equal(state.source, source))) return state;

  // The answer to an earlier save must not take back a later one that is still under way.
  const answered = state.saves.map((saved) => equalUnder(settings, saved, source)).indexOf(true);
  const saves = answered < 0 ? [] : state.saves.slice(answered + 1);
  const latest = saves.length ? mergeValues(state.saves[answered], state.baseline, source, settings) : source;
  const baseline = shareEqualParts(latest, state.baseline, types, keyOf);
  return { source, baseline, value: mergeValues(state.baseline, state.value, baseline, settings), saves };
}

export function committed<T>(state: FormState<T>): FormState<T> {
  const { value, baseline, saves } = state;
  return value === baseline ? state : { ...state, baseline: value, saves: [...saves, value].slice(-MAX_SAVES) };
}

/** The value without the edits at one place, or without any. Ignored places stay as they are. */
export function reverted<T>({ baseline, value }: FormState<T>, path: Path | undefined, settings: CompareSettings): T {
  const next = path ? revertedAt(baseline, value, path, settings) : baseline;
  return settings.hidden ? (carryIgnored(next, value, settings.inspect([next, value], true)) as T) : (next as T);
}

function revertedAt(before: unknown, after: unknown, path: Path, settings: CompareSettings): unknown {
  const inspector = new Inspector(settings.types, [before, after]);
  return inspector.locating('reset', () => {
    const steps = locate({ before, after }, path, settings);
    const last = stepToRevert(steps, inspector);
    if (!last || Object.is(last.before, last.after)) return after;
    return steps.slice(0, steps.indexOf(last) + 1).reduceRight((inner, { key, holder }) => {
      const earlier = inspector.isData(holder.before) ? inspector.whole(holder.before) : undefined;
      return rebuild(withValueAt(inspector.whole(holder.after as object), key, inner, earlier));
    }, last.before);
  });
}
