import type { CancellationToken, Disposable } from 'vscode-languageserver';

/** A token that was cancelled before its request was dispatched never fires its event. */
export function whenCancelled(token: CancellationToken, react: () => void): Disposable {
  if (token.isCancellationRequested) react();
  return token.onCancellationRequested(react);
}
