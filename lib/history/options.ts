import { badOption } from '../support/errors.js';
import type { Rules } from '../support/options.js';
import { TYPES_RULE } from '../strategies/spec.js';
import { SELECTOR_RULE } from '../graph/patterns.js';
import { CompareSettings, KEY_RULE } from '../equal/options.js';
import { checkLimits } from './checks.js';
import type { HistoryOptions } from './types.js';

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

export function readHistoryOptions(options: HistoryOptions, owner: string, moreRules?: Rules): CompareSettings {
  const settings = new CompareSettings(options, owner, { ...HISTORY_RULES, ...moreRules }, true);
  checkLimits(options);
  return settings;
}

/** For a state that is edited in place. */
export function refuseProducer({ produce }: HistoryOptions): void {
  if (produce) badOption('The option "produce" makes new states, so it needs a history with immutable: true.');
}
