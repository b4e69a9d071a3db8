import type { AstNode, LangiumDocument } from 'langium';
import type { LangiumServices } from 'langium/lsp';
import { Command, type CodeAction, type CodeActionParams, type Range } from 'vscode-languageserver';
import { ast, globalsOf, type ParsedFile } from '#language';
import type { ServerServices } from '../added-services.js';
import type { AuthoringContext } from '../authoring-context.js';
import { CodeActions } from '../authoring/actions/index.js';
import { checksOf, cstOf } from '../authoring/syntax.js';
import {
  byDeclaration,
  commands,
  describeOverrides,
  summariseCheck,
  summariseChecks,
  type VerificationState,
} from '../protocol.js';
import type { LensKind } from '../settings.js';

/** Adds to the code actions what the lenses do, wherever there are none: Helix and eglot, for example, cannot show them. */
export class LensActions extends CodeActions {
  private clientHasLenses = false;

  constructor(
    language: LangiumServices,
    context: AuthoringContext,
    private readonly server: ServerServices,
  ) {
    super(language, context);
    server.lsp.LanguageServer.onInitialize(({ capabilities }) => {
      this.clientHasLenses = capabilities.textDocument?.codeLens !== undefined;
    });
  }

  override async getCodeActions(document: LangiumDocument, params: CodeActionParams): Promise<CodeAction[]> {
    const edits = await super.getCodeActions(document, params);
    // These have no kind, so a request for certain kinds is not for them.
    const offered = params.context.only ? [] : this.commandsAt(document as ParsedFile, params.range);
    return [...edits, ...offered.map((command) => ({ title: command.title, command }))];
  }

  private commandsAt(file: ParsedFile, { start, end }: Range): Command[] {
    const session = this.server.verification.Sessions.get(file.uri.toString());
    if (!session) return [];
    const state = session.state();
    const { uri, overrides } = state;
    const wanted = (kind: LensKind, node: AstNode): boolean =>
      !(this.clientHasLenses && this.server.workspace.ConfigurationProvider.showsLenses(kind)) &&
      cstOf(node).range.start.line <= end.line &&
      start.line <= cstOf(node).range.end.line;

    const offered: Command[] = [];
    const checks = checksOf(file);
    const place = checks.findIndex((check) => wanted('checks', check));
    if (place >= 0 && state.phase !== 'invalid') {
      offered.push(...this.checkCommands(checks[place].name ?? `#${place + 1}`, state));
      offered.push(
        session.progress ? Command.create('Cancel', commands.cancel, uri) : Command.create('Check all', commands.checkAll, uri),
      );
    }
    for (const node of globalsOf(file.parseResult.value).filter(ast.isParameter)) {
      if (node.name && wanted('parameters', node))
        offered.push(Command.create(`Try a value for ${node.name}`, commands.tryValue, uri, node.name));
    }
    if (!this.clientHasLenses && Object.keys(overrides).length > 0)
      offered.push(Command.create(`Stop trying ${describeOverrides(overrides)}`, commands.resetValue, uri));
    return offered;
  }

  private checkCommands(name: string, { uri, checks }: VerificationState): Command[] {
    const members = byDeclaration(checks).get(name);
    if (!members) return [];
    const { status, text } = members[0].info.family ? summariseChecks(members, 0) : summariseCheck(members[0]);
    const { info } = members.find((member) => member.status === 'failed') ?? members[0];
    const explain = this.server.verification.Publisher.options.explainCommand ?? commands.explain;
    return [
      Command.create(status === 'unchecked' ? `Check ${name}` : `Check ${name} (${text})`, commands.check, uri, name),
      Command.create(`Why? Explain ${info.name}`, explain, uri, info.name),
    ];
  }
}
