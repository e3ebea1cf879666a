export { audit, type Finding } from './audit.js';
