export { produce } from './produce.js';
