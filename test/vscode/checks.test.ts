import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NEEDS_Z3 } from '../cli/support/models.js';
import { door, example, hard, tower } from '../server/support/models.js';
import { descendantsOf, hasProc } from '../server/support/processes.js';
import { useVsCode } from './support/launch.js';

describe('checks in VS Code', () => {
  const vscode = useVsCode({
    files: {
      'overlap.hdmas': door.replace('otherwise -> shut', 'when push < hold + 2 -> shut'),
      'door.hdmas': door,
      // Fewer opponents never hurt, so the best number of them is 0.
      'some.hdmas': door.replace('<<3, 4>>', 'exists n <<3, n>>'),
      'fortress.hdmas': example('fortress'),
      'hard.hdmas': hard,
      'coprime.hdmas': NEEDS_Z3,
      'tower.hdmas': tower,
    },
    settings: { 'hdmas.timeout': 3600, 'testing.saveBeforeTest': false, 'testing.automaticallyOpenTestResults': 'neverOpen' },
  });
  const gutter = (icon: string) => vscode().editor.locator(`.testing-run-glyph.codicon-testing-${icon}-icon`);
  const testRow = (text: string | RegExp) => vscode().testRow(text);
  const hover = (text: string | RegExp) => vscode().page.locator('.monaco-hover').filter({ hasText: text }).first().waitFor();

  it('shows an overlap with its witness', async () => {
    await vscode().open('overlap.hdmas');
    await vscode().status('the model has an error');
    await vscode().editor.locator('.squiggly-error').first().waitFor();
    await vscode().lens('⚠ not checked').waitFor();
    await vscode().command('View: Focus Problems');
    await vscode()
      .page.locator('.markers-panel')
      .getByText(/push = 1/)
      .first()
      .waitFor();
    await vscode().screenshot('overlap');
    await vscode().command('View: Close Editor');
    await vscode().page.getByText('No problems have been detected').first().waitFor();
    await vscode().press('Control+J');
  });

  it('shows the normal form on hover', async () => {
    await vscode().open('some.hdmas');
    await vscode().goTo(17, 8);
    await vscode().command('Show or Focus Hover');
    await hover('<<3, 0>> G !open');
    await vscode().screenshot('hover');
    await vscode().press('Escape');
    await vscode().command('View: Close Editor');
  });

  it('runs a check from its lens, and annotates the states', async () => {
    await vscode().open('door.hdmas');
    await vscode()
      .lens(/^Check$/)
      .click();
    await vscode().lens('✓ passed').waitFor();
    await vscode().lens('true here: enough').waitFor();
    await vscode().lens('false here: enough').waitFor();
    await vscode().status('2 not checked, 1 passed');
  });

  it('verifies on save, and the lenses, gutter, status bar and Testing view agree', async () => {
    await vscode().command('Testing: Focus on Test Explorer View');
    await testRow('door.hdmas').locator('.monaco-tl-twistie.collapsed').click();
    await vscode().goTo(1, 11);
    await vscode().type(' With guards.');
    await vscode().press('Control+S');
    await vscode().status('1 failed, 2 passed');
    await vscode().lens('✗ failed').waitFor();
    await testRow(/few\s*failed/)
      .locator('.codicon-testing-failed-icon')
      .waitFor();
    await gutter('failed').waitFor();
    await gutter('passed').nth(1).waitFor();
    await vscode().screenshot('verified');
  });

  it('marks the states where the check at the cursor holds', async () => {
    const marks = () =>
      vscode().page.waitForFunction(() => {
        const after = [...document.querySelectorAll('.view-line span')]
          .map((span) => getComputedStyle(span, '::after').content)
          .join();
        return after.includes('enough holds here') && after.includes('enough does not hold here');
      });
    await vscode().goTo(16, 10);
    await marks();
    await vscode().screenshot('marks');
  });

  it('shows an edit as out of date everywhere', async () => {
    await vscode().goTo(7, 19);
    await vscode().type(' + 1');
    await vscode().status('3 out of date');
    await vscode().lens('↻ out of date').waitFor();
    await testRow(/few\s*out of date/)
      .locator('.codicon-testing-skipped-icon')
      .waitFor();
    const squiggle = vscode().editor.locator('.squiggly-error');
    for (const stale of [gutter('passed'), gutter('failed'), vscode().lens(/passed|failed|holds/), squiggle]) {
      await stale.first().waitFor({ state: 'detached' });
    }
    await vscode().screenshot('out-of-date');
  });

  it('runs a check from the Testing view', async () => {
    await testRow('few').hover();
    await testRow('few').getByLabel('Run Test', { exact: true }).click();
    await vscode().status('2 out of date, 1 passed');
    await gutter('passed').waitFor();
    await vscode().command('File: Revert File');
  });

  it('tries another value without editing the file', async () => {
    await vscode().lens('Try another value').click();
    await vscode().answer('3');
    await vscode().status('2 failed, 1 passed (trying guards = 3)');
    await vscode().lens('Trying guards = 3 in place of 5').waitFor();
    await vscode().screenshot('trying');
    assert.match(readFileSync(join(vscode().folder, 'door.hdmas'), 'utf8'), /guards = 5/);
    await vscode()
      .lens(/^Reset$/)
      .click();
    await vscode().status(/1 failed, 2 passed\s*$/);
  });

  it('copies a formula as LaTeX', async () => {
    await vscode().goTo(17, 10);
    await vscode().command('HDMAS: Copy Formula as LaTeX');
    await vscode().page.getByText('Copied few as LaTeX').waitFor();
    assert.match(await vscode().page.evaluate(() => navigator.clipboard.readText()), /\\langle.*3.*4/);
  });

  it('cancels a hard check from the status bar', async () => {
    await vscode().open('hard.hdmas');
    await vscode().command('HDMAS: Check All');
    await vscode().status('2 running, 1 passed');
    for (const title of ['⋯ running', '✓ passed']) await vscode().lens(title).waitFor();
    await vscode().screenshot('running');
    await vscode().statusBar.click();
    await vscode().status('2 undecided, 1 passed');
    await gutter('error').nth(1).waitFor();
    await vscode().lens('? undecided').waitFor();
    await vscode().screenshot('undecided');
  });

  it('lists the members of a family, and drops the checks of a file that is closed', async () => {
    await vscode().command('View: Close All Editors');
    await testRow(/hard.hdmas\s*not checked/).waitFor();
    await vscode().open('tower.hdmas');
    await vscode().lens('Check all').click();
    await vscode().lens('true in some').waitFor();
    for (const parent of ['tower.hdmas', 'climbers']) await testRow(parent).locator('.monaco-tl-twistie.collapsed').click();
    await testRow('climbers[0]').locator('.codicon-testing-failed-icon').waitFor();
    await vscode().screenshot('families');
  });

  it('verifies the fortress', async () => {
    await vscode().theme('Light Modern');
    await vscode().open('fortress.hdmas');
    await vscode().press('Control+S');
    await vscode().status(/HDMAS: \d+ passed/);
    await vscode().lens('garrison = 8').waitFor();
    await vscode()
      .lens(/✓ \d+ passed/)
      .waitFor();
    await vscode().screenshot('fortress');
  });

  (hasProc ? it : it.skip)('forgets the verdicts of a server that was killed, and works again', async () => {
    const [server] = descendantsOf(process.pid).filter(({ command }) => /cli\.js.lsp/.test(command));
    process.kill(server.pid, 'SIGKILL');
    await vscode().status(/HDMAS: \d+ not checked/);
    await vscode()
      .lens(/passed|holds/)
      .waitFor({ state: 'detached' });
    await vscode().statusBar.click();
    await vscode().status(/HDMAS: \d+ passed/);
  });

  it('starts afresh when a file is renamed', async () => {
    await vscode().command('File: Reveal Active File in Explorer View');
    await vscode().page.locator('.explorer-folders-view .monaco-list-row.focused', { hasText: 'fortress.hdmas' }).press('F2');
    await vscode().page.locator('.explorer-folders-view input').fill('old keep.hdmas');
    await vscode().press('Enter');
    await vscode().status(/HDMAS: \d+ not checked/);
    await vscode().command('Testing: Focus on Test Explorer View');
    await testRow('old keep.hdmas').waitFor();
    await testRow('fortress.hdmas').waitFor({ state: 'detached' });
  });

  it('goes from the walkthrough to a verified, untitled example', async () => {
    await vscode().command('HDMAS: Open the Walkthrough');
    const button = vscode().page.getByRole('button', { name: 'New Model from Example' });
    await vscode().webview.getByText('Exactly one state must follow').waitFor();
    await vscode().screenshot('walkthrough');
    await button.click();
    await vscode().page.getByPlaceholder('Start from an example').waitFor();
    await vscode().page.locator('.quick-input-list .monaco-list-row.focused', { hasText: 'Blank model' }).waitFor();
    await vscode().screenshot('examples');
    await vscode().pick('six-states');
    await vscode().status('8 not checked');
    await vscode().statusBar.click();
    await vscode().status('8 passed');
    await button.waitFor();
    await vscode().screenshot('walkthrough-and-example');
  });

  it('starts Z3 for a check that needs it', async () => {
    await vscode().open('coprime.hdmas');
    await vscode().command('HDMAS: Check All');
    await vscode().status('HDMAS: 1 passed');
    if (hasProc) assert.ok(descendantsOf(process.pid).some(({ command }) => /z3.process/.test(command)));
  });
});
