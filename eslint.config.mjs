import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** From the top down. A layer imports only from the layers below it. */
const LAYERS = [
  ['cli'],
  ['lsp'],
  ['project'],
  ['engine'],
  ['rules', 'refactors', 'explain'],
  ['rewrite'],
  ['semantics'],
  ['syntax'],
];

function restrictions(layer, index) {
  const above = LAYERS.slice(0, index).flat();
  const isPure = index >= LAYERS.findIndex((names) => names.includes('engine')) && layer !== 'syntax';
  return [
    { regex: '^vscode$|/client/', message: 'Only the client knows VS Code.' },
    above.length > 0 && {
      regex: `^(\\.\\./)+(${above.join('|')})(/|$)`,
      message: 'Imports point down the layers only.',
    },
    layer !== 'syntax' && { regex: 'tree-sitter', message: 'Only `syntax` knows the parser.' },
    layer !== 'lsp' && { regex: '^vscode-', message: 'Protocol types stay in `lsp`.' },
    isPure && {
      regex: '^(node:)?(fs|child_process|worker_threads|net|os)',
      message: 'The engine does no I/O.',
    },
  ].filter(Boolean);
}

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts', 'scripts/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
  LAYERS.flatMap((layers, index) =>
    layers.map((layer) => ({
      files: [`server/src/${layer}/**/*.ts`],
      rules: { 'no-restricted-imports': ['error', { patterns: restrictions(layer, index) }] },
    })),
  ),
  {
    files: ['client/src/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/server/(?!src/lsp/protocol$)',
              message: 'The client talks to the server over LSP only.',
            },
          ],
        },
      ],
    },
  },
);
