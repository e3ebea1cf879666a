// Stands in for a module that today's build does not offer, so that a spec which imports one still loads and its
// other tests count. A test that uses the module fails with a message that left-out.js knows.
const MESSAGE = 'This test uses a module that is absent from the build.';
let isInTest = false;
let wasUsed = false;

beforeEach(() => {
  isInTest = true;
  wasUsed = false;
});

// The test itself may have caught the error, and passed.
afterEach(() => {
  isInTest = false;
  if (wasUsed) throw new Error(MESSAGE);
});

// A spec must get through its loading, so until a test runs every call and every member gives the stand-in again.
function use() {
  if (!isInTest) return standIn;
  wasUsed = true;
  throw new Error(MESSAGE);
}

const standIn = new Proxy(use, {
  get: (target, name) => (typeof name === 'symbol' || name in target ? target[name] : use()),
});

module.exports = new Proxy({}, { get: (_, name) => name === '__esModule' || use() });
