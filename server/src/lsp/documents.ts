import { setImmediate } from 'node:timers/promises';
import { TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decode, encodingWarning, readBytes } from '../project';
import type { Editor } from './editor';
import { OpenDocument } from './open-document';
import type { Snapshot } from './snapshot';
import type { Surroundings } from './surroundings';

/** The protocol library takes up to this many turns of the event loop to hand over a message that has arrived. */
const TURNS_PER_MESSAGE = 3;

/** The open documents. Edits that queued up during one analysis are all applied before the next. */
export class Documents {
  private readonly byUri = new Map<string, OpenDocument>();
  private readonly outdated = new Set<OpenDocument>();
  private quietTurns = 0;
  private working = false;

  constructor(
    private readonly editor: Editor,
    surroundings: Surroundings,
    onClose: (path: string) => void,
  ) {
    const texts = new TextDocuments(TextDocument);
    texts.onDidOpen(({ document }) => {
      this.byUri.get(document.uri)?.close();
      const open = new OpenDocument(document, editor, surroundings);
      this.byUri.set(document.uri, open);
      if (open.path) this.warnOfEncoding(open.path);
    });
    texts.onDidChangeContent(({ document }) => this.refresh(this.byUri.get(document.uri)));
    texts.onDidClose(({ document: { uri } }) => {
      const open = this.byUri.get(uri);
      open?.close();
      this.byUri.delete(uri);
      void editor.connection.sendDiagnostics({ uri, diagnostics: [] });
      if (open?.path) onClose(open.path);
    });
    texts.listen(editor.connection);
  }

  withPath(path: string): OpenDocument | undefined {
    return [...this.byUri.values()].find((open) => open.path === path);
  }

  async snapshot(uri: string): Promise<Snapshot | undefined> {
    return this.byUri.get(uri)?.snapshot();
  }

  refreshAll(): void {
    for (const open of this.byUri.values()) this.refresh(open);
  }

  private refresh(open: OpenDocument | undefined): void {
    if (!open) return;
    open.invalidate();
    this.outdated.add(open);
    this.quietTurns = 0;
    if (!this.working) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.working = true;
    for (const open of this.outdated) {
      while (this.quietTurns++ < TURNS_PER_MESSAGE) await setImmediate();
      this.quietTurns = 0;
      this.outdated.delete(open);
      await open.snapshot();
    }
    this.working = false;
  }

  /** Editors hide an encoding that Elixir stumbles over, so only the bytes on disk can tell. */
  private warnOfEncoding(path: string): void {
    try {
      const warning = encodingWarning(decode(readBytes(path)).encoding);
      if (warning) this.editor.warn(`${path}: ${warning}`);
    } catch {
      // A file that is not saved yet has no encoding.
    }
  }
}
