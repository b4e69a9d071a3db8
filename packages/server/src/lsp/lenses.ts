import { DocumentState, GrammarUtils, type AstNode, type LangiumDocument } from 'langium';
import type { CodeLensProvider } from 'langium/lsp';
import type { CancellationToken, CodeLens, CodeLensParams, Command } from 'vscode-languageserver';
import { ast, globalsOf } from '#language';
import { STATUSES } from '#report/status';
import type { ServerServices } from '../added-services.js';
import {
  byDeclaration,
  commands,
  describeOverrides,
  summariseCheck,
  summariseChecks,
  summariseFile,
  type CheckState,
  type Summary,
  type VerificationState,
} from '../protocol.js';
import type { Session } from '../verification/session.js';
import { awaitsLongParse } from './documents.js';
import { describeResults } from './state-results.js';

const TOP = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/**
 * Lenses take their places from the syntax tree and never wait for a worker or a long parse. An editor keeps the old
 * lenses until it has new ones, so waiting would leave an old verdict on the screen.
 */
export class Lenses implements CodeLensProvider {
  constructor(private readonly services: ServerServices) {}

  async provideCodeLens(document: LangiumDocument, _: CodeLensParams, token?: CancellationToken): Promise<CodeLens[]> {
    const { DocumentBuilder, TextDocuments } = this.services.workspace;
    const parsed = DocumentBuilder.waitUntil(DocumentState.Parsed, document.uri, token);
    if (!awaitsLongParse(document, TextDocuments.get(document.uri))) return parsed.then(() => this.lensesOf(document));
    parsed.then(
      () => this.services.verification.Publisher.refreshLenses(),
      () => undefined,
    );
    return [];
  }

  private lensesOf(document: LangiumDocument): CodeLens[] {
    const session = this.services.verification.Sessions.get(document.uri.toString());
    const file = document.parseResult.value;
    if (!session || !ast.isSourceFile(file)) return [];
    const settings = this.services.workspace.ConfigurationProvider;
    const state = session.state();
    const checks = settings.showsLenses('checks') ? file.declarations.filter(ast.isCheck) : [];
    const explain = this.services.verification.Publisher.options.explainCommand ?? commands.explain;
    return [
      ...(checks.length > 0 ? fileCommands(state, session.progress !== undefined) : []).map((command) => ({
        range: TOP,
        command,
      })),
      // No setting hides this one: it says that the results are not those of the text.
      ...overrideCommands(state).map((command) => ({ range: TOP, command })),
      ...checkLenses(checks, state, explain),
      ...(settings.showsLenses('states') ? stateLenses(file.declarations.filter(ast.isState), session, state) : []),
      ...(settings.showsLenses('parameters') ? parameterLenses(globalsOf(file).filter(ast.isParameter), state) : []),
    ];
  }
}

function fileCommands(state: VerificationState, busy: boolean): Command[] {
  const summary = summariseFile(state);
  const action = busy ? command('Cancel', commands.cancel, state.uri) : command('Check all', commands.checkAll, state.uri);
  const untouched =
    state.phase !== 'invalid' && state.withheld.length === 0 && state.checks.every((check) => check.status === 'unchecked');
  return untouched ? [action] : [action, command(title(summary), commands.checkAll, state.uri)];
}

function overrideCommands({ uri, overrides }: VerificationState): Command[] {
  if (Object.keys(overrides).length === 0) return [];
  return [command(`⚠ Trying ${describeOverrides(overrides)}: reset`, commands.resetValue, uri)];
}

function checkLenses(checks: ast.Check[], state: VerificationState, explain: string): CodeLens[] {
  const groups = byDeclaration(state.checks);
  return checks.flatMap((check, place) => {
    const name = check.name ?? `#${place + 1}`;
    return lensesOn(check, checkCommands(name, groups.get(name) ?? [], state, explain));
  });
}

function checkCommands(name: string, members: CheckState[], state: VerificationState, explain: string): Command[] {
  const run = (text: string): Command => command(text, commands.check, state.uri, name);
  const withheld = state.withheld.includes(name);
  if (state.phase === 'invalid') return [run(title(summariseFile(state)))];
  if (withheld && members.length === 0) return [run(title({ status: 'error', text: 'not checked: it has an error' }))];
  if (members.every((member) => member.status === 'unchecked')) return [run('Check')];

  const summary = members[0].info.family ? summariseChecks(members, Number(withheld)) : summariseCheck(members[0]);
  if (summary.status === 'running') return [run(title(summary)), command('Cancel', commands.cancel, state.uri)];
  if (summary.status === 'outdated') return [run('Check'), run(title(summary))];
  const explained = members.find((member) => member.status === 'failed') ?? members.find((member) => member.status === 'passed');
  return [run(title(summary)), ...(explained ? [command('Why?', explain, state.uri, explained.info.name)] : [])];
}

function stateLenses(states: ast.State[], session: Session, { checks }: VerificationState): CodeLens[] {
  const decided = session.decided();
  // The line stays while results are on their way or out of date, so that the text does not jump.
  const waiting = checks.find(({ status }) => status === 'running' || status === 'outdated');
  const placeholder = waiting && title(summariseCheck(waiting));
  const outline = session.analyser.latest?.analysis.model;
  const declarations = new Map(outline?.declarations.map((each) => [each.name, each]));
  return states.flatMap((state) => {
    const declaration = declarations.get(state.name);
    if (!outline || !declaration || declaration.count === 0) return [];
    const text = describeResults(outline, declaration, decided) || placeholder;
    return text ? lensesOn(state, [command(text, commands.checkAll, session.uri)]) : [];
  });
}

function parameterLenses(parameters: ast.Parameter[], { uri, overrides }: VerificationState): CodeLens[] {
  return parameters.flatMap((parameter) => {
    const { name } = parameter;
    if (name === undefined) return [];
    const written = GrammarUtils.findNodeForProperty(parameter.$cstNode, 'value')?.text;
    // The lenses of a list share a line, so each says which parameter it is for.
    const offer = `Try ${written === undefined ? 'a' : 'another'} value${parameter.$container.params.length > 1 ? ` for ${name}` : ''}`;
    if (!Object.hasOwn(overrides, name)) return lensesOn(parameter, [command(offer, commands.tryValue, uri, name)]);
    return lensesOn(parameter, [
      command(`⚠ Trying ${name} = ${overrides[name]} in place of ${written ?? 'every value'}`, commands.tryValue, uri, name),
      command('Reset', commands.resetValue, uri, name),
    ]);
  });
}

function lensesOn(node: AstNode, lensCommands: Command[]): CodeLens[] {
  const start = node.$cstNode?.range.start;
  return start ? lensCommands.map((command) => ({ range: { start, end: start }, command })) : [];
}

function command(title: string, command: string, ...args: string[]): Command {
  return { title, command, arguments: args };
}

function title({ status, text }: Summary): string {
  return `${status === 'error' ? '⚠' : STATUSES[status].symbol} ${text}`;
}
