// The options and the members that snapshots, drafts and their hooks have in common.
import type { Rules } from '../support/options.js';
import {
  COMPARE_RULES,
  KEY_RULE,
  type CompareOptions,
  type EqualityOptions,
  type KeyOptions,
} from '../equal/options.js';
import type { Change } from '../diff/change.js';
import { type ChangedValues } from './changed-values.js';
import type { Place } from './place-names.js';
import type { Send } from './save-queue.js';

/**
 * The options of a snapshot or a draft.
 * @example
 * const options: FormOptions = { key: 'id', ignore: ['scrollTop'] };
 */
export interface FormOptions extends CompareOptions, KeyOptions, EqualityOptions {}

export const FORM_RULES: Rules = { ...COMPARE_RULES, key: KEY_RULE, equals: 'function' };

/**
 * What a snapshot and a draft both tell of the edits so far. They go by content, so an edit and its reverse is none.
 * @example
 * const hasNewName = (form: FormStatus<{ name: string }>) => form.isDirty('name');
 */
export interface FormStatus<T> {
  /** Whether the whole value has changed, or one place of it. An event or a boolean as the argument is ignored. */
  isDirty(place?: Place<T> | object | boolean): boolean;
  /** In the form of `diff`. Each `before` is a copy, and each `after` is the live value. */
  changes(): Change[];
  /** Only what changed, for a PATCH request: objects key by key, lists and all else whole, a deleted key as undefined. */
  changedValues(): ChangedValues<T>;
}

/** What a draft and its hooks have for saving to a server. */
export interface Saving<T> {
  /**
   * Gives `send` a copy of the value. What `send` resolves to is the saved value, and undefined means what was sent.
   * That becomes the baseline, and what the user has edited since stays on top of it. If `send` fails, so does `save`,
   * and nothing changes. Saves run one at a time, in order, and each sends the value as it is when its turn comes.
   */
  save(send: Send<T>): Promise<void>;
  readonly isSaving: boolean;
}
