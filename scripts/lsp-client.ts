import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type InitializeParams,
  type ProtocolConnection,
  type PublishDiagnosticsParams,
  type TextDocumentContentChangeEvent,
} from 'vscode-languageserver/node';
import { CLI } from './paths';

type Wanted = (published: PublishDiagnosticsParams) => boolean;

/** Talks to the built server as an editor does. Tests and the benchmark use it. */
export class LspClient {
  readonly process: ChildProcessWithoutNullStreams;
  readonly connection: ProtocolConnection;
  /** The last diagnostics of each document. */
  readonly latest = new Map<string, PublishDiagnosticsParams>();
  private readonly versions = new Map<string, number>();
  private readonly waiting = new Set<() => void>();

  constructor(nodeFlags: readonly string[] = []) {
    this.process = spawn(process.execPath, [...nodeFlags, CLI, 'lsp', '--stdio']);
    const { stdin, stdout } = this.process;
    this.connection = createProtocolConnection(
      new StreamMessageReader(stdout),
      new StreamMessageWriter(stdin),
    );
    this.connection.onNotification(
      'textDocument/publishDiagnostics',
      (published: PublishDiagnosticsParams) => {
        this.latest.set(published.uri, published);
        for (const look of this.waiting) look();
      },
    );
    this.connection.listen();
  }

  async initialize(params: Partial<InitializeParams> = {}): Promise<this> {
    await this.connection.sendRequest('initialize', {
      processId: null,
      rootUri: null,
      capabilities: {},
      ...params,
    });
    this.notify('initialized', {});
    return this;
  }

  notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  /** A document's diagnostics, as soon as they are as wanted. */
  published(uri: string, wanted: Wanted): Promise<PublishDiagnosticsParams> {
    return new Promise((resolve) => {
      const look = (): void => {
        const published = this.latest.get(uri);
        if (!published || !wanted(published)) return;
        this.waiting.delete(look);
        resolve(published);
      };
      this.waiting.add(look);
      look();
    });
  }

  open(uri: string, text: string): Promise<PublishDiagnosticsParams> {
    this.versions.set(uri, 1);
    this.latest.delete(uri);
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'elixir', version: 1, text } });
    return this.published(uri, ({ version }) => version === 1);
  }

  /** Resolves with the diagnostics of this version or a later one. */
  change(
    uri: string,
    ...contentChanges: TextDocumentContentChangeEvent[]
  ): Promise<PublishDiagnosticsParams> {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    return this.published(uri, (published) => (published.version ?? 0) >= version);
  }

  close(uri: string): void {
    this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  /** Gives the server's exit status. */
  async stop(): Promise<number | null> {
    const exited = new Promise<number | null>((resolve) => this.process.on('exit', resolve));
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    return exited.finally(() => this.connection.dispose());
  }
}
