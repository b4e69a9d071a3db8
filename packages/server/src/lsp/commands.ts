import { DocumentState, URI } from 'langium';
import { AbstractExecuteCommandHandler, type ExecuteCommandAcceptor } from 'langium/lsp';
import {
  MessageType,
  ShowMessageNotification,
  WorkspaceEdit,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver';
import { ast, globalsOf } from '#language';
import { explanationText } from '#report/explanation-text';
import type { CheckInfo } from '#types';
import type { ServerServices } from '../added-services.js';
import type { Analysis } from '../authoring-context.js';
import { commands, declaredName, type VerificationState } from '../protocol.js';
import type { Session } from '../verification/session.js';
import { whenCancelled } from './cancellation.js';
import { answerForRevision, mistake, unanswered } from './requests.js';

/** Stands for a quick fix or a refactoring, for a client whose code actions can only be commands. */
export const APPLY_EDIT = 'hdmas.applyEdit';

export class Commands extends AbstractExecuteCommandHandler {
  constructor(
    private readonly connection: Connection,
    private readonly services: ServerServices,
  ) {
    super();
  }

  override registerCommands(accept: ExecuteCommandAcceptor): void {
    const on = (name: string, execute: (session: Session, args: unknown[], token: CancellationToken) => unknown): void =>
      accept(name, ([uri, ...args], token) => execute(this.services.verification.Sessions.require(uri), args, token));

    on(commands.check, (session, names, token) =>
      this.verify(
        session,
        token,
        session.check((analysis) => checksNamed(analysis, names)),
      ),
    );
    on(commands.checkAll, (session, _, token) => this.verify(session, token, session.checkAll()));
    on(APPLY_EDIT, (_, [edit]) => {
      if (!WorkspaceEdit.is(edit)) throw mistake(`${APPLY_EDIT} needs an edit.`);
      return this.connection.workspace.applyEdit(edit);
    });
    on(commands.cancel, (session) => session.cancel());
    on(commands.explain, (session, [name], token) => this.explain(session, name, token));
    on(commands.certify, (session, names, token) => this.certify(session, names, token));
    on(commands.latex, (session, [name], token) =>
      answerForRevision(session, token, (analysis) => this.latex(session, oneCheck(analysis, name))),
    );
    on(commands.tryValue, (session, [name, value], token) => this.tryValue(session, name, value, token));
    on(commands.resetValue, (session, [name], token) => {
      const kept = name === undefined ? [] : Object.entries(session.overrides).filter(([other]) => other !== name);
      return this.override(session, Object.fromEntries(kept), token);
    });
  }

  override executeCommand(name: string, args: unknown[], token?: CancellationToken): Promise<unknown> {
    if (!this.registeredCommands.has(name)) throw mistake(`There is no command ${name}.`);
    return super.executeCommand(name, args, token);
  }

  private async verify(session: Session, token: CancellationToken, ended: Promise<void>): Promise<VerificationState> {
    const listener = whenCancelled(token, () => session.cancel());
    await ended.finally(() => listener.dispose());
    return session.state();
  }

  /** The LaTeX of a check with open parameters carries its formula, so that check is run if need be. */
  private async latex(session: Session, info: CheckInfo): Promise<string> {
    if (info.parameters && !session.results().has(info.name)) await session.check(() => [info]);
    return session.results().get(info.name)?.formulaLatex ?? info.latex;
  }

  private async explain(session: Session, name: unknown, token: CancellationToken): Promise<string> {
    const explanation = await answerForRevision(session, token, (analysis, signal) =>
      session.solve(signal, 'explain', oneCheck(analysis, name).name).catch(unanswered),
    );
    const message = 'unknown' in explanation ? `There is no explanation: ${explanation.unknown}` : explanationText(explanation);
    await this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    return message;
  }

  private async certify(session: Session, names: unknown[], token: CancellationToken): Promise<string> {
    const { count, doubts } = await answerForRevision(session, token, async (analysis, signal) => {
      if (!analysis.model) throw mistake('The model has an error.');
      const checks = names.length > 0 ? checksNamed(analysis, names) : analysis.checks;
      const doubts: string[] = [];
      for (const { name } of checks) {
        const result = await session.solve(signal, 'certify', name).catch(unanswered);
        if ('unknown' in result) doubts.push(`${name}: ${result.unknown}.`);
        else if (!result.certified) doubts.push(`${name}: ${result.notes?.at(-1) ?? `${result.summary}.`}`);
      }
      return { count: checks.length, doubts };
    });
    const message = [
      `Z3 has proved ${count - doubts.length} of ${count} verdicts again, from the guards as they are written.`,
      ...doubts,
    ].join('\n');
    await this.connection.sendNotification(ShowMessageNotification.type, {
      type: doubts.length > 0 ? MessageType.Warning : MessageType.Info,
      message,
    });
    return message;
  }

  private async tryValue(session: Session, name: unknown, given: unknown, token: CancellationToken): Promise<VerificationState> {
    const parameter = await this.parameter(session, name, token);
    const value = given ?? (await this.offerValues(session, parameter));
    if (value === undefined) return session.state();
    // A larger JSON number has already been rounded.
    const exact = typeof value === 'string' || Number.isSafeInteger(value);
    const digits = String(value).trim();
    if (!exact || !/^\d+$/.test(digits)) {
      throw mistake(`${parameter.name} is a natural number, so ${JSON.stringify(value)} is no value for it.`);
    }
    return this.override(session, { ...session.overrides, [parameter.name]: String(BigInt(digits)) }, token);
  }

  private async parameter(session: Session, name: unknown, token: CancellationToken): Promise<ast.Parameter> {
    const { DocumentBuilder, LangiumDocuments } = this.services.workspace;
    const uri = URI.parse(session.uri);
    await DocumentBuilder.waitUntil(DocumentState.Parsed, uri, token);
    const file = LangiumDocuments.getDocument(uri)?.parseResult.value;
    const parameter = ast.isSourceFile(file)
      ? globalsOf(file)
          .filter(ast.isParameter)
          .find((each) => each.name === name)
      : undefined;
    if (!parameter) throw mistake(`There is no parameter ${String(name)}.`);
    return parameter;
  }

  /** LSP cannot ask for text, only for a choice. */
  private async offerValues(session: Session, { name, value }: ast.Parameter): Promise<string | undefined> {
    const written = ast.isNumberLiteral(value) ? value.value : 4n;
    const now = Object.hasOwn(session.overrides, name) ? BigInt(session.overrides[name]) : written;
    const values = new Set([now / 2n, now - 1n, now + 1n, now + 2n, now * 2n].filter((other) => other >= 0n && other !== now));
    const choices = [...values].sort((a, b) => Number(a - b)).map((other) => ({ title: String(other) }));
    return (await this.connection.window.showInformationMessage(`Try another value for ${name}`, ...choices))?.title;
  }

  private override(session: Session, overrides: Record<string, string>, token: CancellationToken): Promise<VerificationState> {
    session.override(overrides);
    return this.verify(session, token, session.checkAll());
  }
}

/** A family's name stands for its members. One that an error withholds gives nothing, and a diagnostic already says why. */
function checksNamed({ checks, withheld }: Analysis, names: unknown[]): CheckInfo[] {
  const known = new Set<unknown>([...withheld, ...checks.flatMap((info) => [info.name, declaredName(info)])]);
  for (const name of names) if (!known.has(name)) throw mistake(`There is no check ${String(name)}.`);
  const wanted = new Set(names);
  return checks.filter((info) => wanted.has(info.name) || wanted.has(declaredName(info)));
}

function oneCheck(analysis: Analysis, name: unknown): CheckInfo {
  if (!analysis.model) throw mistake('The model has an error.');
  const [info] = checksNamed(analysis, [name]);
  if (!info) throw mistake(`The check ${String(name)} has an error.`);
  return info;
}
