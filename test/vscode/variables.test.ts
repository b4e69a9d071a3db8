import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/install.js';
import { useVsCode } from './support/launch.js';

const TYPED = `actions left, right
var at = 0 in -1..1
state walk { otherwise -> walk with at = at != 0 ? 0 : min(max(right - left, -1), 1) }
check both: <<2, 1>> (G F at == -1 && G F at == 1)
check second: [[2, 1]] F<=2 at == 1`;

describe('variables, objectives and certificates in VS Code', () => {
  const vscode = useVsCode({
    files: { 'castles.hdmas': readFileSync(join(ROOT, 'examples/castles.hdmas'), 'utf8'), 'walk.hdmas': '' },
  });
  const view = () => vscode().webview;

  it('are typed key by key, pass on save, and have a strategy with memory', async () => {
    await vscode().open('walk.hdmas');
    await vscode().type(TYPED);
    await vscode().press('Control+s');
    await vscode().lens('✓ 2 passed').waitFor();
    await vscode().lens('Why?').first().click();
    await view().getByText('heading for at == 1').waitFor();
    await vscode().screenshot('objective-why');
  });

  it('are certified by the bundled Z3', async () => {
    await vscode().command('HDMAS: Certify');
    await vscode().page.getByText('Z3 has proved 2 of 2 verdicts').first().waitFor();
  });

  it('let us reply to a move that the checker has committed', async () => {
    await view().getByRole('combobox', { name: 'Check', exact: true }).selectOption('second');
    await view().getByRole('tab', { name: 'Play' }).click();
    await view().getByText('The checker commits the opponent to').waitFor();
    await view().getByLabel('right', { exact: true }).fill('2');
    await view().getByRole('button', { name: 'Play round' }).click();
    await view().getByText('You win.').waitFor();
    await vscode().screenshot('objective-play');
  });

  it('show what a round changed', async () => {
    await vscode().open('castles.hdmas');
    const check = view().getByRole('combobox', { name: 'Check', exact: true });
    await check.locator('option', { hasText: 'alone' }).waitFor({ state: 'attached' });
    await check.selectOption('alone');
    await view().getByRole('tab', { name: 'Why' }).click();
    await view().getByText('At war{walls=[0,3,3]').waitFor();
    assert.equal(await view().locator('.explanation mark').first().innerText(), '[2,3,3]');
    await vscode().screenshot('variables-why');
  });
});
