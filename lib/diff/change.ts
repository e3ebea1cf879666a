import type { Path } from '../support/paths.js';

/**
 * One step from a value to another. Changes come in order of application.
 * `before` and `after` are the values inside the arguments of `diff`, not copies.
 * @example
 * const change: Change = { op: 'replace', path: ['user', 'name'], before: 'Ada', after: 'Grace' };
 */
export interface Change {
  op: 'add' | 'remove' | 'replace';
  path: Path;
  before?: unknown;
  after?: unknown;
  /**
   * Objects in `after` that were there before, such as a parent, each with its path at this step.
   * `applyChanges` puts the target's own in their place. Present only where there are any.
   */
  links?: ReadonlyArray<readonly [object, Path]>;
}
