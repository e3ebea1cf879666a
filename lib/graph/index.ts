export type { Selector } from './patterns.js';
