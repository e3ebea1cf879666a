import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// The part of the floor in docs/platforms.md that `lib` in tsconfig.json cannot hold.
const BEYOND_THE_FLOOR = {
  // Node's types declare it for every `lib`.
  'CallExpression[callee.property.name="at"][arguments.length=1]': 'Safari 15.0 has no at(). Use lastOf or an index.',
  'Literal[regex.pattern=/\\(\\?</]': 'Safari 15 has no lookbehind, and Hermes no named groups.',
  'Literal[regex.flags=/[dv]/]': 'Hermes has neither the d flag nor the v flag.',
  StaticBlock: 'Safari 15 has no static blocks.',
};

const holdsTheFloor = {
  files: ['lib/**'],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...Object.entries(BEYOND_THE_FLOOR).map(([selector, message]) => ({ selector, message })),
    ],
  },
};

export default tseslint.config(
  { ignores: ['dist', 'coverage', '.cache', '**/.conda'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommended],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['spec/**'], languageOptions: { globals: globals.jest }, rules: { 'no-sparse-arrays': 'off' } },
  holdsTheFloor,
);
