import assert from 'node:assert/strict';
import { decode } from '#language';
import { assertMarks, load, loadClean, unmark } from './support/marks.js';

const CLEAN = `// Déjà vu: 5 €
const K = 3
actions café, 票
props sûr
state état {
  labels sûr
  when café - 票 > K -> état
  otherwise -> état
}
check <<K - 1, 1>> G sûr
`;

function textOf(bytes: Uint8Array) {
  const decoded = decode(bytes);
  assert.ok('text' in decoded, JSON.stringify(decoded));
  return decoded;
}

describe('decode', () => {
  const little = (text: string) => Buffer.from(text, 'utf16le');
  for (const [encoding, bytes] of [
    ['utf-8', Buffer.from(CLEAN)],
    ['utf-8', Buffer.from(`\uFEFF${CLEAN}`)],
    ['utf-16le', little(`\uFEFF${CLEAN}`)],
    ['utf-16le', little(CLEAN)],
    ['utf-16be', little(`\uFEFF${CLEAN}`).swap16()],
    ['utf-16be', little(CLEAN).swap16()],
  ] as const) {
    it(`reads ${encoding} that starts with ${bytes.toString('hex', 0, 2)}`, () =>
      assert.deepEqual(decode(bytes), { text: CLEAN, encoding }));
  }

  it('reads Windows-1252', () => {
    assert.deepEqual(textOf(Buffer.from('// \x93caf\xE9\x94 \x80', 'latin1')), { text: '// “café” €', encoding: 'windows-1252' });
  });

  // In Shift-JIS, 0x81 and 0x8D begin many characters, and Windows-1252 has control codes there.
  for (const [name, comment] of [
    ['Shift-JIS', `// ${'\x8D\xD4\x81\x42'.repeat(9)}`],
    ['Shift-JIS after a UTF-8 mark', `\xEF\xBB\xBF/* ${'\x8D\xD4'.repeat(9)} */`],
    ['ISO-2022-JP', `// ${'\x1B$B:V\x1B(B '.repeat(9)}`],
  ]) {
    it(`reads a short file with a comment in ${name}`, () =>
      assert.equal(loadClean(textOf(Buffer.from(`${comment}\ncheck true`, 'latin1')).text).checks.length, 1));
  }

  it('reads an empty file as empty text', () => assert.equal(textOf(new Uint8Array()).text, ''));

  it('refuses what is not text, and says why', () => {
    const noise = Uint8Array.from({ length: 1000 }, (_, i) => 1 + ((i * 89) % 255));
    for (const bytes of [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), new Uint8Array(64), noise])
      assert.match(decode(bytes).error, /binary/);
    assert.match(decode(Buffer.from(CLEAN.replace('= 3', '= \0'))).error, /line 2 has a NUL/);
    assert.match(decode(Buffer.from('fffe000061000000', 'hex')).error, /UTF-32/);
  });
});

describe('text as people type it', () => {
  const variants = {
    'a byte-order mark': (text: string) => `\uFEFF${text}`,
    CRLF: (text: string) => text.replaceAll('\n', '\r\n'),
    CR: (text: string) => text.replaceAll('\n', '\r'),
    tabs: (text: string) => text.replaceAll('  ', '\t'),
    'non-breaking spaces': (text: string) => text.replaceAll(' ', '\u00A0'),
    'zero-width spaces': (text: string) => text.replaceAll(' ', ' \u200B'),
    'a typographic minus': (text: string) => text.replaceAll('-', '−'),
    'an en dash': (text: string) => text.replaceAll('-', '–'),
    'decomposed accents': (text: string) => text.normalize('NFD'),
    'accents of both kinds': (text: string) => text.replace('actions café', 'actions cafe\u0301'),
  };
  const meaning = (text: string) => {
    const { model, checks, diagnostics } = loadClean(text);
    return { model, checks: checks.map(({ check }) => check), diagnostics };
  };

  for (const [name, change] of Object.entries(variants)) {
    it(`${name}: the same model and checks, and right columns`, () => {
      assert.deepEqual(meaning(change(CLEAN)), meaning(CLEAN));
      for (const [from, to, code] of [
        ['> K', '> /* 😀 */ «𝑘»', 'unknown-name'],
        ['> K', '> K «K»', 'syntax'],
        ['// D', '«#» // D', 'syntax'],
      ]) {
        const marked = change(CLEAN.replace(from, to));
        assertMarks(marked.replace(/^\uFEFF/, ''), code, '', load(unmark(marked).text).diagnostics);
      }
    });
  }
});
