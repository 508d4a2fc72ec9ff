import {
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Span } from '../engine';
import { diagnosticOf } from './diagnostics';
import type { Editor } from './editor';
import { offersAt, type Offer } from './offers';
import type { Snapshot } from './snapshot';

/** What an action carries, so that its edit can be built later. */
export interface Ticket {
  uri: string;
  version: number;
  span: Span;
  id: string;
}

function editOf(editor: Editor, snapshot: Snapshot, offer: Offer): WorkspaceEdit {
  const { uri, version } = snapshot;
  const edits = snapshot.edits.get(offer.id) ?? offer.build();
  snapshot.edits.set(offer.id, edits);
  return editor.takesVersionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}

export function codeActions(
  editor: Editor,
  snapshot: Snapshot,
  { range, context }: CodeActionParams,
): CodeAction[] {
  const span = snapshot.spanOf(range);
  return offersAt(snapshot, span, context.only).map((offer) => {
    const { id, title, kind, finding, preferred } = offer;
    const ticket: Ticket = { uri: snapshot.uri, version: snapshot.version, span, id };
    return {
      title,
      kind,
      diagnostics: finding && [diagnosticOf(editor, snapshot, finding)],
      isPreferred: preferred,
      ...(editor.resolvesEdits ? { data: ticket } : { edit: editOf(editor, snapshot, offer) }),
    };
  });
}

export function resolveAction(
  editor: Editor,
  snapshot: Snapshot | undefined,
  action: CodeAction,
): CodeAction {
  const { version, span, id } = action.data as Ticket;
  const offer =
    snapshot?.version === version &&
    offersAt(snapshot, span, action.kind ? [action.kind] : undefined).find(
      (candidate) => candidate.id === id,
    );
  if (!offer)
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The document changed after this was offered.');
  return { ...action, edit: editOf(editor, snapshot, offer) };
}
