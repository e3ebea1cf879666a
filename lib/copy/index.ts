export { createCopier, deepCopy, type CopyMode, type CopyOptions } from './deep-copy.js';
