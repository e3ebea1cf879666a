import { isObject } from '../../support/objects.js';
import type { Path } from '../../support/paths.js';
import { contentsIn } from '../../graph/inspector.js';
import { reach } from '../../graph/reach.js';
import type { CompareSettings } from '../../equal/options.js';
import type { Change } from '../../diff/change.js';
import { diffUnder } from '../../diff/diff.js';
import { StateInspector } from './states.js';

/**
 * The diff of two states that share objects among their places. A mirror need not share them in the same way,
 * so a shared object is never edited: each place where one comes or goes is replaced, whatever its content.
 */
export function diffSharing(before: unknown, after: unknown, settings: CompareSettings): Change[] {
  const inspector = new StateInspector(settings.types, []);
  const [wasShared, isShared] = [before, after].map((state) => {
    const [held, shared] = [new Set<unknown>(), new Set<unknown>()];
    reach([state], (object) => {
      const values = contentsIn(inspector, object)?.values;
      for (const value of values ?? []) if (inspector.isMutable(value)) (held.has(value) ? shared : held).add(value);
      return values;
    });
    shared.delete(state);
    return shared;
  });
  const equals = (a: unknown, b: unknown, path: Path): false | undefined =>
    path.length && a !== b && isObject(a) && (wasShared.has(a) || isShared.has(b)) ? false : undefined;
  return diffUnder(Object.assign(Object.create(settings), { equals }), before, after);
}
