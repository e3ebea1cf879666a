// The main entry on an engine that has little more than the language itself.
import { runInNewContext } from 'node:vm';

// Node loads these on first use, and needs the globals below to do so.
void [Headers, ReadableStream, AbortController];
// Blob and File are copied by structuredClone alone, so the table has nothing to ask of them here.
for (const name of ['Buffer', 'TextEncoder', 'TextDecoder', 'structuredClone', 'Blob', 'File']) delete globalThis[name];
delete process.getBuiltinModule;

const api = await import('truecopy');
const { checksums, report } = await import('./report.js');
console.log(JSON.stringify({ ...report(api, runInNewContext), checksums: checksums(api) }));
