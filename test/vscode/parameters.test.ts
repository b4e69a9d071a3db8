import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FORMULA_MODELS } from '../../bench/workloads.js';
import { ROOT } from './support/install.js';
import { useVsCode } from './support/launch.js';

const files = Object.fromEntries(FORMULA_MODELS.map((path) => [basename(path), readFileSync(join(ROOT, path), 'utf8')]));

describe('open parameters in VS Code', () => {
  const vscode = useVsCode({ files });
  const view = () => vscode().webview;

  for (const [name, text] of Object.entries(files)) {
    it(`${name} passes on save`, async () => {
      await vscode().open(name);
      await vscode().press('Control+s');
      await vscode()
        .lens(`✓ ${text.match(/^check /gm).length} passed`)
        .waitFor();
    });
  }

  it('the graph, Why and Plots follow the inputs', async () => {
    await vscode().open('bft-fork.hdmas');
    await vscode().command('HDMAS: Show Model');
    const inputs = view().getByRole('group', { name: 'Parameters' });
    for (const [name, value] of Object.entries({ n: '5', f: '1', q: '3' })) {
      await inputs.getByLabel(name).fill(value);
      await inputs.getByLabel(name).press('Enter');
      await view()
        .getByText(new RegExp(`For .*${name} = ${value}.*:`))
        .waitFor();
    }
    // Two quorums of three among five may share only the faulty validator.
    await inputs.getByText('it does not hold').waitFor();
    await view().locator('.edge[data-route="attack"]').first().waitFor({ state: 'attached' });
    assert.match(await view().locator('.explanation').innerText(), /2 honest\.sign_a, 2 honest\.sign_b, 1 faulty\.sign_both/);
    await vscode().screenshot('parameters-why');
    await view().getByRole('tab', { name: 'Plots' }).click();
    await view().getByText('Here q = 3.').waitFor();
    await vscode().screenshot('parameters-plot');
  });
});
