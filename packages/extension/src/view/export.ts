import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { familyCsv } from '#report/csv';
import type { ReportInput } from '#report/html-report';
import { commands, type VerificationState } from '#server/protocol';
import type { Diagnostic, ParameterValues } from '#types';
import type { Documents } from '../documents.js';
import { fileName } from '../tabs.js';
import { type Backend, messageOf } from './backend.js';
import { currentState } from './documents.js';
import { openingOf } from './opening.js';
import { reportedOf } from './reported.js';
import { familiesOf } from './scene-parts.js';
import { serverBackend } from './server-backend.js';

export async function exportCsv(client: BaseLanguageClient, uri: vscode.Uri, family: string): Promise<void> {
  const target = await askWhere(uri, `-${family}`, 'CSV');
  if (!target) return;
  const state = currentState(client, uri);
  const table = familiesOf(state?.phase === 'ready' ? state.checks : []).find(({ name }) => name === family);
  if (!table) throw new Error(`The file has changed, so ${family} was not exported.`);
  await write(target, familyCsv(table));
}

/** Runs the checks that have no verdict yet, so that the report is that of `hdmas report`. */
export async function exportReport(client: BaseLanguageClient, documents: Documents, uri: vscode.Uri): Promise<void> {
  const target = await askWhere(uri, '', 'HTML');
  if (!target) return;
  await documents.load(uri);
  const options = { location: vscode.ProgressLocation.Notification, title: `Report on ${fileName(uri)}`, cancellable: true };
  const page = await vscode.window.withProgress(options, async (progress, token) => {
    const cancelled = new AbortController();
    token.onCancellationRequested(() => {
      cancelled.abort();
      void vscode.commands.executeCommand(commands.cancel, uri.toString());
    });
    try {
      const input = await gather(client, uri, cancelled.signal, (message) => progress.report({ message }));
      return await (await import('#report/html-report')).htmlReport(input);
    } catch (error) {
      if (cancelled.signal.aborted) return undefined;
      throw new Error(`No report was written. ${messageOf(error)}`, { cause: error });
    }
  });
  if (page !== undefined) await write(target, page);
}

async function gather(
  client: BaseLanguageClient,
  uri: vscode.Uri,
  signal: AbortSignal,
  say: (message: string) => void,
): Promise<ReportInput> {
  say('checking');
  const state = await vscode.commands.executeCommand<VerificationState | undefined>(commands.checkAll, uri.toString());
  signal.throwIfAborted();
  if (!state) throw new Error('The server has stopped.');
  const backendAt = (values?: ParameterValues): Backend => serverBackend(client, state.uri, state.revision, values);
  return { title: fileName(uri), diagnostics: diagnosticsOf(uri), ...(await reportedOf(state, backendAt, signal, say)) };
}

/** A report gives a check's verdict as its status, so the diagnostics that repeat it are left out. */
function diagnosticsOf(uri: vscode.Uri): Diagnostic[] {
  return vscode.languages.getDiagnostics(uri).flatMap(({ source, severity, code, message, range }): Diagnostic[] => {
    const name = String(typeof code === 'object' ? code.value : code);
    if (source !== 'hdmas' || name.startsWith('check-')) return [];
    return [{ severity: (['error', 'warning'] as const)[severity as number] ?? 'hint', code: name, message, range }];
  });
}

function askWhere(uri: vscode.Uri, suffix: string, format: 'CSV' | 'HTML'): Thenable<vscode.Uri | undefined> {
  const extension = format.toLowerCase();
  const folder = uri.scheme === 'untitled' ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(uri, '..');
  const defaultUri = folder && vscode.Uri.joinPath(folder, `${fileName(uri).replace(/\.hdmas$/i, '')}${suffix}.${extension}`);
  return vscode.window.showSaveDialog({ title: `Export as ${format}`, defaultUri, filters: { [format]: [extension] } });
}

async function write(target: vscode.Uri, text: string): Promise<void> {
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
  const { label, command } = openingOf(target);
  void vscode.window
    .showInformationMessage(`Wrote ${fileName(target)}.`, label)
    .then((open) => open && (command ? vscode.commands.executeCommand(command, target) : vscode.env.openExternal(target)));
}
