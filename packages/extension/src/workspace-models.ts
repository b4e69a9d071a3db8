import * as vscode from 'vscode';
import type { Documents } from './documents.js';
import { pathWithin } from './tabs.js';

const PATTERN = '**/*.hdmas';
/** A checkout or a copy creates many files at once. */
const SETTLE_MS = 200;

/** The `.hdmas` files of the workspace, open or not. */
export class WorkspaceModels {
  uris = new Set<string>();
  /** Resolves when the latest search has ended. */
  found: Promise<void> = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly documents: Documents,
    private readonly onChange: () => void,
  ) {
    // Of all files, since the event for a folder is the only one for the models in it.
    const watcher = vscode.workspace.createFileSystemWatcher('**');
    this.listeners = vscode.Disposable.from(
      watcher,
      watcher.onDidCreate((uri) => this.created(uri)),
      watcher.onDidChange((uri) => documents.changed(uri)),
      watcher.onDidDelete((uri) => this.deleted(uri)),
      vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => this.deleted(oldUri))),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.search()),
    );
    void this.search();
  }

  search(): Promise<void> {
    this.found = this.found.then(async () => {
      const uris = await vscode.workspace.findFiles(PATTERN).then(undefined, (): vscode.Uri[] => []);
      // The models of a package that the workspace depends on are not its own.
      const own = uris.filter((uri) => !vscode.workspace.asRelativePath(uri, false).split('/').includes('node_modules'));
      this.uris = new Set(own.map(String));
      this.onChange();
    });
    return this.found;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private async created(uri: vscode.Uri): Promise<void> {
    this.documents.changed(uri);
    const isFolder = (): Thenable<boolean> =>
      vscode.workspace.fs.stat(uri).then(
        ({ type }) => (type & vscode.FileType.Directory) !== 0,
        () => false,
      );
    if (!uri.path.endsWith('.hdmas') && !(await isFolder())) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.search(), SETTLE_MS);
  }

  private deleted(path: vscode.Uri): void {
    const gone = [...this.uris].filter((uri) => pathWithin(path, uri) !== undefined);
    if (gone.length === 0) return;
    for (const uri of gone) this.uris.delete(uri);
    this.documents.dropWithin(path);
    this.onChange();
  }
}
