export { loadFile, saveFile } from './storage/files.js';
