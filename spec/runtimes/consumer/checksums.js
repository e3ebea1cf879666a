import { runInNewContext } from 'node:vm';
import * as api from 'truecopy';
import { checksums } from './report.js';

console.log(JSON.stringify(checksums(api, runInNewContext)));
