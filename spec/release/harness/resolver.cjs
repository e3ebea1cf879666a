// Keeps a release's specs from its lib/. An entry file, such as lib/react.js, becomes that entry of today's build.
// Any other file there is internal, and is replaced by absent.cjs.
const { basename, dirname, extname, join, resolve, sep } = require('node:path');

const LIB = resolve('lib');
const ABSENT = join(__dirname, 'absent.cjs');

// Development dependencies that a release had and today lacks. left-out.js names the tests that need them.
const DROPPED = ['better-sqlite3'];

module.exports = (request, options) => {
  if (DROPPED.includes(request)) return ABSENT;
  const path = resolve(options.basedir, request);
  if (!request.startsWith('.') || !path.startsWith(LIB + sep)) return options.defaultResolver(request, options);
  if (dirname(path) !== LIB) return ABSENT;
  const entry = basename(path, extname(path));
  return options.defaultResolver(entry === 'index' ? 'truecopy' : `truecopy/${entry}`, options);
};
