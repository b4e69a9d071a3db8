import * as vscode from 'vscode';
import type { CheckState, VerificationState } from '#server/protocol';
import type { Range } from '#types';

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** The check that the cursor is in, or all the members of that family. */
export function checksAtCursor(editor: vscode.TextEditor, state: VerificationState | undefined): CheckState[] {
  return state?.checks.filter(({ info }) => toRange(info.range).contains(editor.selection.active)) ?? [];
}
