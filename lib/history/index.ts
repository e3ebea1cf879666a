export type { History, HistoryOptions, StepOptions } from './types.js';
export { createHistory } from './history.js';
export { importHistory, type ImportOptions } from './import.js';
