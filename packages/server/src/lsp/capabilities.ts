/** The providers answer in LSP's richest forms. This puts each answer in a form that the client has said it can read. */
import {
  Command,
  CompletionItemKind,
  Location,
  MarkupContent,
  MarkupKind,
  ResponseError,
  SymbolKind,
} from 'vscode-languageserver';
import type * as lsp from 'vscode-languageserver';
import { plainText } from '../authoring/hover/markdown.js';
import { APPLY_EDIT } from './commands.js';

/** Call it before the handlers are added. */
export function honourCapabilities(connection: lsp.Connection): void {
  let client: lsp.ClientCapabilities = {};
  const text = (): lsp.TextDocumentClientCapabilities => client.textDocument ?? {};

  connection.onInitialize = adapted(connection.onInitialize, (result: lsp.InitializeResult, params: lsp.InitializeParams) => {
    client = params.capabilities;
    if (!text().rename?.prepareSupport) result.capabilities.renameProvider = true;
    return result;
  });
  connection.onHover = adapted(connection.onHover, (hover: lsp.Hover) =>
    text().hover?.contentFormat?.[0] === MarkupKind.Markdown || !MarkupContent.is(hover.contents)
      ? hover
      : { ...hover, contents: { kind: MarkupKind.PlainText, value: plainText(hover.contents.value) } },
  );
  connection.onDefinition = adapted(connection.onDefinition, (links: lsp.LocationLink[]) =>
    text().definition?.linkSupport ? links : links.map((link) => Location.create(link.targetUri, link.targetSelectionRange)),
  );
  connection.onSignatureHelp = adapted(connection.onSignatureHelp, (help: lsp.SignatureHelp) =>
    text().signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport
      ? help
      : { ...help, signatures: help.signatures.map(withoutOffsets) },
  );
  connection.onCompletion = adapted(connection.onCompletion, (list: lsp.CompletionList) =>
    text().completion?.completionItemKind?.valueSet ? list : { ...list, items: list.items.map(withFirstItemKinds) },
  );
  connection.onDocumentSymbol = adapted(
    connection.onDocumentSymbol,
    (symbols: lsp.DocumentSymbol[], { textDocument }: lsp.DocumentSymbolParams) => {
      const { symbolKind, hierarchicalDocumentSymbolSupport } = text().documentSymbol ?? {};
      const known = symbolKind?.valueSet ? symbols : symbols.map(withFirstSymbolKinds);
      return hierarchicalDocumentSymbolSupport ? known : flattened(known, textDocument.uri);
    },
  );
  connection.onWorkspaceSymbol = adapted(connection.onWorkspaceSymbol, (symbols: lsp.WorkspaceSymbol[]) =>
    client.workspace?.symbol?.symbolKind?.valueSet ? symbols : symbols.map(withFirstSymbolKinds),
  );
  connection.onCodeAction = adapted(
    connection.onCodeAction,
    (actions: lsp.CodeAction[], { textDocument }: lsp.CodeActionParams) => {
      const { codeActionLiteralSupport, isPreferredSupport } = text().codeAction ?? {};
      if (codeActionLiteralSupport)
        return isPreferredSupport ? actions : actions.map((each) => ({ ...each, isPreferred: undefined }));
      return actions.flatMap(
        ({ title, command, edit }) =>
          command ?? (client.workspace?.applyEdit ? Command.create(title, APPLY_EDIT, textDocument.uri, edit) : []),
      );
    },
  );
}

/** Makes one of the connection's `on…` methods pass each answer through `adapt`. An error or no answer goes as it is. */
function adapted<Add extends (handler: never) => lsp.Disposable, Answer, Params>(
  add: Add,
  adapt: (answer: Answer, params: Params) => unknown,
): Add {
  type Handler = (params: Params, ...rest: unknown[]) => Promise<Answer | ResponseError | null | undefined>;
  const around =
    (handler: Handler) =>
    async (params: Params, ...rest: unknown[]): Promise<unknown> => {
      const answer = await handler(params, ...rest);
      return !answer || answer instanceof ResponseError ? answer : adapt(answer, params);
    };
  return ((handler: Handler) => add(around(handler) as never)) as unknown as Add;
}

function withoutOffsets(signature: lsp.SignatureInformation): lsp.SignatureInformation {
  const parameters = signature.parameters?.map(({ label }) => ({
    label: typeof label === 'string' ? label : signature.label.slice(...label),
  }));
  return { ...signature, parameters };
}

/** A client that lists no kinds knows only those of the protocol's first version. */
function withFirstItemKinds(item: lsp.CompletionItem): lsp.CompletionItem {
  return item.kind !== undefined && item.kind > CompletionItemKind.Reference ? { ...item, kind: CompletionItemKind.Value } : item;
}

function withFirstSymbolKinds<T extends { kind: SymbolKind; children?: T[] }>(symbol: T): T {
  const kind = symbol.kind > SymbolKind.Array ? SymbolKind.Property : symbol.kind;
  return { ...symbol, kind, children: symbol.children?.map(withFirstSymbolKinds) };
}

function flattened(symbols: lsp.DocumentSymbol[], uri: string, containerName?: string): lsp.SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}
