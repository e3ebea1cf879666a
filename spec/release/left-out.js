// Which of a release's tests count. One that never reaches today's build proves nothing about it, so it is
// left out, and is neither a pass nor a failure. A test that fails by a meant change belongs in exceptions.js.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

// The checks in spec/runtimes and spec/browser are not run. They pack the package or need other engines
// and browsers, and today's own suites do that.
const CHECKS = /^spec\/(libraries|scale)\/[^/]+\.check\.js$/;

/** Each is matched against "release/file › title". */
const LEFT_OUT = [
  // The release's own repository: its npm start, its surface list, its pages and its samples.
  /\/spec\/start\.spec\.js/,
  /\/spec\/release\//,
  /\/manual\.spec\.js › (the links of|each export) /,
  /\/format-reader\.spec\.js › (the samples |a reader that follows docs\/format\.md reads \S+\.\w+$)/,
  // These need better-sqlite3, which takes minutes to compile. Later releases have the same example on sql.js.
  /^c5cd59f\/spec\/examples\.spec\.js › sqlite-blob /,
];

/** A test that uses the release's internals is left out too. harness/absent.cjs makes it fail with these words. */
const usesInternals = ({ message }) => message.includes('uses a module that is absent from the build');

const matches = (name) => LEFT_OUT.some((pattern) => pattern.test(name));

export const isLeftOut = (release, test) => matches(`${release}/${test.name}`) || usesInternals(test);

/** The jest specs and the node:test checks to run, less the files that are left out whole. */
export function testFiles(folder, isPicked) {
  const files = readdirSync(join(folder, 'spec'), { recursive: true })
    .map((name) => `spec/${name.replaceAll('\\', '/')}`)
    .filter((file) => !file.includes('/node_modules/') && !matches(`/${file}`) && isPicked(file))
    .sort();
  return {
    specs: files.filter((file) => file.endsWith('.spec.js')),
    checks: files.filter((file) => CHECKS.test(file)),
  };
}
