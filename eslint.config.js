import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Forbids the imports that match each `[regex, reason]` in `files`. A later, narrower entry replaces an earlier one. */
const forbid = (files, ...rules) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: rules.map(([regex, message]) => ({ regex, message })) }] },
});
const folders = (...names) => `^(\\.\\./)+(${names.join('|')})/`;
const ONE_WAY = 'Imports go one way: main → app → engine.';
const PURE = 'model|geometry|network|templates';
const PURE_FILES = 'linalg/(complex|iterative/names)|fields/(pattern|surface|scattering-views)|formats/(pattern-)?csv';
const noHost = [
  '^(electron|vue|pinia|chart\\.js|@babylonjs)(/|$)',
  'Only main/ knows Electron, only renderer/ a page.',
];
const engineStandsAlone = [[folders('app', 'main', 'renderer'), ONE_WAY], noHost];

export default defineConfig(
  globalIgnores(['dist', 'release', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  vue.configs['no-layout-rules'],
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'vue/no-v-html': 'error' } },
  { files: ['renderer/**', 'test/e2e/**', 'test/bench/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },

  forbid(['engine/**'], ...engineStandsAlone),
  forbid([`engine/{${PURE.replaceAll('|', ',')}}/**`], ...engineStandsAlone, [
    `^node:|${folders('mesh', 'ports', 'solvers', 'kernels', 'fields', 'formats')}`,
    'This folder also runs in the page, so it stays free of Node and of the solvers.',
  ]),
  forbid(['engine/linalg/**'], ...engineStandsAlone, [
    folders('model', 'geometry', 'mesh', 'ports', 'solvers', 'network', 'fields', 'formats'),
    'Linear algebra knows no electromagnetics.',
  ]),
  forbid(['app/**'], [folders('main', 'renderer'), ONE_WAY], noHost),
  forbid(['main/**'], [folders('renderer'), ONE_WAY]),
  forbid(
    ['renderer/**'],
    [`^(node:|electron(/|$))|${folders('main')}`, 'The page has no Node and no Electron.'],
    ['^(\\.\\./)+app/(?!contract)', 'The page reaches the application through its contract only.'],
    [
      `^(\\.\\./)+engine/(?!(${PURE}|diagnostics|calculators|${PURE_FILES})[/.])`,
      'The page may use only the pure parts of the engine.',
    ],
  ),
);
