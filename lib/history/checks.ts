// The checks of arguments that every history makes.
import { badOption } from '../support/errors.js';
import { checkCount, checkOptions, type Rules } from '../support/options.js';
import type { HistoryOptions, StepOptions } from './types.js';

const STEP_RULES: Rules = {
  label: 'string',
  meta: 'any',
  group: 'string',
  time: 'number',
  within: 'array',
  only: 'array',
  undoable: 'boolean',
};

export function checkLimits(options: HistoryOptions): void {
  checkCount(options.maxSteps, 'maxSteps');
  for (const name of ['maxBytes', 'groupMs'] as const) checkCount(Math.floor(options[name] ?? 0), name);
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
