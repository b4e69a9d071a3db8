import * as vscode from 'vscode';

/** A tab that shows a document, alone or as the new side of a diff. */
export function tabOf(uri: vscode.Uri | string): vscode.Tab | undefined {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).find((tab) => documentIn(tab)?.toString() === uri.toString());
}

export function documentsInTabs(): Set<string> {
  return new Set(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap((tab) => documentIn(tab)?.toString() ?? [])));
}

function documentIn({ input }: vscode.Tab): vscode.Uri | undefined {
  if (input instanceof vscode.TabInputText) return input.uri;
  return input instanceof vscode.TabInputTextDiff ? input.modified : undefined;
}

/** What follows `folder` in `uri`: nothing if they are the same, and undefined if it is not inside. */
export function pathWithin(folder: vscode.Uri, uri: vscode.Uri | string): string | undefined {
  const [outer, inner] = [folder.toString(), uri.toString()];
  return `${inner}/`.startsWith(`${outer}/`) ? decodeURIComponent(inner.slice(outer.length)) : undefined;
}

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** Not every scheme: the old side of a diff would bring a second set of problems and tests. */
const SCHEMES = new Set([
  'file',
  'untitled',
  'vscode-vfs',
  ...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme),
]);

export const MODELS = [...SCHEMES].map((scheme) => ({ language: 'hdmas', scheme }));

export function isModel(document: vscode.TextDocument): boolean {
  return vscode.languages.match(MODELS, document) > 0;
}
