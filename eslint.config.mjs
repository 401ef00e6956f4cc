import js from '@eslint/js';
import { require as requireTs } from 'tsx/cjs/api';
import tseslint from 'typescript-eslint';

const { lowerEts } = requireTs('./host/compile/lower.ts', import.meta.url);
const engine = requireTs('./lint/engine.ts', import.meta.url);
const circles = requireTs('./lint/circles.ts', import.meta.url);
const layers = requireTs('./lint/layers.ts', import.meta.url);

const CORE = 'hydrant/src/main/ets/core';
const GENERATOR = 'generator/src/main/ets';

const MAX_LENGTH = [
  'error',
  { code: 120, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreRegExpLiterals: true },
];

/** ESLint cannot parse a struct, so it reads what the host compiles it to, in which every line keeps its number. */
const etsProcessor = {
  preprocess: (text, file) => [{ text: lowerEts(file, text).toString(), filename: 'lowered.ts' }],
  postprocess: (messages) => messages.flat(),
};

/** Imports go one way: entry -> hydrant -> core. The server and the host never reach the app's code. */
function forbid(files, regex, message) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } };
}

export default tseslint.config(
  { ignores: ['dist/', 'example/hydrant/', '.cache/', '**/build/', '**/oh_modules/', '**/.preview/', '**/BuildProfile.ets'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
      'max-len': MAX_LENGTH,
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', caughtErrors: 'none' }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // `Object` is ArkTS's word for any value, as it has neither `any` nor `unknown`.
      '@typescript-eslint/no-wrapper-object-types': 'off',
    },
  },
  { files: ['**/*.ets'], processor: etsProcessor },
  {
    files: ['**/*.ets/*.ts'],
    // Lowering lengthens lines, and erases the decorators that make a builder or a preview count as used.
    rules: {
      'max-len': 'off',
      '@typescript-eslint/explicit-module-boundary-types': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: 'Preview$', caughtErrors: 'none' },
      ],
    },
  },
  forbid(
    ['entry/src/**', 'example/entry/src/**'],
    '^node:|(^|/)(host|server|cli|generator)/|hydrant/',
    "The app imports its modules by name, as 'hydrant', and never the host or the server.",
  ),
  forbid(
    ['hydrant/src/main/**', 'hydrant/Index.ets/*'],
    '^node:|^(hydrant|generator)$|(^|/)(entry|generator|host|server|cli)/',
    'The library imports neither the app, the generator, the host nor the server.',
  ),
  forbid(
    ['hydrant/src/main/ets/core/**'],
    '^(?!\\.|class-transformer$|reflect-metadata$)|(^|/)(platform|state|components|entry|host|server|cli)/',
    'The core imports only itself, class-transformer and reflect-metadata.',
  ),
  forbid(
    ['hydrant_rcp/src/**'],
    '^node:|(^|/)(entry|hydrant|host|server|cli)/',
    "The rcp transport imports the library as 'hydrant', and nothing else of the project.",
  ),
  forbid(
    ['server/**'],
    '(^|/)(entry|host|cli)/|/ets/(?!core/)',
    'The server may import the core, and nothing else of the project.',
  ),
  forbid(['host/**'], '(^|/)(entry|hydrant|generator|server|cli)/', 'The host runs any project, so it imports none of this one.'),
  forbid(['cli/**'], '(^|/)entry/', 'A command imports nothing of the app.'),
  forbid(['generator/**/ets/**', 'generator/Index.ets/*'], '^(?!\\./)', 'The generator imports only itself.'),
  { plugins: { engine: { rules: engine.rules }, layers: { rules: layers.rules }, circles: { rules: circles.rules } } },
  { files: ['hydrant/src/main/**', 'hydrant/Index.ets/*'], rules: { 'circles/none': 'error' } },
  { files: [`${CORE}/**`], rules: { 'layers/order': 'error' } },
  {
    files: ['hydrant/src/main/**', 'generator/src/main/**', 'entry/src/main/**', 'example/entry/src/main/**'],
    rules: { 'engine/weak-map': 'error', 'engine/flat-map-index': 'error', 'engine/default-closure': 'error' },
  },
  {
    // These need types, which ESLint cannot have for an .ets file.
    files: [`${CORE}/**/*.ts`, `${GENERATOR}/**/*.ts`],
    ignores: ['**/*.ets/*'],
    languageOptions: { parserOptions: { project: 'lint/tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: { 'engine/date-order': 'error', 'engine/spread-on-primitive': 'error' },
  },
  {
    files: [`${CORE}/**/*.ts`],
    ignores: [`${CORE}/json/**`],
    rules: { 'engine/number-text': 'error', 'engine/native-json': 'error' },
  },
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
);
