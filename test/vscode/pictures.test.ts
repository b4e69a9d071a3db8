import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/install.js';
import { useVsCode } from './support/launch.js';
import { until } from './support/wait.js';

const names = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.hdmas'));
const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(ROOT, 'examples', name), 'utf8')]));

describe('the pictures of the examples in VS Code', () => {
  const vscode = useVsCode({ files });
  const view = () => vscode().webview;

  before(async () => {
    await vscode().open(names[0]);
    await vscode().command('HDMAS: Show Model');
    // The view takes the focus as it loads, which would close Quick Open.
    await view().locator('.badge').first().waitFor();
  });

  async function show(name: string) {
    await vscode().open(name);
    await vscode()
      .page.locator('.tab', { hasText: `Model: ${name}` })
      .waitFor();
    const check = view().getByRole('combobox', { name: 'Check', exact: true });
    await until(async () => files[name].includes(`check ${await check.inputValue()}`));
    await view().locator('.badge').first().waitFor();
  }

  // The side bar is open, as it is for a new user, which leaves the view little more than a third of the window.
  for (const name of names) {
    it(`opens ${name} whole and legible`, async () => {
      await show(name);
      const measure = () =>
        view()
          .locator('.state-graph')
          .evaluate((svg) => {
            const [frame, picture] = [svg, svg.firstElementChild!].map((each) => each.getBoundingClientRect());
            const inside =
              picture.left >= frame.left &&
              picture.right <= frame.right &&
              picture.top >= frame.top &&
              picture.bottom <= frame.bottom;
            const sizes = [...svg.querySelectorAll<SVGTextElement>(':not(.badge) > text')].map(
              (text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM()!.a,
            );
            return { inside, smallest: Math.min(...sizes) };
          });
      await until(async () => {
        const { inside, smallest } = await measure();
        return inside && smallest >= 9;
      });
      const whole = /of ([\d,]+) states/.exec(await view().locator('.caption').innerText())?.[1];
      assert.ok(whole === undefined || Number(whole.replaceAll(',', '')) > 100, whole);
      await vscode().screenshot(`example-${name.replace('.hdmas', '')}`);
    });
  }

  it('gives the guard of a cell that is pointed at, and the full diagram on request', async () => {
    await show('servers.hdmas');
    await view().locator('[data-form="table"] .edge', { hasText: 'queue[2] → queue[5]' }).hover();
    await view()
      .getByRole('tooltip')
      .filter({ hasText: /queue\[2\] → queue\[5\].*request - serve/s })
      .waitFor();
    await vscode().screenshot('picture-tip');
    await show('blotto-campaign.hdmas');
    await view().getByRole('button', { name: 'All guards' }).click();
    await view().locator('.edge text', { hasText: 'otherwise' }).first().waitFor({ state: 'attached' });
  });

  // Each of the three zones is heard or missed.
  it('brings out the successors of a tile that is pointed at', async () => {
    await show('sensor-network.hdmas');
    await view().locator('.node[aria-label^="watch{silent=[1,1,1]}"]').hover();
    await view().locator('.pointing .node.reached[aria-label^="watch{silent=[2,0,2]}"]').waitFor();
    assert.equal(await view().locator('.node.reached').count(), 1 + 2 ** 3);
    await vscode().screenshot('picture-successors');
  });
});
