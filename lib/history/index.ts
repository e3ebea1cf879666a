export type { History, HistoryEvent, HistoryOptions, OpenStep, StepOptions } from './types.js';
export { createHistory } from './create.js';
export { importHistory, type ImportOptions } from './import.js';
