import { env, window, type TerminalLink, type TerminalLinkContext, type TerminalLinkProvider } from 'vscode';
import type { Guide } from './guide';
import type { Server } from './server';

/** The selection; else what the user types, which starts as the clipboard's text if that is a known error. */
async function askForError(server: Server): Promise<string | undefined> {
  const editor = window.activeTextEditor;
  const selected = editor?.document.getText(editor.selection).trim();
  if (selected) return selected;
  const box = window.createInputBox();
  box.title = 'Explain an Elixir error';
  box.prompt = 'Paste or type an error or a warning.';
  box.placeholder = '2nd argument: not a tuple';
  box.ignoreFocusOut = true;
  // A browser may ask for permission first, and the box must not wait for that.
  const offerClipboard = async (): Promise<void> => {
    const copied = await env.clipboard.readText();
    if ((await server.causesOf(copied)).length > 0 && box.value === '')
      box.value = copied.trim().replace(/\s+/g, ' ');
  };
  offerClipboard().catch(() => undefined);
  box.show();
  return new Promise<string | undefined>((resolve) => {
    box.onDidAccept(() => resolve(box.value));
    box.onDidHide(() => resolve(undefined));
  }).finally(() => box.dispose());
}

export async function explainError(server: Server, guide: Guide, given: unknown): Promise<void> {
  const text = typeof given === 'string' ? given : await askForError(server);
  if (text?.trim()) await guide.showCauses(text, await server.causesOf(text));
}

interface ErrorLink extends TerminalLink {
  text: string;
}

/** Makes a link of each line in the terminal that a gotcha is known to cause. */
export class ErrorLinks implements TerminalLinkProvider<ErrorLink> {
  constructor(
    private readonly server: Server,
    private readonly explain: (text: string) => Promise<void>,
  ) {}

  async provideTerminalLinks({ line }: TerminalLinkContext): Promise<ErrorLink[]> {
    const text = line.trim();
    if (!text || !this.server.client.isRunning() || (await this.server.causesOf(text)).length === 0)
      return [];
    // A leading `lib/cart.ex:5:` keeps its own link to the file.
    const message = text.replace(/^.*?\.exs?:\d+(?::\d+)?: /, '');
    return [
      { startIndex: line.lastIndexOf(message), length: message.length, tooltip: 'Explain this error', text },
    ];
  }

  handleTerminalLink({ text }: ErrorLink): Promise<void> {
    return this.explain(text);
  }
}
