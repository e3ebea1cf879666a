export type { CompareOptions, EqualityOptions, KeyOptions } from './options.js';
export { deepEqual } from './deep-equal.js';
