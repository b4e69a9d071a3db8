import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { MarksRequest, type Mark } from '#server/protocol';
import { checksAtCursor, toRange } from './selection.js';
import { statesOf } from './states.js';

const looks: Record<Mark['holds'], { symbol: string; colour: string; background?: string }> = {
  everywhere: { symbol: '✓', colour: 'testing.iconPassed', background: 'diffEditor.insertedLineBackground' },
  somewhere: { symbol: '◐', colour: 'testing.iconQueued', background: 'editor.wordHighlightBackground' },
  nowhere: { symbol: '✗', colour: 'editorCodeLens.foreground' },
};

/** While the cursor is in a check that has a verdict, marks the states where it holds. */
export function registerMarks(context: vscode.ExtensionContext, client: BaseLanguageClient): void {
  const states = statesOf(client);
  const types = Object.entries(looks).map(([holds, look]) => ({ holds, symbol: look.symbol, type: decorationType(look) }));
  let shown: { key: string; editor: vscode.TextEditor } | undefined;

  function draw(editor: vscode.TextEditor, marks: Mark[]): void {
    for (const { holds, symbol, type } of types) {
      const chosen = marks.filter((mark) => mark.holds === holds);
      editor.setDecorations(
        type,
        chosen.map(({ range, text }) => ({
          range: toRange(range),
          renderOptions: { after: { contentText: `${symbol} ${text}` } },
        })),
      );
    }
  }

  async function update(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const state = editor && states.get(editor.document.uri);
    const members = editor ? checksAtCursor(editor, state) : [];
    const check = members.find(({ status }) => status === 'failed') ?? members.find(({ status }) => status === 'passed');
    const key = JSON.stringify([state?.revision, check?.info.name]);
    if (shown?.key === key && shown.editor === editor) return;
    if (shown) draw(shown.editor, []);
    const asked = (shown = editor && { key, editor });
    if (!editor || !state || !check) return;
    const params = { uri: state.uri, revision: state.revision, check: check.info.name };
    // A request fails if the text changes first, and then there is nothing to mark.
    const marks = await client.sendRequest(MarksRequest, params).catch(() => []);
    if (shown === asked) draw(editor, marks);
  }

  context.subscriptions.push(
    ...types.map(({ type }) => type),
    states.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeTextEditorSelection(update),
  );
}

function decorationType({ colour, background }: (typeof looks)[Mark['holds']]): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: background && new vscode.ThemeColor(background),
    overviewRulerColor: background && new vscode.ThemeColor(colour),
    after: { color: new vscode.ThemeColor(colour), margin: '0 0 0 2em', fontStyle: 'italic' },
  });
}
