// The tests of a release that fail on purpose. Each follows from a change in docs/upgrading.md.
// A test that is listed here and passes, or no longer runs, fails the suite.
export const exceptions = [
  {
    release: 'c5cd59f',
    reason: 'An immutable set of an equal state makes no step. The test sets six equal states, and counts steps.',
    tests: [
      'spec/state/history.spec.js › steps a limit in bytes counts what steps keep alive, and keeps the newest (immutable: true)',
    ],
  },
  {
    release: '7e4d822',
    reason:
      'An immutable update gives its edit an ordinary copy, as programs for c5cd59f expect. Copying reads the state.',
    tests: [
      'spec/history/cost.spec.js › after its first, an immutable update reads only what it edits',
      'spec/history/update.spec.js › an immutable update is refused where it returns a clone, or clones in another function',
    ],
  },
  {
    release: '7e4d822',
    reason: 'reset and restore ignore a boolean, as programs for c5cd59f expect.',
    tests: [
      'spec/settings/places.spec.js › a draft refuses true as a place, and changes nothing',
      'spec/settings/places.spec.js › a snapshot refuses true as a place, and changes nothing',
    ],
  },
  {
    release: '7e4d822',
    reason:
      'A harmless edit never throws for what it returns. Only the source of an edit, which is no longer read, ' +
      'told the empty list of a filter from that of a splice that removes nothing.',
    tests: [
      'spec/history/update.spec.js › what an edit returns (immutable: false) is refused, and changes nothing, where it is a new state: an empty list',
      'spec/history/update.spec.js › what an edit returns (immutable: true) is refused, and changes nothing, where it is a new state: an empty list',
    ],
  },
  {
    release: '7e4d822',
    reason: 'These errors of produce have become results: a returned next state, and an added object that is itself.',
    tests: [
      'spec/structural/produce.spec.js › misuse refuses a new state',
      'spec/structural/produce.spec.js › misuse refuses a filtered list',
      'spec/structural/produce.spec.js › misuse refuses a new number',
      'spec/structural/produce.spec.js › objects that the edit brings in a new object can be edited in its place and through a variable, unless the two clash',
    ],
  },
];
