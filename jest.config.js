export default {
  testMatch: ['<rootDir>/spec/**/*.spec.js'],
  testTimeout: 300_000,
  maxWorkers: '100%',
  // Looking up a global is slow in jest's sandbox, so the common ones are passed to each module.
  sandboxInjectedGlobals:
    'Object Array Map Set WeakMap Reflect Symbol Math Number String JSON ArrayBuffer Uint8Array'.split(' '),
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }],
    '\\.js$': ['@swc/jest', { jsc: { target: 'es2022' } }],
  },
  // Specs run on the source. Child processes and spec/runtimes run on the build.
  moduleNameMapper: {
    '^truecopy$': '<rootDir>/lib/index.ts',
    '^truecopy/lite/react$': '<rootDir>/lib/lite-react.ts',
    '^truecopy/(\\w+)$': '<rootDir>/lib/$1.ts',
    '^(\\.\\.?/.*)\\.js$': '$1',
  },
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
  roots: ['<rootDir>/lib', '<rootDir>/spec'],
  modulePathIgnorePatterns: ['<rootDir>/spec/runtimes/engines/'],
};
