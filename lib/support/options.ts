import { badOption } from './errors.js';

/** For each option, what it may be: kinds and quoted strings, joined by ' or '. Error messages show the rule as it is. */
export type Rules = Record<string, string>;

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
}

export function checkOptions(options: unknown, rules: Rules, owner: string): void {
  if (kindOf(options) !== 'object') badOption(`${owner}: expected an object of options, got ${kindOf(options)}.`);
  for (const [name, value] of Object.entries(options as object)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name))
      badOption(`${owner} has no option "${name}". Use ${Object.keys(rules).join(', ')}.`);
    const allowed = rules[name].split(' or ');
    const got = typeof value === 'string' && !allowed.includes('string') ? `'${value}'` : kindOf(value);
    if (!allowed.includes(got) && allowed[0] !== 'any')
      badOption(`${owner}: expected ${rules[name]} for "${name}", got ${got}.`);
  }
}

/** Checks a number that must be whole and not negative. */
export function checkCount(value: number | undefined, name: string, mayBeInfinite = true): void {
  if (value === undefined || (value === Infinity && mayBeInfinite)) return;
  if (!Number.isInteger(value) || value < 0)
    badOption(`Expected a whole number from 0 up for "${name}", got ${value}.`);
}
