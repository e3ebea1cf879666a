import { hasOwn } from '../support/objects.js';
import { binary } from './binary.js';
import { collections } from './collections.js';
import { errors } from './errors.js';
import { plain } from './plain.js';
import type { Family, Strategy } from './strategy.js';
import { temporalStrategy, values } from './values.js';
import { web } from './web.js';

export const BUILT_INS: Family = { ...plain, ...collections, ...values, ...web, ...errors, ...binary };

export function builtInStrategy(name: string): Strategy | undefined {
  if (hasOwn(BUILT_INS, name)) return BUILT_INS[name];
  return name.startsWith('Temporal.') ? temporalStrategy : undefined;
}
