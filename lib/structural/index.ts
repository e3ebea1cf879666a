export { structuralCopy } from './structural-copy.js';
export { copyInto } from './copy-into.js';
