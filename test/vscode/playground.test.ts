import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { NEEDS_Z3 } from '../cli/support/models.js';
import { type CleanUps, launchChromium, PATIENCE_MS, serveFolders } from './support/browser.js';
import { ROOT } from './support/install.js';

const VOTE = `actions yes, no
props passed
state vote { when yes > no -> won  otherwise -> vote }
state won { labels passed  otherwise -> won }
check majority: <<6, 5>> F passed`;

const linkTo = (text: string) => `#model=${deflateSync(text).toString('base64url')}`;

describe('the playground', () => {
  const cleanUps: CleanUps = [];
  let browser: Browser, page: Page, address: string, served: string[], asked: string[], errors: Error[];

  before(async () => {
    execFileSync(process.execPath, ['scripts/playground.js', '--build'], { cwd: ROOT });
    const port = await serveFolders({ '/any/folder/': join(ROOT, '.cache/playground') }, cleanUps, (path) => served.push(path));
    address = `http://127.0.0.1:${port}/any/folder/`;
    browser = await launchChromium(cleanUps);
  });
  after(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  afterEach(async function () {
    if (this.currentTest?.isFailed()) await screenshot(`failed-${this.currentTest.title.replace(/\W+/g, '-').slice(0, 40)}`);
    await page.context().close();
  });

  async function open(fragment = '', options = {}) {
    [served, asked, errors] = [[], [], []];
    const permissions = ['clipboard-read', 'clipboard-write'];
    page = await (await browser.newContext({ viewport: { width: 1440, height: 900 }, permissions, ...options })).newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => errors.push(error));
    page.context().on('request', (request) => asked.push(request.url()));
    await page.goto(address + fragment);
  }
  const status = (text: string) => page.locator('#status', { hasText: text }).waitFor();
  const lens = (text: string) => page.locator('.lenses button', { hasText: text }).first();
  const line = (text: string) => page.locator('.cm-line', { hasText: text }).first();
  const view = () => page.frameLocator('#view');
  const notice = (text: string) => page.locator('#message', { hasText: text }).waitFor();
  const screenshot = (name: string) => page.screenshot({ path: join(ROOT, `.cache/screenshots/playground-${name}.png`) });
  const strangers = () => asked.filter((url) => !url.replace(/^blob:/, '').startsWith(new URL(address).origin));
  async function typeAtEnd(text: string) {
    await page.locator('.cm-content').focus();
    await page.keyboard.press('Control+End');
    await page.keyboard.type(text);
  }

  it('verifies bft-fork as it opens, from any folder, without Z3 or another host', async () => {
    await open();
    await status('7 passed');
    await lens('holds exactly when n > 3 * f').waitFor();
    await view().locator('.state-graph .node', { hasText: 'fork' }).waitFor();
    await view().locator('.pane table').first().waitFor();
    await screenshot('light');
    assert.equal(await page.evaluate('crossOriginIsolated'), false);
    assert.deepEqual([served.filter((path) => path.includes('z3')), strangers(), errors], [[], [], []]);

    const [download] = await Promise.all([page.waitForEvent('download'), view().getByText('Export report').click()]);
    assert.match(readFileSync(await download.path(), 'utf8'), /<svg[^]*n &gt; 3 \* f/);
  });

  it('loads Z3 for a model that needs it', async () => {
    await open(linkTo(`actions go\nstate s { otherwise -> s }\n${NEEDS_Z3}`));
    await status('1 passed');
    assert.ok(served.some((path) => path.endsWith('z3-built.wasm')));
  });

  it('takes a model key by key, with diagnostics, completion and hover, and keeps it across a reload', async () => {
    await open('', { colorScheme: 'dark' });
    await page.locator('.cm-content').focus();
    await page.keyboard.press('Control+A');
    await page.keyboard.type(VOTE);
    await status('1 passed');
    assert.equal((await page.locator('.cm-line').allTextContents()).join('\n'), VOTE);

    await page.keyboard.type('\ncheck tie: <<5, 5>> F pas');
    await page.locator('.cm-lintRange-error', { hasText: 'pas' }).waitFor();
    await page.locator('.cm-tooltip-autocomplete li', { hasText: 'passed' }).click();
    await status('1 failed, 1 passed');
    await page.reload();
    await status('1 failed, 1 passed');
    await page.locator('[data-mark="✗"] + *', { hasText: 'Why?' }).click();
    await view().locator('.pane', { hasText: '5 > 5' }).waitFor();
    await line('check majority').getByText('<<').hover();
    await page.locator('.cm-lsp-hover-tooltip', { hasText: '6 agents' }).waitFor();
    await screenshot('dark');
    assert.deepEqual(errors, []);
  });

  it('indents the model of its Help as that is typed, and doubles no brace', async () => {
    await open('');
    await page.getByRole('button', { name: 'Help' }).click();
    const model = await page.locator('#help pre').innerText();
    await screenshot('help');
    await page.keyboard.press('Escape');
    await page.locator('.cm-content').focus();
    await page.keyboard.press('Control+A');
    await page.keyboard.type(model.replace(/^ +/gm, ''));
    await status('1 passed');
    assert.equal((await page.locator('.cm-line').allTextContents()).join('\n'), model);
  });

  it('formats and renames', async () => {
    await open(linkTo(VOTE.replace('yes > no', 'yes>no')));
    await status('1 passed');
    await typeAtEnd('');
    await page.keyboard.press('F2');
    await page.locator('.cm-panel input').fill('carried');
    await page.keyboard.press('Enter');
    await line('props carried').waitFor();
    await page.locator('.cm-content').press('Shift+Alt+F');
    await line('yes > no').waitFor();
  });

  it('takes a verdict away with the keystroke that may change it', async () => {
    await open(linkTo(VOTE));
    await lens('passed: ').waitFor();
    await typeAtEnd(' && false');
    assert.doesNotMatch((await page.locator('.lenses, #status').allTextContents()).join(), /passed/);
    await status('1 failed');
  });

  it('shares a link that holds the text, and loses no text to an example', async () => {
    await open(linkTo(VOTE));
    await status('1 passed');
    await typeAtEnd(' // ≥ 6 😀');
    await page.getByText('Share', { exact: true }).click();
    await notice('Copied');
    const link = new URL(await page.evaluate('navigator.clipboard.readText()'));
    assert.equal(inflateSync(Buffer.from(link.hash.replace('#model=', ''), 'base64url')).toString(), `${VOTE} // ≥ 6 😀`);

    await page.locator('#gallery').selectOption({ label: 'level-crossing: two players' });
    await line('😀').waitFor({ state: 'detached' });
    await page.reload();
    await page.locator('#gallery').selectOption({ label: 'actions yes, no' });
    await line('😀').waitFor();
  });

  it('says so when a link is damaged or oversized, and keeps the text', async () => {
    await open(linkTo(VOTE));
    await status('1 passed');
    for (const [fragment, message] of [
      [linkTo(`${VOTE} // more`).slice(0, -3), 'damaged'],
      [linkTo(' '.repeat(50_000_000)), 'more than 200 kB'],
      ['#model=%%%', 'damaged'],
    ]) {
      await page.goto(address + fragment);
      await notice(message);
      assert.equal(await line('check majority').textContent(), 'check majority: <<6, 5>> F passed');
    }
  });

  it('keeps markup in a shared model as text', async () => {
    const markup = '<img src=x onerror="document.title=1"> ![a](picture.png) [b](page.html)';
    await open(linkTo(VOTE.replace('check majority', `/** Mind: ${markup} */\ncheck majority`)));
    await lens('passed: ').waitFor();
    await line('check majority').hover({ position: { x: 70, y: 8 } });
    await page.locator('.cm-lsp-hover-tooltip', { hasText: 'Mind:' }).waitFor();
    assert.equal(await page.locator('.cm-tooltip :is(img, a)').count(), 0);
    assert.equal(await page.title(), 'HDMAS playground');
  });

  it('fits a phone, one half at a time', async () => {
    await open('', { viewport: { width: 375, height: 720 }, hasTouch: true });
    await status('7 passed');
    await lens('holds exactly').scrollIntoViewIfNeeded();
    await screenshot('phone-text');
    await lens('Why?').click();
    await view().locator('.state-graph .node', { hasText: 'fork' }).waitFor();
    await view().locator('.pane table').first().waitFor();
    await screenshot('phone-view');
    assert.equal(await page.locator('#editor').isVisible(), false);
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 375);
  });
});
