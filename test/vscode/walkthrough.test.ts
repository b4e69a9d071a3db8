import { useVsCode } from './support/launch.js';

describe('the walkthrough', () => {
  const vscode = useVsCode({ files: { 'notes.txt': '' } });
  const lens = (text: string) => vscode().page.locator('.codelens-decoration a', { hasText: text }).first();
  const ticked = (step: string) =>
    vscode().page.locator('.getting-started-step', { hasText: step }).locator('.codicon.complete').waitFor({ state: 'attached' });

  it('stays in sight, and ticks each step that is done from a lens', async () => {
    await vscode().command('HDMAS: Open the Walkthrough');
    await vscode().page.getByRole('button', { name: 'New Model from Example' }).click();
    await vscode().page.getByPlaceholder('Start from an example').waitFor();
    await vscode().pick('fortress');
    await lens('Check all').click();
    await ticked('Run the checks');
    await lens('Try another value').click();
    await vscode().answer('7');
    await ticked('Try other numbers');
    await vscode().status(/passed.*trying/);
    await lens('Why?').click();
    await vscode().page.locator('.tab.active', { hasText: 'Model: Untitled' }).waitFor();
    await ticked('See why');
  });
});
