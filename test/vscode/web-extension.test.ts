import { NEEDS_Z3 } from '../cli/support/models.js';
import { launchWeb } from './support/launch-web.js';
import { useVsCode } from './support/launch.js';

describe('the web extension, in VS Code 1.91', () => {
  const vscode = useVsCode({ files: { 'coprime.hdmas': `actions go\nstate s { otherwise -> s }\n${NEEDS_Z3}` } }, launchWeb);

  it('verifies on save, with Z3, in a virtual workspace', async () => {
    await vscode().explorerRow('coprime.hdmas').click();
    await vscode().status('1 not checked');
    const wasm = vscode()
      .page.context()
      .waitForEvent('request', (request) => request.url().endsWith('z3-built.wasm'));
    await vscode().line('actions go').click();
    await vscode().press('End');
    await vscode().type(', stay');
    await vscode().press('Control+S');
    await wasm;
    await vscode().status('1 passed');
  });

  it('opens bft-fork from the examples, verifies it, and shows why', async () => {
    await vscode().command('HDMAS: New Model from Example');
    await vscode().pick('bft-fork');
    await vscode().status('7 not checked');
    await vscode().lens('Check all').click();
    await vscode().status('7 passed');
    await vscode().lens('holds exactly when 2 * q > n + f').waitFor();
    await vscode().lens('Why?').click();
    await vscode().webview.locator('.state-graph .node', { hasText: 'fork' }).waitFor();
    await vscode().webview.locator('.pane table').first().waitFor();
    await vscode().screenshot('web-extension');
  });

  it('restarts its server', async () => {
    await vscode().command('HDMAS: Restart');
    await vscode().status('7 not checked');
  });
});
