export { measure, type Footprint } from './measure.js';
