export { deepCopy } from './lite/deep-copy.js';
export { deepEqual } from './lite/deep-equal.js';
export { createHistory, type LiteHistory, type LiteHistoryOptions } from './lite/history.js';
