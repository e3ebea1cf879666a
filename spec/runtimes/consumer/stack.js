// Prints the stack of an error from the library, which is loaded as the argument says.
import { createRequire } from 'node:module';

const { deepCopy } =
  process.argv[2] === 'import' ? await import('truecopy') : createRequire(import.meta.url)('truecopy');
try {
  deepCopy({}, { mode: 'none' });
} catch (error) {
  console.log(error.stack);
}
