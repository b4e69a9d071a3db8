import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { door, hard } from '../server/support/models.js';
import { descendantsOf, eventually, hasProc } from '../server/support/processes.js';
import { useVsCode } from './support/launch.js';

describe('a workspace of models in VS Code', () => {
  const vscode = useVsCode({
    files: { 'door.hdmas': door, 'more/gate.hdmas': door, 'broken.hdmas': 'state {' },
    // The default of VS Code 1.91.
    settings: { 'testing.automaticallyOpenPeekView': 'failureInVisibleDocument', 'hdmas.timeout': 3600 },
  });
  const row = (text: string | RegExp) => vscode().testRow(text);
  const problemsOf = (name: string) => vscode().page.locator('.markers-panel .monaco-list-row', { hasText: name }).first();
  const toast = (text: string) => vscode().page.locator('.notification-toast', { hasText: text }).first();

  it('runs the models that are not open, and says which cannot run', async () => {
    await vscode().page.locator('.activitybar').getByRole('tab', { name: 'Testing' }).click();
    await row(/gate.hdmas\s*not checked/).waitFor();
    await vscode().command('Test: Run All Tests');
    for (const name of ['door', 'gate']) await row(new RegExp(`${name}.hdmas\\s*1 failed, 2 passed`)).waitFor();
    await row('broken.hdmas').locator('.codicon-testing-error-icon').waitFor();
    assert.equal(await vscode().page.locator('.tab', { hasText: '.hdmas' }).count(), 0);
    await vscode().screenshot('run-all');
  });

  it('follows files that change, come and go on disk', async () => {
    rmSync(join(vscode().folder, 'broken.hdmas'));
    writeFileSync(join(vscode().folder, 'more/gate.hdmas'), `${door}\nconst OTHER = 1`);
    writeFileSync(join(vscode().folder, 'hard.hdmas'), hard);
    await row('broken.hdmas').waitFor({ state: 'detached' });
    await row(/gate.hdmas.*(out of date|not checked)/).waitFor();
    await row('hard.hdmas').waitFor();
  });

  it('leaves the cursor where it is when a save fails a check', async () => {
    await vscode().open('door.hdmas');
    await vscode().goTo(7, 19);
    await vscode().type(' + 0');
    await vscode().status('3 out of date');
    await vscode().press('Control+S');
    await vscode().status('1 failed');
    await vscode().editor.locator('.testing-run-glyph.codicon-testing-failed-icon').waitFor();
    await vscode().lens('✗ failed').waitFor();
    assert.equal(await vscode().page.locator('.test-output-peek').count(), 0);
    assert.match(await vscode().page.locator('.statusbar').innerText(), /Ln 7, Col 23/);
  });

  it('forgets a file that is renamed and closed, although the view has used it', async () => {
    await vscode().lens('Why?').click();
    await vscode().webview.locator('.explanation').first().waitFor();
    await vscode().command('View: Focus Problems');
    await problemsOf('door.hdmas').waitFor();
    await vscode().command('File: Focus on Files Explorer');
    await vscode().explorerRow('hard.hdmas').waitFor();
    await vscode().rename('door.hdmas', 'porch.hdmas');
    await vscode().status('2 not checked, 1 passed');
    await vscode().statusBar.click();
    await problemsOf('porch.hdmas').waitFor();
    await vscode().command('View: Close All Editor Groups');
    for (const name of ['door.hdmas', 'porch.hdmas']) await problemsOf(name).waitFor({ state: 'detached' });
    await vscode().command('Testing: Focus on Test Explorer View');
    await row(/porch.hdmas\s*not checked/).waitFor();
    await row('door.hdmas').waitFor({ state: 'detached' });
    await vscode().open('porch.hdmas');
    await vscode().status('3 not checked');
  });

  it('brings the lenses of both sides up to date after a split', async () => {
    await vscode().statusBar.click();
    await vscode().lens('1 failed').waitFor();
    await vscode().goTo(7, 23);
    await vscode().type(' + 0');
    await vscode().lens('3 out of date').click({ trial: true });
    // Between the arrival of the verdicts and the moment at which VS Code would ask for the lenses.
    const split = vscode().page.waitForFunction(() => {
      const checked = document.querySelector('.statusbar')?.textContent?.includes('1 failed, 2 passed');
      const key = { key: '\\', code: 'Backslash', keyCode: 220, ctrlKey: true, bubbles: true };
      if (checked) setTimeout(() => document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', key)), 120);
      return checked;
    });
    await vscode().lens('Check all').click();
    await split;
    const sides = vscode().page.locator('.editor-instance .monaco-editor');
    for (const side of [0, 1]) await sides.nth(side).locator('.codelens-decoration', { hasText: '1 failed, 2 passed' }).waitFor();
    await vscode().press('Control+S');
    await vscode().command('View: Close All Editor Groups');
  });

  (hasProc ? describe : describe.skip)('when the server is killed', () => {
    const ended = new Set<number>();
    const server = () =>
      eventually(() => descendantsOf(process.pid).find(({ pid, command }) => /cli\.js.lsp/.test(command) && !ended.has(pid)));
    async function killWhileChecking() {
      await vscode().status(/\d not checked/);
      await vscode().command('HDMAS: Check All');
      await vscode().status('running');
      const { pid } = await server();
      ended.add(pid);
      process.kill(pid, 'SIGKILL');
    }

    it('says so in plain words, and opens no dialog', async () => {
      await vscode().open('hard.hdmas');
      await killWhileChecking();
      await toast('stopped unexpectedly').waitFor();
      await vscode().status(/\d not checked/);
      assert.equal(await vscode().page.getByText('Pending response').count(), 0);
    });

    it('gives up after five times, and has a way back', async () => {
      while (ended.size < 5) await killWhileChecking();
      await vscode().status('the server has stopped');
      await vscode().screenshot('server-stopped');
      await toast('5 times').getByRole('button', { name: 'Restart Server' }).click();
      await vscode().status(/\d not checked/);
    });

    it('restarts a server that runs, on request', async () => {
      await vscode().command('Notifications: Clear All Notifications');
      await vscode().open('porch.hdmas');
      await vscode().statusBar.click();
      await vscode().status('1 failed');
      await vscode().command('HDMAS: Restart Server');
      await vscode().status('3 not checked');
      await vscode().statusBar.click();
      await vscode().status('1 failed');
      assert.equal(await vscode().page.locator('.notification-toast').count(), 0);
    });
  });
});

// VS Code holds at most 50 documents without a tab, and closes the oldest. It does the same to any after three minutes.
describe('more models than VS Code keeps open', () => {
  const lamp = (on: boolean) => `props lit\nstate lamp { labels lit if ${on}  otherwise -> lamp }\ncheck shines: lit\n`;
  const names = Array.from({ length: 64 }, (_, place) => `lamp${String(place).padStart(2, '0')}.hdmas`);
  const vscode = useVsCode({ files: Object.fromEntries(names.map((name) => [name, lamp(true)])) });
  const row = (name: string, text: string) => vscode().testRow(new RegExp(`${name}\\s*${text}`));

  it('keep their results until they change, also when they are opened', async () => {
    await vscode().page.locator('.activitybar').getByRole('tab', { name: 'Testing' }).click();
    await row(names[0], 'not checked').waitFor();
    await vscode().command('Test: Run All Tests');
    await vscode().page.locator('.test-explorer .result-summary', { hasText: '64/64' }).waitFor();
    writeFileSync(join(vscode().folder, names[0]), lamp(false));
    await row(names[0], '(not checked|1 out of date)').waitFor();
    await vscode().open(names[1]);
    await vscode().status('1 passed');
    await vscode().goTo(2, 32);
    await vscode().type(' && false');
    await vscode().press('Control+S');
    await vscode().status('1 failed');
  });
});
