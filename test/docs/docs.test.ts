/**
 * The manual is a test. After the language of a fenced block come its marks:
 *
 *   hdmas               a whole file, whose checks must all pass
 *   hdmas expect=CODE   a file that must give this diagnostic (`check-failed` for a check that fails)
 *   hdmas fragment      a piece of a file, which is not run
 *   file=NAME           saves the block, for the commands further down its page; `append=NAME` adds it to that file
 *   console             commands after `$ `, each with all that it prints; `...` stands for any text
 */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { check } from '../../packages/api/src/library.js';
import { CLI, ENVIRONMENT, ROOT, scratchFolders } from '../cli/support/command.js';
import { PAGES, readPage } from './support/markdown.js';

for (const path of PAGES) {
  describe(path, () => {
    const { blocks, links } = readPage(path);
    const folder = scratchFolders();

    /** A project with HDMAS installed, and the files that the page has shown up to a line. */
    function projectAt(line: number) {
      const cwd = folder();
      cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
      mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
      symlinkSync(ROOT, join(cwd, 'node_modules/hdmas'));
      symlinkSync(CLI, join(cwd, 'node_modules/.bin/hdmas'));
      for (const { marks, content } of blocks.filter((block) => block.line <= line)) {
        if (marks.file) writeFileSync(join(cwd, marks.file), content);
        if (marks.append) appendFileSync(join(cwd, marks.append), content);
      }
      return cwd;
    }

    for (const { language, marks, content, line } of blocks) {
      if (language === 'hdmas' && !('fragment' in marks)) {
        it(`the model at line ${line} ${marks.expect ? `gives ${marks.expect}` : 'passes'}`, () =>
          assertModel(marks.append ? readFileSync(join(projectAt(line), marks.append), 'utf8') : content, marks.expect));
      } else if (language === 'console') {
        it(`the commands at line ${line} print what is shown`, () => assertTranscript(content, projectAt(line)));
      }
    }

    const relative = links.filter((link) => !/^[a-z]+:/.test(link));
    if (relative.length > 0)
      it('has no broken link', () =>
        assert.deepEqual(
          relative.filter((link) => !resolves(path, link)),
          [],
        ));
  });
}

async function assertModel(text: string, expected: string | undefined) {
  const { status, diagnostics, checks } = await check(text);
  const found = JSON.stringify({ diagnostics, checks: checks.filter((result) => result.status !== 'pass') }, undefined, 2);
  if (expected === undefined) assert.ok(status === 'pass' || status === 'no-checks', found);
  else if (expected === 'check-failed') assert.equal(status, 'fail', found);
  else
    assert.ok(
      diagnostics.some(({ code }) => code === expected),
      found,
    );
}

function assertTranscript(transcript: string, cwd: string) {
  const env = { ...ENVIRONMENT, PATH: [join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter) };
  assert.ok(transcript.startsWith('$ '), 'A console block opens with a command.');
  for (const step of transcript.split(/^\$ /m).slice(1)) {
    const [command, ...lines] = step.split('\n');
    assert.match(command, /^(hdmas|node) /, 'Other commands belong in an `sh` block.');
    const shown = lines.join('\n').trim();
    const printed = spawnSync(`exec 2>&1; ${command}`, { cwd, env, shell: true, encoding: 'utf8' }).stdout.trim();
    const pattern = shown
      .split(/\s*\.\.\.\s*/)
      .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
      .join('[^]*');
    if (!new RegExp(`^${pattern}$`).test(printed)) assert.equal(printed, shown);
  }
}

function resolves(page: string, link: string) {
  const [file, anchor] = decodeURI(link).split('#');
  const target = file ? join(dirname(page), file) : page;
  return existsSync(join(ROOT, target)) && (!anchor || !target.endsWith('.md') || readPage(target).anchors.includes(anchor));
}
