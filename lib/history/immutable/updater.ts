// An immutable `update` is a function from a state and an edit to the next state. There are three:
// update-copy.ts gives the edit an ordinary copy, update-drafts.ts gives it drafts, and the user may bring one.
import type { CompareSettings } from '../../equal/options.js';
import { runEdit } from '../../support/edit-function.js';
import type { Producer } from '../types.js';
import type { RefCounts } from './ref-counts.js';

export type EditFunction = (state: never) => unknown;

export interface UpdateContext {
  settings: CompareSettings;
  refCounts: RefCounts;
  /** Says which new object is the edited version of an old one. The history has to guess the others. */
  noteVersion(old: object, next: object): void;
}

export type Updater = (state: unknown, edit: EditFunction, context: UpdateContext) => unknown;

export function chooseUpdater(produce: Producer | undefined, fallback: Updater): Updater {
  return produce ? (state, edit) => produce(state, (value) => runEdit(edit, value as never)) : fallback;
}
