import {
  languages,
  QuickPickItemKind,
  Uri,
  ViewColumn,
  window,
  workspace,
  type Disposable,
  type QuickPickItem,
  type WebviewPanel,
} from 'vscode';
import { DIAGNOSTIC_SOURCE } from '../../server/src/lsp/protocol';
import { COMMANDS } from './commands';
import { causesBody, pageBody, wholeDocument, type GuidePage } from './guide-html';

function ruleAtCursor(): string | undefined {
  const editor = window.activeTextEditor;
  const code =
    editor &&
    languages
      .getDiagnostics(editor.document.uri)
      .find(({ source, range }) => source === DIAGNOSTIC_SOURCE && range.contains(editor.selection.active))
      ?.code;
  return code ? String(typeof code === 'object' ? code.value : code) : undefined;
}

/** The pages of every rule and topic, shown in one panel beside the code. It works without the server. */
export class Guide implements Disposable {
  private panel: WebviewPanel | undefined;
  private loaded: Thenable<GuidePage[]> | undefined;

  constructor(private readonly root: Uri) {}

  /** Without a name: the page of the finding at the cursor, or else a list to search. */
  async show(name: unknown): Promise<void> {
    const pages = await this.pages();
    const wanted = typeof name === 'string' ? name : ruleAtCursor();
    const page = pages.find((candidate) => candidate.name === wanted) ?? (await this.pick(pages));
    if (page) this.display(page.title, pageBody(page));
  }

  async showCauses(message: string, rules: readonly string[]): Promise<void> {
    const pages = await this.pages();
    const causes = rules.flatMap((rule) => pages.filter(({ name }) => name === rule));
    this.display('Error explained', causesBody(message, causes));
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private pages(): Thenable<GuidePage[]> {
    return (this.loaded ??= workspace.fs
      .readFile(Uri.joinPath(this.root, 'dist', 'guide.json'))
      .then((bytes) => JSON.parse(Buffer.from(bytes).toString()) as GuidePage[]));
  }

  private async pick(pages: readonly GuidePage[]): Promise<GuidePage | undefined> {
    const items = pages.flatMap((page, index): (QuickPickItem & { page?: GuidePage })[] => [
      ...(page.group === pages[index - 1]?.group
        ? []
        : [{ label: page.group, kind: QuickPickItemKind.Separator }]),
      { label: page.title, description: page.level, detail: page.summary, page },
    ]);
    const options = {
      placeHolder: 'Search the gotchas and topics',
      matchOnDescription: true,
      matchOnDetail: true,
    };
    return (await window.showQuickPick(items, options))?.page;
  }

  private display(title: string, body: string): void {
    const media = Uri.joinPath(this.root, 'media');
    if (this.panel) this.panel.reveal(undefined, true);
    else {
      this.panel = window.createWebviewPanel(
        'elixirGotchas.guide',
        title,
        { viewColumn: ViewColumn.Beside, preserveFocus: true },
        { enableCommandUris: [COMMANDS.showGotcha], enableFindWidget: true, localResourceRoots: [media] },
      );
      this.panel.iconPath = Uri.joinPath(media, 'icon.png');
      this.panel.onDidDispose(() => (this.panel = undefined));
    }
    const { webview } = this.panel;
    this.panel.title = title;
    webview.html = wholeDocument(
      body,
      webview.asWebviewUri(Uri.joinPath(media, 'guide.css')).toString(),
      webview.cspSource,
    );
  }
}
