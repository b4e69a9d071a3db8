import * as vscode from 'vscode';
import {
  byDeclaration,
  commands,
  describeOverrides,
  summariseCheck,
  summariseChecks,
  summariseFile,
  type Summary,
  type VerificationState,
} from '#server/protocol';
import { toRange } from './selection.js';
import { fileName } from './tabs.js';

/** One model in the Testing view: an item for each `check` declaration, and below a family one for each member. */
export class TestFile {
  private root: vscode.TestItem;
  /** Whether the server knows the file. Until then it has no items but its own. */
  loaded = false;
  /** The items that stand for one check, with what VS Code has last been told of each. */
  private leaves = new Map<vscode.TestItem, Summary>();
  private run: vscode.TestRun | undefined;
  private request: vscode.TestRunRequest | undefined;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly uri: vscode.Uri,
  ) {
    this.root = this.addRoot();
  }

  isWanted({ include = [this.root], exclude = [] }: vscode.TestRunRequest): boolean {
    const inFile = (item: vscode.TestItem | undefined): boolean =>
      item !== undefined && (item === this.root || inFile(item.parent));
    return include.some(inFile) && !exclude.includes(this.root);
  }

  /** A file that was asked to run and cannot must not pass for one without checks. */
  refuse(request: vscode.TestRunRequest, reason: string): void {
    const item = this.createItem('the model');
    const summary: Summary = { status: 'error', text: `not checked: ${reason}` };
    item.description = summary.text;
    replaceChildren(this.root, [item]);
    this.leaves = new Map([[item, summary]]);
    this.request = request;
    this.report(item, summary);
    this.endRun();
  }

  /** The file is still in the workspace, but its checks and their results are no longer known. */
  unload(): void {
    this.dispose();
    this.leaves.clear();
    this.loaded = false;
    this.root = this.addRoot();
  }

  private addRoot(): vscode.TestItem {
    const root = this.createItem(fileName(this.uri));
    root.description = 'not checked';
    this.controller.items.add(root);
    return root;
  }

  /** The names of this file's checks that a request asks for. Their next run is filed under it. */
  accept(request: vscode.TestRunRequest): string[] {
    const within = (item: vscode.TestItem | undefined, items: readonly vscode.TestItem[]): boolean =>
      item !== undefined && (items.includes(item) || within(item.parent, items));
    const { include = [this.root], exclude = [] } = request;
    const chosen = [...this.leaves.keys()].filter((item) => within(item, include) && !within(item, exclude));
    if (chosen.length > 0) this.request = request;
    return chosen.map((item) => item.label);
  }

  release(request: vscode.TestRunRequest): void {
    if (this.request === request) this.request = undefined;
  }

  update(state: VerificationState): void {
    this.loaded = true;
    const tried = describeOverrides(state.overrides);
    this.root.description = summariseFile(state).text + (tried && ` (trying ${tried})`);
    // A model has errors most of the time that one types. Its items stay, so that the tree does not flicker.
    const lost = state.phase === 'invalid' || (state.phase === 'analysing' && state.checks.length === 0);
    const leaves = lost ? this.withoutVerdicts() : this.rebuild(state);
    for (const [item, summary] of leaves) {
      item.description = summary.text;
      if (summary.status !== (this.leaves.get(item)?.status ?? 'unchecked')) this.report(item, summary);
    }
    this.leaves = leaves;
    if (![...leaves.values()].some(({ status }) => status === 'running')) this.endRun();
  }

  dispose(): void {
    this.endRun();
    this.controller.items.delete(this.root.id);
  }

  private withoutVerdicts(): Map<vscode.TestItem, Summary> {
    this.root.children.forEach((item) => (item.description = undefined));
    return new Map(
      [...this.leaves].map(([item, { status }]) => [
        item,
        status === 'unchecked' ? { status, text: 'not checked' } : { status: 'outdated', text: 'out of date' },
      ]),
    );
  }

  private rebuild({ checks, withheld }: VerificationState): Map<vscode.TestItem, Summary> {
    const leaves = new Map<vscode.TestItem, Summary>();
    const groups = byDeclaration(checks);
    const known = new Map(
      [...this.leaves.keys(), ...[...this.root.children].map(([, item]) => item)].map((item) => [item.label, item]),
    );
    const itemFor = (name: string): vscode.TestItem => known.get(name) ?? this.createItem(name);
    const items = [...groups].map(([name, members]) => {
      const item = itemFor(name);
      item.range = toRange(members[0].info.range);
      const memberItems = members[0].info.family ? members.map(({ info }) => itemFor(info.name)) : [];
      replaceChildren(item, memberItems);
      if (memberItems.length > 0) item.description = summariseChecks(members, Number(withheld.includes(name))).text;
      members.forEach((member, place) => leaves.set(memberItems[place] ?? item, summariseCheck(member)));
      return item;
    });
    for (const name of withheld.filter((other) => !groups.has(other))) {
      const item = itemFor(name);
      item.range = undefined;
      replaceChildren(item, []);
      leaves.set(item, { status: 'error', text: 'not checked: it has an error' });
      items.push(item);
    }
    replaceChildren(this.root, items);
    return leaves;
  }

  /** VS Code remembers results by id, so an item that comes back must not have its old one. */
  private createItem(label: string): vscode.TestItem {
    return this.controller.createTestItem(crypto.randomUUID(), label, this.uri);
  }

  private report(item: vscode.TestItem, { status, text }: Summary): void {
    const run = (this.run ??= this.startRun());
    if (status !== 'running') run.appendOutput(`${item.label}: ${text}\r\n`);
    if (status === 'running') run.started(item);
    else if (status === 'passed') run.passed(item);
    else if (status === 'failed') run.failed(item, new vscode.TestMessage(text));
    // A message would be drawn in the editor just as a failure is.
    else if (status === 'undecided' || status === 'error') run.errored(item, []);
    // VS Code only dims a result that is out of date, and a dim tick is still a tick.
    else run.skipped(item);
  }

  private startRun(): vscode.TestRun {
    // A run that the Testing view did not ask for counts as continuous. For any other, VS Code may open a peek on the
    // first failure, which moves the cursor.
    const request = this.request ?? new vscode.TestRunRequest([this.root], undefined, undefined, true);
    const run = this.controller.createTestRun(request, this.root.label, false);
    this.request = undefined;
    run.token.onCancellationRequested(() => {
      if (this.run === run) void vscode.commands.executeCommand(commands.cancel, this.uri.toString());
    });
    return run;
  }

  private endRun(): void {
    const run = this.run;
    this.run = undefined;
    run?.end();
  }
}

function replaceChildren(parent: vscode.TestItem, items: vscode.TestItem[]): void {
  const same = parent.children.size === items.length && items.every((item) => parent.children.get(item.id) === item);
  if (!same) parent.children.replace(items);
  // Members have no range to be sorted by, and `curve[10]` must follow `curve[9]`.
  items.forEach((item, place) => (item.sortText = String(place).padStart(8, '0')));
}
