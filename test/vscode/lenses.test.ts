import { useVsCode } from './support/launch.js';

/** More checks than fit in the window. */
const CHECKS = 60;
const model = `actions wait
props lit
const ON = 1
state lamp { labels lit if ON == 1  otherwise -> lamp }
${Array.from({ length: CHECKS }, (_, place) => `check lit${place}: lit`).join('\n')}
`;

const NOTED = `param n
actions yes, no
props passed
state debate { when yes > no -> law  otherwise -> debate }
state law { labels passed  otherwise -> law }
check needed: min c <<c, n>> F passed
`;

describe('lenses in VS Code', () => {
  const vscode = useVsCode({
    files: { 'edited.hdmas': model, 'left.hdmas': model, 'closed.hdmas': model, 'noted.hdmas': NOTED },
  });
  /** In view or not: those that are not will show these words as they scroll in. */
  const lenses = (text: RegExp) => vscode().editor.locator('.codelens-decoration').filter({ hasText: text });

  /** Has VS Code paint verdicts at both ends of the file, and leaves the cursor after the constant. */
  async function verify(file: string) {
    await vscode().open(file);
    await vscode().statusBar.click();
    await vscode().status(`${CHECKS} passed`);
    await vscode().goTo(CHECKS + 4);
    await vscode().lens('passed: holds').waitFor();
    await vscode().goTo(3, 13);
    await vscode().lens(`${CHECKS} passed`).waitFor();
  }

  it('lose their verdicts on an edit, also outside the window', async () => {
    await verify('edited.hdmas');
    await vscode().type('0');
    await lenses(/passed|holds/)
      .first()
      .waitFor({ state: 'detached' });
    await vscode()
      .lens(/^Check$/)
      .click();
    await vscode().status('1 failed');
  });

  it('show the note on a law that was mistyped', async () => {
    await vscode().open('noted.hdmas');
    await vscode().goTo(7);
    await vscode().type('check small: n > 9 && n < 5 => <<10, n>> F passed');
    await vscode().page.keyboard.press('Control+S');
    await vscode()
      .lens(/passed: .* · It holds vacuously/)
      .waitFor();
    await vscode().screenshot('lens-note');
  });

  it('follow an edit although the focus leaves the text at once', async () => {
    await verify('left.hdmas');
    const blurred = vscode().page.waitForFunction(() => {
      const analysed = document.querySelector('.statusbar')?.textContent?.includes('has an error');
      if (analysed) (document.activeElement as HTMLElement).blur();
      return analysed;
    });
    await vscode().type('+');
    await blurred;
    await vscode().lens('the model has an error').waitFor();
  });

  it('keep no verdict from before the file was closed', async () => {
    await verify('closed.hdmas');
    await vscode().command('View: Close Editor');
    await vscode().page.locator('.tab', { hasText: 'closed.hdmas' }).waitFor({ state: 'detached' });
    await vscode().statusBar.locator('[aria-label*="closed.hdmas"]').waitFor({ state: 'hidden' });
    await vscode().open('closed.hdmas');
    await vscode()
      .lens(/^Check$/)
      .waitFor();
    await lenses(/passed|holds/)
      .first()
      .waitFor({ state: 'detached' });
  });
});
