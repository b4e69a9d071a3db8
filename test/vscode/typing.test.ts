import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { ROOT } from './support/install.js';
import { useVsCode } from './support/launch.js';

/** Each file of the tutorial, as it stands at the end of the page. */
function tutorialModels(): Map<string, string> {
  const models = new Map<string, string>();
  for (const { type, info, content } of new MarkdownIt().parse(readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8'), {})) {
    const [, how, name] = /^hdmas\b.*\b(file|append)=(\S+)/.exec(type === 'fence' ? info : '') ?? [];
    if (name) models.set(name, (how === 'append' ? models.get(name) : '') + content);
  }
  return models;
}

describe('typing in VS Code', () => {
  const models = tutorialModels().set('comments.hdmas', '/** Documented. */\nactions go, no\n/* Plain. */\nprops none_left\n');
  const vscode = useVsCode({
    files: {
      ...Object.fromEntries([...models.keys()].map((name) => [name, ''])),
      'notes.md': '```hdmas file=a\nstate open\n```\nstate shut\n',
    },
    // The list of completions is then open whenever it can be, however fast the keys come.
    settings: { 'editor.quickSuggestionsDelay': 0 },
  });

  /** The editor indents, and puts the brace that ends a block on the next line. All else is typed. */
  async function typeLine(line: string) {
    if (line.trim() === '}') {
      await vscode().press('Control+End');
    } else {
      await vscode().page.keyboard.type(line.trim(), { delay: 15 });
    }
  }

  it('finds the models of the tutorial', () => assert.ok([...models.values()].some((text) => text.includes('>>'))));

  for (const [name, text] of models) {
    it(`gives exactly ${name}, one key at a time`, async () => {
      await vscode().open(name);
      await vscode().editor.click();
      const lines = text.trimEnd().split('\n');
      for (const [place, line] of lines.entries()) {
        await typeLine(line);
        if (lines[place + 1]?.trim() !== '}') await vscode().press('Enter');
      }
      await vscode().press('Control+S');
      await vscode().page.locator('.tab.dirty').waitFor({ state: 'detached' });
      assert.equal(readFileSync(join(vscode().folder, name), 'utf8'), text);
    });
  }

  it('starts a new line on Enter while a completion is on offer', async () => {
    await vscode().open('comments.hdmas');
    await vscode().press('Control+End');
    await vscode().type('state s {\nlabels none_left');
    await vscode().page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: 'none_left' }).waitFor();
    await vscode().press('Enter');
    await vscode().type('otherwise -> s');
    await vscode()
      .line(/^\s+otherwise\s->\ss$/)
      .waitFor();
  });

  it('colours a fence in Markdown, and nothing after it', async () => {
    await vscode().explorerRow('notes.md').click();
    await vscode()
      .line(/state\sopen/)
      .getByText('state', { exact: true })
      .waitFor();
    assert.equal(
      await vscode()
        .line(/state\sshut/)
        .locator('span span')
        .count(),
      1,
    );
    await vscode().screenshot('markdown');
  });
});
