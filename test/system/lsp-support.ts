import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LspClient } from '../../scripts/lsp-client';

/** Within a suite: starts servers that end, cleanly and with nothing logged as an error, after each test. */
export function useServers() {
  const running: LspClient[] = [];
  const errors: string[] = [];
  afterEach(async () => {
    for (const client of running.splice(0)) assert.equal(await client.stop(), 0);
    assert.deepEqual(errors.splice(0), []);
  });
  return async (params = {}, requests: Record<string, (params) => unknown> = {}) => {
    const client = new LspClient();
    const messages: string[] = [];
    running.push(client);
    client.connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
    client.connection.onNotification(
      'window/logMessage',
      ({ type, message }) => void (type === 1 && errors.push(message)),
    );
    for (const [method, handler] of Object.entries(requests)) client.connection.onRequest(method, handler);
    await client.initialize(params);
    const ask = (method: string, uri: string, more: object) =>
      client.connection.sendRequest<never>(`textDocument/${method}`, { textDocument: { uri }, ...more });
    return Object.assign(client, {
      messages,
      hover: (uri: string, line: number, character: number) =>
        ask('hover', uri, { position: { line, character } }),
      hints: (uri: string) =>
        ask('inlayHint', uri, {
          range: { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } },
        }),
      actions: (uri: string, range: object, only?: string[]) =>
        ask('codeAction', uri, { range, context: { diagnostics: [], only } }),
    });
  };
}

export function edited(text: string, { edit }) {
  const edits = edit.documentChanges?.[0].edits ?? Object.values(edit.changes)[0];
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
}

export const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
export const isEmpty = ({ diagnostics }) => diagnostics.length === 0;
export const hasSome = ({ diagnostics }) => diagnostics.length > 0;
