import assert from 'node:assert/strict';
import { useVsCode } from './support/launch.js';
import { until } from './support/wait.js';

/** Its strategy has a different move in each state, so that Why is long. */
const ladder = `actions push
props top
state rung[i in 0..30] {
  labels top if i == 30
  when push == i + 1 -> rung[min(i + 1, 30)]
  otherwise -> rung[i]
}
check climb: <<40, 0>> F top
check stuck: <<3, 0>> F top expect false
`;
const lamp = 'props lit\nstate lamp { labels lit  otherwise -> lamp }\ncheck shines: lit\n';

describe('the model view keeps up with the user', () => {
  const vscode = useVsCode({ files: { 'ladder.hdmas': ladder, 'lamp.hdmas': lamp, 'lights/torch.hdmas': lamp } });
  const view = () => vscode().webview;
  const viewOf = (name: string) =>
    vscode()
      .page.locator('.tab.active', { hasText: `Model: ${name}` })
      .waitFor();
  const formula = (text: string) => view().locator('.formula', { hasText: text }).waitFor();
  const explained = () => view().locator('body[data-phase="ready"] .explanation').first().waitFor();
  const pin = async (pressed: boolean) => {
    await view().getByRole('button', { name: 'Pin' }).click();
    await view().getByRole('button', { name: 'Pin', pressed }).waitFor();
  };
  const saveAs = async (name: string) => {
    await vscode().command('File: Save As...');
    await vscode().page.locator('.quick-input-title', { hasText: 'Save As' }).waitFor();
    await vscode().page.locator('.quick-input-list .monaco-list-row').first().waitFor();
    await vscode().answer(`${vscode().folder}/${name}`);
    // The dialog ignores Enter while it is reading a folder.
    const dialog = vscode().page.locator('.quick-input-widget');
    await until(async () => {
      if (await dialog.isHidden()) return true;
      await dialog
        .getByRole('button', { name: 'OK' })
        .click({ timeout: 1000 })
        .catch(() => undefined);
      return false;
    });
  };

  it('follows the check under the cursor', async () => {
    await vscode().open('ladder.hdmas');
    await vscode().command('HDMAS: Check All');
    await vscode().lens('Why?').click();
    await formula('<<40, 0>>');
    await vscode().line('check stuck').getByText('stuck').click();
    await formula('<<3, 0>>');
    await vscode().press('ArrowUp');
    await formula('<<40, 0>>');
  });

  it('keeps the place in Why through a change of tab, an edit and a save', async () => {
    await explained();
    const pane = view().locator('.pane');
    const isAt = (top: number) => until(async () => (await pane.evaluate((element) => element.scrollTop)) === top);
    await pane.evaluate((element) => element.scrollTo(0, 150));
    await isAt(150);
    await view().getByRole('tab', { name: 'State' }).click();
    await pane.getByText('Leads to').waitFor();
    await view().getByRole('tab', { name: 'Why' }).click();
    await explained();
    await isAt(150);
    await vscode().line('actions push').click();
    await vscode().page.keyboard.insertText(', rest');
    await view().getByRole('button', { name: 'Check now' }).waitFor();
    await vscode().press('Control+S');
    await explained();
    await isAt(150);
  });

  it('stays in sight when a file is opened from the Explorer, and turns to that model', async () => {
    await view().getByRole('tab', { name: 'Why' }).click();
    await vscode().explorerRow('lamp.hdmas').click();
    await viewOf('lamp.hdmas');
    await view().locator('.node[aria-label^="lamp"][data-tone="holds"]').waitFor();
    assert.equal(await vscode().page.locator('.editor-group-container').count(), 2);
    await vscode().screenshot('following');
  });

  it('stays on its model and its check while it is pinned', async () => {
    await vscode().open('ladder.hdmas');
    await formula('<<40, 0>>');
    await pin(true);
    await vscode().line('check stuck').getByText('stuck').click();
    await vscode().open('lamp.hdmas');
    await viewOf('ladder.hdmas');
    await formula('<<40, 0>>');
  });

  it('follows a rename while it is pinned', async () => {
    await vscode().rename('ladder.hdmas', 'stairs.hdmas');
    await viewOf('stairs.hdmas');
    await explained();
    await pin(false);
  });

  it('follows the rename of a folder', async () => {
    await vscode().open('torch.hdmas');
    await viewOf('torch.hdmas');
    await pin(true);
    await vscode().rename('lights', 'torches');
    await view().getByRole('tab', { name: 'State' }).click();
    await view().locator('.pane').getByRole('button', { name: 'Source' }).click();
    await vscode().page.locator('.breadcrumbs-control', { hasText: 'torches' }).first().waitFor();
    await view().locator('body[data-phase="ready"] .badge').waitFor();
    await view().getByRole('tab', { name: 'Why' }).click();
    await pin(false);
  });

  it('follows an example through Save As, on the same check', async () => {
    await vscode().command('HDMAS: New Model from Example');
    await vscode().page.getByPlaceholder('Start from an example').waitFor();
    await vscode().pick('fortress');
    await viewOf('Untitled');
    await view().getByRole('combobox', { name: 'Check', exact: true }).selectOption('garrison');
    await formula('min c');
    await vscode().line('const GATES').click();
    await saveAs('keep.hdmas');
    await viewOf('keep.hdmas');
    await explained();
    await formula('min c');
  });

  it('follows Save As while it is pinned', async () => {
    await pin(true);
    await vscode().line('const GATES').click();
    await saveAs('castle.hdmas');
    await viewOf('castle.hdmas');
    await explained();
    await formula('min c');
  });
});
