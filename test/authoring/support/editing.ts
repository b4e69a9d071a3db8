/** What a user does in an editor, over LSP. */
import assert from 'node:assert/strict';
import { TextDocument } from 'langium';
import type * as lsp from 'vscode-languageserver-protocol';
import { Verifier } from '#api';
import type { LoadOptions } from '#types';
import type { Client } from '../../server/support/client.js';
import type { Document } from '../../server/support/document.js';

export function applied(text: string, edits: lsp.TextEdit[]) {
  return TextDocument.applyEdits(TextDocument.create('', 'hdmas', 0, text), edits);
}

export async function apply(document: Document, edits: lsp.TextEdit[]) {
  document.setText(applied(document.text, edits));
  await document.analysed();
}

/** Opens a text in which `‸` marks the cursor. */
export function openAtCursor(client: Client, marked: string) {
  const text = marked.replace('‸', '');
  return {
    document: client.openAtOnce(text),
    position: TextDocument.create('', 'hdmas', 0, text).positionAt(marked.indexOf('‸')),
  };
}

export async function completions(document: Document, position: lsp.Position) {
  return (await document.request<lsp.CompletionList>('textDocument/completion', { position })).items;
}

export async function hover(document: Document, needle: string) {
  const answer = await document.request<lsp.Hover | null>('textDocument/hover', { position: document.positionOf(needle) });
  return (answer?.contents as lsp.MarkupContent | undefined)?.value ?? '';
}

/** The code actions at a needle, or at the first diagnostic that has this code. */
export async function actionsAt(document: Document, where: string) {
  const at = () => document.positionOf(where);
  const range = document.diagnostics.find(({ code }) => code === where)?.range ?? { start: at(), end: at() };
  return document.request<lsp.CodeAction[]>('textDocument/codeAction', { range, context: { diagnostics: [] } });
}

export async function act(document: Document, where: string, title: RegExp) {
  const actions = await actionsAt(document, where);
  const action = actions.find((candidate) => title.test(candidate.title));
  assert.ok(
    action,
    `No ${title} among [${actions.map((other) => other.title)}] with [${document.diagnostics.map(({ message }) => message)}]`,
  );
  await apply(document, action.edit!.changes![document.uri]);
}

export function errorsOf(document: Document) {
  return document.diagnostics.filter(({ severity }) => severity === 1).map(({ code }) => code);
}

/** What a text means, found without the server: its faults, and what each check gives. */
export function useMeaning() {
  let verifier: Verifier;
  before(() => void (verifier = new Verifier()));
  after(() => verifier.dispose());
  return async (text: string, options?: LoadOptions) => {
    const file = await verifier.load(text, options);
    const results = [];
    for (const { name } of file.checks) {
      const { status, states, values } = await file.check(name);
      results.push({ name, status, states, values });
    }
    return { errors: file.diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code), results };
  };
}
