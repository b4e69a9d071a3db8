import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { ROOT } from './install.js';

const ATTEMPTS = 10;

/** What a user does in VS Code. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  /** The text editor of the first group. */
  get editor() {
    return this.page.locator('.editor-instance .monaco-editor').first();
  }

  get statusBar() {
    return this.page.locator('.statusbar-item[id="hdmas.hdmas.hdmas.status"]');
  }

  get webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  lens(text: string | RegExp) {
    return this.editor.locator('.codelens-decoration a').filter({ hasText: text }).filter({ visible: true }).first();
  }

  /** A row of the Testing view. */
  testRow(text: string | RegExp) {
    return this.page.locator('.test-explorer .monaco-list-row').filter({ hasText: text }).first();
  }

  /** A row of the Explorer. */
  explorerRow(name: string) {
    return this.page.locator('.explorer-folders-view .monaco-list-row').filter({ hasText: name }).first();
  }

  /** Renames a file or a folder in the Explorer. */
  async rename(name: string, to: string) {
    await this.command('File: Focus on Files Explorer');
    await this.explorerRow(name).click();
    await this.explorerRow(name).and(this.page.locator('.focused')).press('F2');
    await this.page.locator('.explorer-folders-view input').fill(to);
    await this.press('Enter');
    await this.explorerRow(to).waitFor();
  }

  /** A visible line of the text. */
  line(text: string | RegExp) {
    return this.editor.locator('.view-line').filter({ hasText: text }).first();
  }

  /** Waits for the status bar item to say this. */
  status(text: string | RegExp) {
    return this.statusBar.filter({ hasText: text }).waitFor();
  }

  /** Opens a file of the workspace, and waits until the server has analysed it. */
  async open(name: string) {
    await this.quickOpen(name, name);
    // The tab shows before the text has loaded, while the status bar is still about the last file.
    await this.statusBar.locator(`[aria-label*="${name}"]`).filter({ hasNotText: 'analysing' }).waitFor();
  }

  /** Runs a command from the palette, such as `HDMAS: Check All`. */
  command(title: string) {
    return this.quickOpen(`>${title}`, title);
  }

  /** Chooses from the list that is open. */
  async pick(label: string) {
    await this.input.fill(label);
    await this.row(label).click();
  }

  /** Answers the input box that is open. */
  async answer(text: string) {
    await this.input.fill(text);
    await this.input.press('Enter');
  }

  /** Both numbers start at 1. */
  async goTo(line: number, column = 1) {
    await this.quickOpen(`:${line}:${column}`, `Go to line ${line}`);
  }

  /** Opens the quick fixes on this one. VS Code's own request, for the light bulb, can cancel ours, so we may ask again. */
  async offerFix(title: string) {
    const fix = this.page.locator('.action-widget .monaco-list-row.focused', { hasText: title });
    const refusal = this.page.locator('.monaco-editor-overlaymessage', { hasText: 'No code actions available' });
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      await this.press('Control+.');
      await fix.or(refusal).first().waitFor();
      if (await fix.isVisible()) return;
      await this.press('Escape');
      await refusal.waitFor({ state: 'hidden' });
    }
    throw new Error(`VS Code does not offer: ${title}`);
  }

  type(text: string) {
    return this.page.keyboard.type(text);
  }

  /** Such as `Control+S`. */
  press(keys: string) {
    return this.page.keyboard.press(keys);
  }

  /** Such as `Light Modern`, `Dark Modern` or `Dark High Contrast`. */
  async theme(name: string) {
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder('Select Color Theme').waitFor();
    await this.pick(name);
    const kind = name.includes('Contrast') ? 'hc-black' : name.includes('Light') ? 'vs' : 'vs-dark';
    await this.page.locator(`.monaco-workbench.${kind}`).waitFor();
  }

  async screenshot(name: string) {
    await this.page.screenshot({ path: join(ROOT, '.cache/screenshots', `${name}.png`) });
  }

  private get input() {
    return this.page.locator('.quick-input-widget .quick-input-box input');
  }

  private row(label: string) {
    return this.page.locator('.quick-input-list .monaco-list-row').filter({ hasText: label }).first();
  }

  private async quickOpen(typed: string, label: string) {
    // A click works wherever the focus is, even in a webview.
    await this.page.locator('.command-center-center').click();
    await this.input.fill(typed);
    await this.row(label).click();
  }
}
