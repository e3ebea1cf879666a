import { hasOwn } from '../support/objects.js';
import { CORE_TABLE } from './core-table.js';
import { platform } from './platform.js';
import type { Family, Strategy } from './strategy.js';
import { temporalStrategy } from './temporal.js';

export const BUILT_INS: Family = { ...CORE_TABLE, ...platform };

export function builtInStrategy(name: string): Strategy | undefined {
  if (hasOwn(BUILT_INS, name)) return BUILT_INS[name];
  return name.startsWith('Temporal.') ? temporalStrategy : undefined;
}
