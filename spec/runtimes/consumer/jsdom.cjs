const { runInNewContext } = require('node:vm');
const api = { ...require('truecopy'), lite: require('truecopy/lite') };
const { fixtureCases } = require('../../fixtures/operations.js');

test('the environment is jsdom, with its gaps', () => {
  expect(navigator.userAgent).toMatch('jsdom');
  expect(typeof structuredClone).toBe('undefined');
});

for (const { name, run } of fixtureCases(api, runInNewContext)) test(name, run);
