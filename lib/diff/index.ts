export type { Change } from './change.js';
export { diff } from './diff.js';
export { applyChanges } from './apply-changes.js';
