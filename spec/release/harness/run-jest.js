// node run-jest.js WORKERS FILE...: runs specs of the release in the working folder, and writes results.json.
// The release's own jest settings hold, except for those that lead to its source.
import { writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runCLI } from 'jest';

const [maxWorkers, ...files] = process.argv.slice(2);
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const { default: released } = await import(pathToFileURL('jest.config.js'));

const config = {
  ...released,
  rootDir: process.cwd(),
  roots: ['<rootDir>/spec'],
  moduleNameMapper: {},
  resolver: beside('resolver.cjs'),
  setupFilesAfterEnv: [...(released.setupFilesAfterEnv ?? []), beside('absent.cjs')],
};

// jest's command line sets this, and runCLI does not.
process.env.NODE_ENV ??= 'test';
const options = { config: JSON.stringify(config), maxWorkers, runTestsByPath: true, ci: true, _: files };
const { results } = await runCLI(options, [process.cwd()]);

// The details hold the compared values, which may have cycles.
const withoutDetails = (key, value) => (key === 'failureDetails' ? undefined : value);
writeFileSync('results.json', JSON.stringify(results.testResults, withoutDetails));
process.exit(results.success ? 0 : 1);
