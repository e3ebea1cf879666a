import { cases } from './cases.js';

await cases[process.argv[2]]();
console.log('done');
