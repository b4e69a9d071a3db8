import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { RESERVED_WORDS, createCoreServices, tokens } from '#language';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

const TEXTMATE = 'syntaxes/hdmas.tmLanguage.json';
const GENERATED = 'packages/language/src/generated';

describe('generated files', () => {
  it('are what `npm run generate` makes', () => {
    const folder = mkdtempSync(join(tmpdir(), 'hdmas-'));
    try {
      for (const path of ['langium-config.json', 'packages/language/src/hdmas.langium']) cpSync(path, join(folder, path));
      execFileSync(process.execPath, [resolve('scripts/generate.js')], { cwd: folder });
      const read = (path: string) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
      for (const path of [TEXTMATE, ...readdirSync(join(folder, GENERATED)).map((name) => join(GENERATED, name))]) {
        assert.ok(read(path) === read(join(folder, path)), `${path} is out of date`);
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('reserve no word but those promised', () => {
    const keywords = Object.keys(createCoreServices().parser.Lexer.definition).filter((name) => /^[a-z]/.test(name));
    assert.deepEqual(keywords.sort(), [...RESERVED_WORDS, ...tokens.SOFT_KEYWORDS].sort());
  });

  it('colour a file in TextMate', async () => {
    await oniguruma.loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
    const grammar = await new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async () => JSON.parse(readFileSync(TEXTMATE, 'utf8')),
    }).loadGrammar('source.hdmas');
    const line =
      '/** doc */ state état { when x2 ≥ F and min(y, 10) -> over } check hold: ∀ n <<z, G>> G safe expect none // end';
    const scopes = grammar
      .tokenizeLine(line, null)
      .tokens.map(({ startIndex, endIndex, scopes }) => `${line.slice(startIndex, endIndex)} ${scopes.at(-1)}`);
    for (const expected of [
      ' doc  comment.block.documentation',
      'state storage.type',
      'état entity.name.type',
      'when keyword.control',
      'x2 variable.other',
      '≥ keyword.operator.comparison',
      'F variable.other',
      'min support.function',
      '10 constant.numeric',
      'over entity.name.type',
      'hold entity.name.function',
      'n variable.parameter',
      '<< keyword.control.strategic',
      'G variable.other',
      'G keyword.control.temporal',
      'none constant.language',
      ' end comment.line',
    ]) {
      assert.ok(scopes.includes(`${expected}.hdmas`), `${expected} is not among ${scopes.join(', ')}`);
    }
  });
});
