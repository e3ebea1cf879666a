export { checksum } from './checksum.js';
