export { TruecopyError, type ErrorCode } from './errors.js';
export { formatPath, type Path } from './paths.js';
export type { Observable, Step } from './observable.js';
export type { DeepPartial } from './objects.js';
export type { Update, Writable } from './writable.js';
