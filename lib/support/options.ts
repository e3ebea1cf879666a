import { badOption } from './errors.js';
import { hasOwn, type Fields } from './objects.js';

/** For each option, what it may be: kinds and quoted strings, joined by ' or '. Error messages show the rule as it is. */
export type Rules = Record<string, string>;

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
}

export function checkOptions(options: unknown, rules: Rules, owner: string): void {
  if (kindOf(options) !== 'object') badOption(`${owner}: expected an object of options, got ${kindOf(options)}.`);
  for (const name of Object.keys(options as Fields)) {
    const value = (options as Fields)[name];
    if (value === undefined) continue;
    if (!hasOwn(rules, name)) badOption(`${owner} has no option "${name}". Use ${Object.keys(rules).join(', ')}.`);
    const rule = rules[name];
    if (rule === typeof value && rule !== 'object') continue;
    const allowed = rule.split(' or ');
    const got = typeof value === 'string' && !allowed.includes('string') ? `'${value}'` : kindOf(value);
    if (rule !== 'any' && !allowed.includes(got)) badOption(`${owner}: expected ${rule} for "${name}", got ${got}.`);
  }
}

/** Checks a number that must be whole and not negative. */
export function checkCount(value: number | undefined, name: string, mayBeInfinite = true): void {
  if (value === undefined || (value === Infinity && mayBeInfinite)) return;
  if (!Number.isInteger(value) || value < 0)
    badOption(`Expected a whole number from 0 up for "${name}", got ${value}.`);
}
