import { commands, window, type ExtensionContext } from 'vscode';
import { checkWorkspace } from './check-workspace';
import { COMMANDS } from './commands';
import { ErrorLinks, explainError } from './explain-error';
import { Guide } from './guide';
import { Server } from './server';
import { Tour } from './tour';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const running = (server = new Server(context));
  const guide = new Guide(context.extensionUri);
  const tour = new Tour(context.extensionUri);
  const explain = (text?: unknown): Promise<void> => explainError(running, guide, text);
  context.subscriptions.push(
    guide,
    tour,
    commands.registerCommand(COMMANDS.showGotcha, (name?: unknown) => guide.show(name)),
    commands.registerCommand(COMMANDS.explainError, explain),
    commands.registerCommand(COMMANDS.checkWorkspace, () => checkWorkspace(running)),
    commands.registerCommand(COMMANDS.fixAll, () => running.fixAll()),
    commands.registerCommand(COMMANDS.openExample, () => tour.open()),
    commands.registerCommand(COMMANDS.restart, () => running.restart()),
    commands.registerCommand(COMMANDS.showLog, () => running.showLog()),
    window.registerTerminalLinkProvider(new ErrorLinks(running, explain)),
  );
  await running.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
