import { badOption } from '../support/errors.js';
import { checkCount, checkOptions, type Rules } from '../support/options.js';
import { TYPES_RULE } from '../strategies/spec.js';
import { SELECTOR_RULE } from '../graph/patterns.js';
import { CompareSettings, KEY_RULE } from '../equal/options.js';
import type { HistoryOptions, StepOptions } from './types.js';

const HISTORY_RULES: Rules = {
  types: TYPES_RULE,
  ignore: SELECTOR_RULE,
  key: KEY_RULE,
  maxSteps: 'number',
  maxBytes: 'number',
  groupMs: 'number',
  immutable: 'boolean',
  produce: 'function',
};

const STEP_RULES: Rules = {
  label: 'string',
  meta: 'any',
  group: 'string',
  time: 'number',
  within: 'array',
  only: 'array',
  undoable: 'boolean',
};

export function readHistoryOptions(options: HistoryOptions, owner: string, moreRules?: Rules): CompareSettings {
  const settings = new CompareSettings(options, owner, { ...HISTORY_RULES, ...moreRules }, true);
  checkCount(options.maxSteps, 'maxSteps');
  for (const name of ['maxBytes', 'groupMs'] as const) checkCount(Math.floor(options[name] ?? 0), name);
  return settings;
}

/** For a state that is edited in place. */
export function refuseProducer({ produce }: HistoryOptions): void {
  if (produce) badOption('The option "produce" makes new states, so it needs a history with immutable: true.');
}

export function checkStepOptions(options: StepOptions, method: string): void {
  checkOptions(options, STEP_RULES, method);
  if (Number.isNaN(options.time)) badOption(`${method}: expected milliseconds for "time", got NaN.`);
}

/** A count that is an object is the event of a button that calls the bound method. */
export function countOf(count: unknown): number {
  if (count === undefined || typeof count === 'object') return 1;
  checkCount(count as number, 'count');
  return count as number;
}
