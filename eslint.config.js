import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const LAYERS = [
  'support',
  'strategies',
  'graph',
  'copy',
  'equal',
  'checksum',
  'measure',
  'diff',
  'records',
  'structural',
  'settings',
  'history',
  'storage',
  'bindings',
];

const importsPointUp = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`lib/${layer}/**`],
  rules: {
    'no-restricted-imports': ['error', { patterns: LAYERS.slice(index + 1).map((later) => `**/${later}/*`) }],
  },
}));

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
  ...importsPointUp,
);
