// For the extension and for the tree-sitter grammar. ESLint runs at the repository's root, to see both.
import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  { rules: { 'eqeqeq': 'error', 'prefer-const': 'error', 'no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  { files: ['editors/**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  // TypeScript checks the names that tree-sitter predeclares.
  { files: ['tree-sitter-kawa/grammar.js'], rules: { 'no-undef': 'off' } },
];
