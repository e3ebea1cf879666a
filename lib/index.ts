export { TruecopyError, type ErrorCode } from './support/errors.js';
export { formatPath, type Path } from './support/paths.js';
export {
  defineType,
  typeSpec,
  type Class,
  type TypeDefinition,
  type TypeOptions,
  type TypeSpec,
} from './strategies/spec.js';
export type { Selector } from './graph/patterns.js';
export { createCopier, deepCopy, type CopyMode, type CopyOptions } from './copy/deep-copy.js';
export type { CompareOptions } from './equal/options.js';
export { deepEqual } from './equal/deep-equal.js';
export type { Change } from './diff/change.js';
export { diff } from './diff/diff.js';
export { applyChanges } from './diff/apply-changes.js';
export { checksum } from './checksum/checksum.js';
export { measure, type Footprint } from './measure/measure.js';
export { structuralCopy } from './structural/structural-copy.js';
export { copyInto } from './structural/copy-into.js';
export { snapshot, type Snapshot } from './settings/snapshot.js';
export { draft, type Draft } from './settings/draft.js';
export type { Observable, Step } from './support/observable.js';
export type { History, HistoryOptions, StepOptions } from './history/types.js';
export { createHistory } from './history/history.js';
export { importHistory, type ImportOptions } from './history/import.js';
