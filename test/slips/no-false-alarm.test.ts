/** The models that we publish are the ones that users copy, so none may have a warning that it does not set out to show. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, load } from '../../packages/api/src/library.js';
import { ROOT } from '../cli/support/command.js';
import { PAGES, readPage } from '../docs/support/markdown.js';

/** A piece of the manual may be a model without checks. */
async function warningsOf(text: string, shown?: string) {
  const { diagnostics } = await load(text);
  return diagnostics
    .filter(({ severity, code }) => severity === 'warning' && code !== 'no-checks' && code !== shown)
    .map(({ range, message }) => `${range.start.line + 1}: ${message}`);
}

it('no check in the gallery has a note', async () => {
  for (const name of readdirSync(join(ROOT, 'examples')).filter((each) => each.endsWith('.hdmas'))) {
    const { checks } = await check(readFileSync(join(ROOT, 'examples', name)));
    assert.deepEqual(
      checks.filter(({ notes }) => notes).map((result) => `${name}: ${result.name}`),
      [],
    );
  }
});

describe('there is no warning in', () => {
  for (const folder of ['examples', 'bench/workloads', 'test/parameters/models']) {
    for (const name of readdirSync(join(ROOT, folder)).filter((each) => each.endsWith('.hdmas')))
      it(`${folder}/${name}`, async () => assert.deepEqual(await warningsOf(readFileSync(join(ROOT, folder, name), 'utf8')), []));
  }

  for (const page of PAGES) {
    const files = new Map<string, string>();
    for (const { language, marks, content, line } of readPage(page).blocks) {
      if (language !== 'hdmas' || 'fragment' in marks) continue;
      const text = (files.get(marks.append) ?? '') + content;
      if (marks.file ?? marks.append) files.set(marks.file ?? marks.append, text);
      it(`${page}, line ${line}`, async () => assert.deepEqual(await warningsOf(text, marks.expect), []));
    }
  }
});
