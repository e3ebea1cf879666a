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
export type { CompareOptions } from './compare/options.js';
export { deepEqual } from './compare/deep-equal.js';
export type { Change } from './compare/change.js';
export { diff } from './compare/diff.js';
export { applyChanges } from './compare/apply-changes.js';
export { checksum } from './compare/checksum.js';
export { measure, type Footprint } from './compare/measure.js';
export { structuralCopy } from './state/structural-copy.js';
export { copyInto } from './state/copy-into.js';
export { snapshot, type Snapshot } from './state/snapshot.js';
export { draft, type Draft } from './state/draft.js';
export type { Observable, Step } from './state/observable.js';
export type { History, HistoryOptions, StepOptions } from './state/history-types.js';
export { createHistory } from './state/history.js';
export { importHistory, type ImportOptions } from './state/history-import.js';
