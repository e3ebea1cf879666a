// The state of a form as an immutable value, and what leads from one such state to the next.
// All of it is pure, so React may work out a state and then drop it.
import type { Path } from '../../support/paths.js';
import { Inspector } from '../../graph/inspector.js';
import { withContents } from '../../copy/copy-with-edits.js';
import { Comparer } from '../../equal/comparer.js';
import { equalUnder } from '../../equal/deep-equal.js';
import type { CompareSettings } from '../../equal/options.js';
import { followAnswer, type Exchange } from '../../rows/answer.js';
import { Lineage } from '../../rows/lineage.js';
import { mergeValues } from '../../merge/values.js';
import { withPresentIgnored } from '../../structural/carry-ignored.js';
import { keepEqualParts } from '../../structural/keep-equal-parts.js';
import { locate, stepToRevert, withValueAt } from '../../settings/places.js';
import { isAnotherRecord, savedValue, showsSent } from '../../settings/saved-value.js';

/** A form whose source never follows its commits must not keep them all. */
const MAX_COMMITS = 32;

/** What one `commit` gave or one `save` sent, and the baseline that its edits count from. */
interface Commit<T> {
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
  readonly commits: readonly Commit<T>[];
  /** Set while `send` runs. A new source then waits: it may show that save, and only the answer tells its rows. */
  readonly sending?: Commit<T> & { readonly hasNewSource?: boolean };
  /** Which objects the edits made from which. It only ever learns, so all states of a form share one. */
  readonly lineage: Lineage;
}

export function firstState<T>(source: T, settings: CompareSettings): FormState<T> {
  return { source, baseline: source, value: source, commits: [], lineage: new Lineage(settings) };
}

/** Gives `state` itself for a source that is equal to the last one. */
export function rebased<T>(state: FormState<T>, source: T, settings: CompareSettings): FormState<T> {
  if (source === state.source) return state;
  const inspector = new Inspector(settings.types, [source, state.source], { remembers: true });
  if (inspector.locating('compare', () => new Comparer(inspector, true).equal(state.source, source))) return state;
  return state.sending
    ? { ...state, source, sending: { ...state.sending, hasNewSource: true } }
    : onto(source, state, settings);
}

function onto<T>(source: T, state: FormState<T>, settings: CompareSettings): FormState<T> {
  // The answer to an earlier commit must not take back a later one that is still under way.
  const { lineage } = state;
  const withCommit = (other: T, { before, value }: Commit<T>): T =>
    mergeValues(before, value, other, settings, lineage);
  const commits = unanswered(state.commits, source, withCommit, settings);
  const latest = commits.reduce(withCommit, source);
  const inspector = new Inspector(settings.types, [latest, state.baseline], { remembers: true });
  const baseline = keepEqualParts(state.baseline, latest, {
    lineage: new Lineage(settings),
    author: 'foreign',
    inspector,
  });
  return {
    source,
    baseline,
    value: mergeValues(state.baseline, state.value, baseline, settings, lineage),
    commits,
    lineage,
  };
}

/** The commits after the one that `source` answers. A server may add to its answer, so having the edits is enough. */
function unanswered<T>(
  commits: readonly Commit<T>[],
  source: T,
  withCommit: (source: T, commit: Commit<T>) => T,
  settings: CompareSettings,
): readonly Commit<T>[] {
  const isIn = (commit: Commit<T>): boolean => equalUnder(settings, withCommit(source, commit), source);
  const exact = commits.findIndex(({ value }) => equalUnder(settings, value, source));
  // Any source has the edits of a commit without edits. It answers that one if it leaves the later edits alone.
  const isUntouched = ({ before, value }: Commit<T>): boolean =>
    equalUnder(settings, withCommit(source, { before, value }), withCommit(value, { before, value: source }));
  const startsEmpty = commits.length > 0 && commits[0].before === commits[0].value;
  const isAnswered = (commit: Commit<T>, index: number): boolean =>
    startsEmpty && !index ? commits.every(isUntouched) : isIn(commit);
  let next = (exact < 0 ? commits.findIndex(isAnswered) : exact) + 1;
  if (!next) return [];
  while (next < commits.length && isIn(commits[next])) next++;
  return commits.slice(next);
}

/** The state after `send` has given its answer. The edits since then stay on top of that. */
export function answered<T>(state: FormState<T>, answer: unknown, settings: CompareSettings): FormState<T> {
  const { source, lineage } = state;
  const { before, value: sent, hasNewSource } = state.sending!;
  const versions = { before, sent, source: hasNewSource ? source : before };
  let saved = savedValue(answer, versions, settings);
  if (isAnotherRecord(versions, saved, settings))
    return onto(source, { ...state, baseline: sent, commits: [] }, settings);

  const follow = (exchange: Exchange): unknown => followAnswer(exchange, lineage, settings);
  follow({ before, sent, answer: saved });
  const sourceBase = showsSent(versions, settings) ? sent : before;
  saved = mergeValues(sourceBase, saved, versions.source, settings, lineage, { joins: 'ids' });
  const copies = new Map<object, object>();
  const whole = new Inspector(settings.types, [sent, saved], { remembers: true });
  const baseline = keepEqualParts(sent, saved, { lineage, author: 'foreign', inspector: whole, copies });
  for (const [object, copy] of copies) lineage.noteVersion(object, copy);
  follow({ before, sent, answer: state.value, isTyped: true });
  const value = mergeValues(sent, state.value, baseline, settings, lineage, { keepsIgnored: true });
  return { source, baseline, value, commits: [], lineage };
}

/** The state after a save that has failed. A source that only shows what was sent is ahead of the server. */
export function unsent<T>(state: FormState<T>, settings: CompareSettings): FormState<T> {
  const { source, sending } = state;
  const isNews = sending?.hasNewSource && !equalUnder(settings, sending.value, source);
  return isNews ? onto(source, state, settings) : { ...state, sending: undefined };
}

export function committed<T>(state: FormState<T>): FormState<T> {
  const { value, baseline, commits } = state;
  if (value === baseline && commits.length) return state;
  return { ...state, baseline: value, commits: [...commits, { before: baseline, value }].slice(-MAX_COMMITS) };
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
