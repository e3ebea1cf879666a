export type { Change } from './change.js';
export { diff } from './diff.js';
export { applyChanges } from './apply-changes.js';
export { invertChanges } from './invert-changes.js';
export { toJsonPatch, type JsonPatchOperation } from './json-patch.js';
