/** Edits that fit the layout around them. Their line ends are `\n`, which the provider turns into the file's own. */
import { CstUtils, type AstNode, type CstNode } from 'langium';
import { TextEdit, type Position } from 'vscode-languageserver';
import type { ast, ParsedFile } from '#language';
import { cstOf } from '../syntax.js';

export interface Change {
  title: string;
  edits: TextEdit[];
  preferred?: boolean;
}

export function lineEndOf(file: ParsedFile): string {
  return /\r\n?|\n/.exec(file.textDocument.getText())?.[0] ?? '\n';
}

export function insertAfter(node: AstNode, text: string): TextEdit {
  return TextEdit.insert(cstOf(node).range.end, text);
}

/** Starts a new line after a node, and after any comment that ends the node's line. */
export function insertBelow(file: ParsedFile, { end }: CstNode, text: string): TextEdit {
  const comment = /^[ \t]*\/\/[^\r\n]*/.exec(file.textDocument.getText().slice(end))?.[0] ?? '';
  return TextEdit.insert(file.textDocument.positionAt(end + comment.length), `\n${text}`);
}

/** Adds an item to a state, after `previous` or else first. */
export function insertItem(file: ParsedFile, state: ast.State, previous: ast.StateItem | undefined, text: string): TextEdit {
  const open = CstUtils.flattenCst(cstOf(state)).find((leaf) => leaf.text === '{') as CstNode;
  const { end } = cstOf(state).range;
  const anchor = previous?.$cstNode ?? open;
  if (end.line === open.range.end.line) {
    if (state.items.length > 0) return TextEdit.insert(anchor.range.end, previous === undefined ? ` ${text} ` : `  ${text}`);
    const inside = { start: open.range.end, end: { ...end, character: end.character - 1 } };
    return TextEdit.replace(inside, `${file.textDocument.getText(inside).trimEnd()}\n  ${text}\n`);
  }
  const model = (previous ?? state.items.at(0))?.$cstNode?.range.start;
  return insertBelow(file, anchor, ((model && indentAt(file, model)) || '  ') + text);
}

function indentAt(file: ParsedFile, position: Position): string | undefined {
  return /^[ \t]*$/.exec(file.textDocument.getText({ start: { ...position, character: 0 }, end: position }))?.[0];
}
