import { commands, languages, Uri, ViewColumn, window, workspace, type Disposable } from 'vscode';
import { DIAGNOSTIC_SOURCE } from '../../server/src/lsp/protocol';

/** The walkthrough's example. Its last step is ticked off when a finding in the example is mended. */
export class Tour implements Disposable {
  private watcher: Disposable | undefined;

  constructor(private readonly root: Uri) {}

  async open(): Promise<void> {
    const bytes = await workspace.fs.readFile(Uri.joinPath(this.root, 'examples', 'gotchas.exs'));
    const document = await workspace.openTextDocument({
      language: 'elixir',
      content: Buffer.from(bytes).toString(),
    });
    let most = 0;
    this.dispose();
    this.watcher = languages.onDidChangeDiagnostics(() => {
      const count = languages
        .getDiagnostics(document.uri)
        .filter(({ source }) => source === DIAGNOSTIC_SOURCE).length;
      if (count < most && document.version > 1 && !document.isClosed)
        void commands.executeCommand('setContext', 'elixirGotchas.exampleFixed', true);
      most = Math.max(most, count);
    });
    await window.showTextDocument(document, ViewColumn.Beside);
  }

  dispose(): void {
    this.watcher?.dispose();
  }
}
