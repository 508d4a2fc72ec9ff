export const COMMANDS = {
  showGotcha: 'elixirGotchas.showGotcha',
  explainError: 'elixirGotchas.explainError',
  checkWorkspace: 'elixirGotchas.checkWorkspace',
  fixAll: 'elixirGotchas.fixAll',
  openExample: 'elixirGotchas.openExample',
  restart: 'elixirGotchas.restart',
  showLog: 'elixirGotchas.showLog',
} as const;
