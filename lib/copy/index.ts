export { audit, type Finding } from './audit.js';
export { createCopier, deepCopy, type CopyMode, type CopyOptions } from './deep-copy.js';
