import assert from 'node:assert/strict';
import { useVsCode } from './support/launch.js';

const VOTE = `const QUORUM = 2 + 1
actions yes, no, filibuster
props adopted

/** The floor is open. */
state debate {
  actions yes, no
  when yes >= QUORUM && yes > no -> passed
  otherwise -> debate
}
state passed {
  labels adopted
  otherwise -> passed
}

check majority: exists c <<c, 2>> F adopted
`;

describe('authoring in VS Code', () => {
  const vscode = useVsCode({
    files: {
      'empty.hdmas': '',
      'complete.hdmas': VOTE,
      'hover.hdmas': VOTE,
      'gap.hdmas': VOTE.replace('  otherwise -> debate\n', ''),
      'rename.hdmas': VOTE,
      'messy.hdmas': VOTE.replace('  when yes >= QUORUM && yes > no -> passed', 'when yes>=QUORUM&&yes>no->passed // carried'),
    },
  });

  it('completes only the actions that the state offers', async () => {
    await vscode().open('complete.hdmas');
    await vscode().goTo(8, 8);
    await vscode().press('Control+Space');
    const rows = vscode().page.locator('.suggest-widget .monaco-list-row .label-name');
    await rows.filter({ hasText: 'QUORUM' }).waitFor();
    assert.deepEqual((await rows.allInnerTexts()).slice(0, 3), ['yes', 'no', 'QUORUM']);
    await vscode().screenshot('authoring-completion');
    await vscode().press('ArrowDown');
    await vscode().press('Tab');
    await vscode().type(' + ');
    await vscode()
      .line(/when\sno\s\+\syes/)
      .waitFor();
  });

  it('explains a check and a state on hover', async () => {
    await vscode().open('hover.hdmas');
    await vscode().press('Control+S');
    await vscode().status('1 passed');
    const hover = vscode().page.locator('.monaco-hover').filter({ visible: true });
    await vscode().goTo(16, 8);
    await vscode().command('Show or Focus Hover');
    await hover.filter({ hasText: /There is a number c such that.*ormal form.*passed.*Why\?/s }).waitFor();
    await vscode().screenshot('authoring-hover-check');
    await vscode().press('Escape');
    await hover.waitFor({ state: 'hidden' });
    await vscode().goTo(6, 8);
    await vscode().command('Show or Focus Hover');
    await hover.filter({ hasText: /The floor is open.*Successors.*majority holds/s }).waitFor();
    await vscode().screenshot('authoring-hover-state');
  });

  it('closes a gap with a quick fix', async () => {
    await vscode().open('gap.hdmas');
    await vscode().editor.locator('.squiggly-error').first().waitFor();
    await vscode().goTo(6, 8);
    await vscode().offerFix("Add 'otherwise -> debate'");
    await vscode().screenshot('authoring-quick-fix');
    await vscode().press('Enter');
    await vscode()
      .line(/otherwise\s->\sdebate/)
      .waitFor();
    await vscode().editor.locator('.squiggly-error').waitFor({ state: 'detached' });
  });

  it('leads from an empty file to a verified model', async () => {
    const complete = async (typed: string, label: string) => {
      await vscode().type(typed);
      await vscode().page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: label }).waitFor();
      await vscode().press('Tab');
    };
    const fill = async (...placeholders: string[]) => {
      for (const text of placeholders) {
        await vscode().page.keyboard.insertText(text);
        await vscode().press('Tab');
      }
    };
    const mend = async (line: number, column: number, title: string) => {
      await vscode().goTo(line, column);
      await vscode().offerFix(title);
      await vscode().press('Enter');
    };
    await vscode().open('empty.hdmas');
    await vscode().goTo(1);
    await complete('sta', 'state');
    await fill('debate');
    await complete('wh', 'when');
    await fill('yes > 5', 'law');
    await mend(2, 9, "Declare the action 'yes'");
    await vscode()
      .line(/actions\syes/)
      .waitFor();
    await mend(4, 20, "Declare the state 'law'");
    await vscode()
      .line(/state\slaw/)
      .waitFor();
    await mend(3, 8, "Add 'otherwise -> debate'");
    await vscode().status('no checks');
    await vscode().press('Control+End');
    await complete('\nche', 'check');
    await fill('carried', '6', '0');
    await complete('', 'F');
    await fill('passed');
    await mend(10, 30, "Declare the proposition 'passed'");
    await vscode()
      .line(/props\spassed/)
      .waitFor();
    await vscode().goTo(8, 12);
    await complete('\nla', 'labels');
    await complete('pa', 'passed');
    await vscode().press('Control+S');
    await vscode().status('1 passed');
  });

  it('renames a state everywhere', async () => {
    await vscode().open('rename.hdmas');
    await vscode().goTo(11, 8);
    await vscode().press('F2');
    const input = vscode().page.locator('.rename-box input').filter({ visible: true });
    await input.fill('carried');
    await input.press('Enter');
    await vscode()
      .line(/state\scarried/)
      .waitFor();
    await vscode()
      .line(/no\s->\scarried/)
      .waitFor();
  });

  it('formats, and keeps the comment', async () => {
    await vscode().open('messy.hdmas');
    await vscode().command('Format Document');
    await vscode()
      .line(/^\s\swhen\syes\s>=\sQUORUM\s&&\syes\s>\sno\s->\spassed\s\/\/\scarried$/)
      .waitFor();
  });
});
