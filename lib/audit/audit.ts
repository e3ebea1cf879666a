import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { Path } from '../support/paths.js';
import { isImmutable } from '../strategies/lookup.js';
import { readDefinitions, TYPES_RULE, type TypeOptions } from '../strategies/spec.js';
import { isAngularSignal } from '../interop/unwritable.js';
import { keyAt, NO_KEY } from '../graph/contents.js';
import { Inspector, tryOpening } from '../graph/inspector.js';
import { fullLookup } from '../graph/lookups.js';
import { CHECKS, type Visit } from './checks.js';

/**
 * One thing that `audit` found.
 * @example
 * const findings: Finding[] = audit({ volume: 3 });
 */
export interface Finding {
  /** The first place of each class and cause. */
  path: Path;
  /** The cause and the way out. */
  message: string;
}

const ANGULAR_SIGNAL =
  'An Angular signal is a function, so a copy or a draft shares it, and an undo does not see its value. Pass its value instead, and write the result back with set.';

/**
 * Everything in `value` that a copy, an undo or storage could get wrong without a spec. Empty for ordinary data.
 * It reads the source of classes, so run it in a test or a development build.
 * @example
 * class Counter {
 *   count = 0;
 *   onClick = () => this.count++;
 * }
 * audit({ counter: new Counter() }).map(({ path }) => path); // [['counter']]
 */
export function audit(value: unknown, options: TypeOptions = {}): Finding[] {
  checkOptions(options, { types: TYPES_RULE }, 'audit');
  const types = fullLookup(readDefinitions(options.types));
  const inspector = new Inspector(types, [value]);
  const findings: Finding[] = [];
  /** For each check, the prototypes that it has reported. */
  const reported = new Map<unknown, Set<unknown>>();
  const visits = new Map<object, Visit>();
  const meet = (object: unknown, holder?: Visit, key?: unknown): void => {
    if (isAngularSignal(object) && !findings.some(({ message }) => message === ANGULAR_SIGNAL))
      findings.push({
        path: holder ? [...pathOf(holder), ...(key === NO_KEY ? [] : [key])] : [],
        message: ANGULAR_SIGNAL,
      });
    if (!isObject(object) || visits.has(object)) return;
    const depth = holder ? holder.depth + 1 : 0;
    checkSize(visits.set(object, { object, type: types.of(object), holder, key, depth }).size, depth);
  };

  meet(value);
  for (const visit of visits.values()) {
    const { object, type } = visit;
    if (isImmutable(type) || (type.opaque && type.opaque !== 'private')) continue;
    const contents = tryOpening(object, types, () => inspector.whole(object));
    for (const check of CHECKS) {
      const prototypes = entryOf(reported, check, () => new Set());
      const message = !prototypes.has(Object.getPrototypeOf(object)) && check(visit);
      if (!message) continue;
      prototypes.add(Object.getPrototypeOf(object));
      findings.push({ path: pathOf(visit), message });
    }
    contents?.values.forEach((part, index) => meet(part, visit, keyAt(contents, index)));
  }
  return findings;
}

function pathOf(last: Visit): Path {
  const path: unknown[] = [];
  for (let visit = last; visit.holder; visit = visit.holder) if (visit.key !== NO_KEY) path.push(visit.key);
  return path.reverse();
}
