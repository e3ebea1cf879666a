// The library on an engine that has little more than the language itself.
import { runInNewContext } from 'node:vm';

// Node loads these on first use, and needs the globals below to do so.
void [Headers, ReadableStream, AbortController];
// Blob and File are copied by structuredClone alone, so the table has nothing to ask of them here.
const MISSING = ['Buffer', 'TextEncoder', 'TextDecoder', 'atob', 'btoa', 'structuredClone', 'Blob', 'File'];
for (const name of MISSING) delete globalThis[name];
delete process.getBuiltinModule;

const api = {
  ...(await import('truecopy')),
  ...(await import('truecopy/msgpack')),
  lite: await import('truecopy/lite'),
};
const { checksums, report } = await import('./report.js');
console.log(JSON.stringify({ ...report(api, runInNewContext), checksums: checksums(api) }));
