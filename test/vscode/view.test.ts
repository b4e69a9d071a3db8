import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/install.js';
import { useVsCode } from './support/launch.js';

const example = (name: string) => readFileSync(join(ROOT, 'examples', name), 'utf8');
const fortress = example('fortress.hdmas');
/** A guard that HTML would take for a tag. */
const MARKUP = 'request <serve && serve> 0';

const files = {
  'fortress.hdmas': fortress,
  'bft-quorum.hdmas': example('bft-quorum.hdmas'),
  'queue.hdmas': `actions serve, request
props empty
initial queue[3]
state queue[i in 0..5000] {
  labels empty if i == 0
  when ${MARKUP} -> queue[max(i - 1, 0)]
  otherwise -> queue[min(i + 1, 5000)]
}
check now: empty
check grid[a in 0..3, b in 0..2]: <<a, b>> X !empty
`,
};

describe('the model view in VS Code', () => {
  const vscode = useVsCode({ files });
  const view = () => vscode().webview;
  const node = (name: string) => view().locator(`.node[aria-label^="${name}"]`);
  const control = (name: string) => view().getByRole('button', { name, exact: true });
  const tab = (name: string) => view().getByRole('tab', { name }).click();
  const choose = (name: string) => view().getByRole('combobox', { name: 'Check', exact: true }).selectOption(name);
  const says = (text: string | RegExp) => view().getByText(text).first().waitFor();
  const camera = () => view().locator('.state-graph > g').getAttribute('transform');

  before(() => vscode().command('View: Close Primary Side Bar'));

  async function show(file: string) {
    await vscode().command('View: Close All Editor Groups');
    await vscode().open(file);
    await vscode().page.locator('.editor-actions').getByRole('button', { name: 'Show Model' }).click();
    await view().locator('.node[data-tone="holds"]').first().waitFor();
  }

  /** The status bar gives the cursor's line once the text has the focus. */
  async function cursorIsOn(text: string, linesAdded = 0) {
    const line = fortress.split('\n').findIndex((each) => each.includes(text)) + 1 + linesAdded;
    await vscode()
      .page.locator('.tab', { hasText: /^\s*fortress.hdmas/ })
      .click();
    await vscode()
      .page.locator('.statusbar-item', { hasText: `Ln ${line},` })
      .waitFor();
  }

  /** Accepts the name that the dialog suggests. */
  async function save(name: string) {
    await vscode().page.locator('.quick-input-title', { hasText: 'Export as' }).waitFor();
    await vscode().page.locator('.quick-input-list .monaco-list-row').first().waitFor();
    await vscode().page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await vscode()
      .page.locator('.notification-toast', { hasText: `Wrote ${name}` })
      .waitFor();
    await vscode().command('Notifications: Clear All Notifications');
    return readFileSync(join(vscode().folder, name), 'utf8');
  }

  describe('on the fortress', () => {
    before(() => show('fortress.hdmas'));

    it('colours the graph by a check, and marks and explains the attack', async () => {
      await choose('any_army');
      await view().locator('.edge[data-route="attack"]', { hasText: 'held → fallen' }).waitFor();
      await node('held, initial, fails').waitFor();
      assert.equal(await view().locator('.explanation tbody tr:not(.remark)').last().locator('td').last().innerText(), 'fallen');
    });

    it('opens on the check whose Why? lens is clicked', async () => {
      await vscode().lens('Why?').click();
      await view().locator('.formula', { hasText: '<<defenders, 4>> X' }).waitFor();
      await choose('any_army');
      await view().locator('.formula', { hasText: 'forall n' }).waitFor();
    });

    it('copies the formula as LaTeX', async () => {
      await control('Copy as LaTeX').click();
      await vscode().page.getByText('Copied as LaTeX').waitFor();
      assert.match(await vscode().page.evaluate('navigator.clipboard.readText()'), /\\forall.*captured/);
    });

    it('jumps to the source of a state and of a transition', async () => {
      await node('fallen').click();
      await cursorIsOn('state fallen');
      await view().locator('.edge', { hasText: 'held → fallen' }).locator('text').first().click();
      await cursorIsOn('-> fallen');
    });

    it('works from the keyboard', async () => {
      await node('fallen').press('ArrowLeft');
      await view().locator('.node:focus', { hasText: 'held' }).press('Enter');
      await cursorIsOn('state held');
      const before = await camera();
      await node('held').press('+');
      assert.notEqual(await camera(), before);
      await node('held').press('0');
      await view().getByRole('tab', { name: 'Why' }).press('ArrowLeft');
      await view().locator('.pane', { hasText: 'Leads to' }).waitFor();
    });

    // Six defenders on the first gate hold it against at most six attackers. One on each gate is below every gate's least.
    it('plays a round on either side, with undo', async () => {
      await choose('some_garrison');
      await tab('Play');
      await view().getByLabel('Our agents').fill('6');
      await view().getByLabel('Our agents').press('Enter');
      await says('<<6, 100>>');
      await view().getByLabel('Their agents').fill('6');
      await view().getByLabel('Their agents').press('Enter');
      await says('<<6, 6>>');
      const defend = view().getByLabel('defend[1]');
      await defend.fill('7');
      await says('That is 1 more than the 6 you have.');
      await defend.fill('6');
      await defend.press('Enter');
      await says('Round 2, at held');
      await defend.fill('1');
      await control('Play round').click();
      await says('You lose.');
      await node('fallen').and(view().locator('.playing')).waitFor();
      await control('Undo').click();
      await says('Round 2, at held');
      await view().getByRole('combobox', { name: 'Play as' }).selectOption('the opponent');
      await says('The checker commits our team to');
      await view().getByLabel('attack[1]').fill('6');
      await control('Play round').click();
      await says('Round 3, at held');
      await vscode().screenshot('view-play');
    });

    it('follows the theme', async () => {
      await choose('garrison');
      await tab('Why');
      await view().locator('.edge[data-route="strategy"]').waitFor();
      const inks = new Set();
      for (const [theme, kind] of [
        ['Dark High Contrast', 'high-contrast'],
        ['Light Modern', 'light'],
        ['Dark Modern', 'dark'],
      ]) {
        await vscode().theme(theme);
        await view().locator(`body.vscode-${kind}`).waitFor();
        inks.add(
          await node('held')
            .locator('text')
            .first()
            .evaluate((text) => getComputedStyle(text).fill),
        );
        await vscode().screenshot(`view-${kind}`);
      }
      assert.equal(inks.size, 3);
    });

    it('marks the attack on a smaller garrison when that is chosen', async () => {
      await view().getByRole('combobox', { name: 'Mark on the graph' }).selectOption({ index: 1 });
      await view().locator('.edge[data-route="attack"]', { hasText: 'held → fallen' }).waitFor();
      await vscode().screenshot('view-route');
    });

    it('exports a report', async () => {
      await control('Export report…').click();
      assert.match(await save('fortress.html'), /6 checks: 6 passed/);
    });

    it('keeps its verdict when a comment moves the text, and jumps to the new place', async () => {
      await vscode().line('const GATES').click();
      await vscode().press('Control+Home');
      await vscode().type('// A new first line.\n');
      await node('held, initial, the answer is 8').waitFor();
      await node('fallen').click();
      await cursorIsOn('state fallen', 1);
    });

    it('drops its verdict on an edit, keeps the zoom, and has the new verdict after a save', async () => {
      await control('Zoom out').click();
      const before = await camera();
      await vscode().line('const full').click();
      await vscode().press('End');
      await vscode().type('\nstate {');
      await says('the model has an error');
      assert.equal(await view().locator('.badge').count(), 0);
      await vscode().screenshot('view-out-of-date');
      await vscode().press('Control+Shift+K');
      await vscode().line('const full').getByText('8', { exact: true }).dblclick();
      await vscode().type('9');
      await control('Check now').waitFor();
      assert.equal(await view().locator('.badge, .explanation').count(), 0);
      assert.equal(await camera(), before);
      await vscode().press('Control+S');
      await node('held, initial, the answer is 9').waitFor();
    });

    it('pans by dragging, and leaves the state nearest the middle in its place when the graph grows', async () => {
      const { mouse } = vscode().page;
      const frame = (await view().locator('.state-graph').boundingBox())!;
      const offset = async () => {
        const box = (await node('fallen').locator('path').boundingBox())!;
        return Math.round(Math.abs(box.x + box.width / 2 - frame.x - frame.width / 2));
      };
      const start = { x: frame.x + frame.width - 20, y: frame.y + 20 };
      const distance = await offset();
      await mouse.move(start.x, start.y);
      await mouse.down();
      await mouse.move(start.x - distance, start.y, { steps: 4 });
      await mouse.up();
      assert.ok(distance > 50 && (await offset()) <= 2);
      await vscode().line('props captured').click();
      await vscode().press('End');
      await vscode().page.keyboard.insertText(' state approach { otherwise -> held }');
      await node('approach, initial').waitFor({ state: 'attached' });
      assert.ok((await offset()) <= 3);
      await vscode().press('Control+S');
    });
  });

  // More than two thirds of c + f must sign, so c = 2f + 1.
  it('shows the quorum curve with its table, and exports it', async () => {
    await show('bft-quorum.hdmas');
    const needed = Array.from({ length: 9 }, (_, f) => String(2 * f + 1));
    await view().locator('.plot circle').nth(8).waitFor();
    await view().locator('.family .status[data-status="passed"]').nth(8).waitFor();
    assert.deepEqual(await view().locator('.family td:nth-child(2)').allInnerTexts(), needed);
    await vscode().screenshot('view-curve');
    await control('Export CSV…').click();
    assert.deepEqual(
      (await save('bft-quorum-honest_needed.csv')).trim().split('\n').slice(1),
      needed.map((c, f) => `${f},${c},pass`),
    );
  });

  it('says that the members of a family are out of date, as their lens does', async () => {
    await vscode().line('actions sign').click();
    await vscode().press('Control+End');
    await vscode().page.keyboard.insertText('\nconst UNUSED = 1');
    await vscode().status('out of date');
    await view().locator('.family .status[data-status="outdated"]').nth(8).waitFor();
    await control('Check the family').click();
    await view().locator('.family .status[data-status="passed"]').nth(8).waitFor();
    await vscode().editor.click();
    await vscode().press('Control+S');
    await vscode().page.locator('.tab.dirty').waitFor({ state: 'detached' });
  });

  describe('on a model of thousands of states', () => {
    before(() => show('queue.hdmas'));

    it('shows a neighbourhood, or the collapsed families', async () => {
      await says('14 of 5,001 states, around queue[3]');
      await view().getByLabel('Find a state').fill('queue[4000]');
      await view().getByLabel('Find a state').press('Enter');
      await node('queue[4000]').waitFor();
      await vscode().screenshot('view-neighbourhood');
      await view().getByRole('combobox', { name: 'Show' }).selectOption('Families');
      await node('queue[…], initial, holds at 1 of 5,001 states').waitFor();
    });

    it('draws a family over two indices as a heat map', async () => {
      await tab('Plots');
      await view().locator('.family .status[data-status="passed"]').nth(11).waitFor();
      assert.equal(await view().locator('.plot [aria-label="cell"] rect').count(), 12);
    });

    it('keeps markup as text, and lets no other script run', async () => {
      await tab('State');
      await control(MARKUP).waitFor();
      assert.equal(await view().locator('serve').count(), 0);
      const ran = await view()
        .locator('body')
        .evaluate((body) => {
          body.append(Object.assign(document.createElement('script'), { textContent: 'document.body.dataset.ran = "yes"' }));
          return body.dataset.ran;
        });
      assert.equal(ran, undefined);
    });

    it('comes back on the same check and tab when the window is reloaded', async () => {
      await choose('grid');
      await view().getByRole('combobox', { name: 'Member' }).selectOption('[2,1]');
      await view().locator('.pane', { hasText: 'grid[2,1]' }).waitFor();
      await Promise.all([vscode().page.waitForEvent('load'), vscode().command('Developer: Reload Window')]);
      await view()
        .locator('.pane', { hasText: /Result\s*grid\[2,1\]: holds/ })
        .waitFor();
    });
  });
});
