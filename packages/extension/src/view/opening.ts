/** How to show a file that has been exported. */

export interface Opening {
  label: string;
  /** The editor's command that takes the file's URI. Without one, the system opens the file. */
  command?: string;
}

export function openingOf({ scheme, authority, path }: { scheme: string; authority: string; path: string }): Opening {
  // No other program can read a virtual file system.
  if (scheme !== 'file' && scheme !== 'vscode-remote') return { label: 'Open', command: 'vscode.open' };
  // Windows is handed a percent-encoded URL, and does not decode UTF-8 in it (microsoft/vscode#88273).
  const onWindows = scheme === 'file' && (authority !== '' || /^\/[a-z]:/i.test(path));
  if (onWindows && /\P{ASCII}/u.test(authority + path)) return { label: 'Show in Folder', command: 'revealFileInOS' };
  return { label: 'Open' };
}
