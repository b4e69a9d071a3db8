import assert from 'node:assert/strict';
import { createToken, Lexer } from 'chevrotain';
import fc from 'fast-check';
import { AstUtils, createLangiumParser, CstUtils, isAstNode, isReference, isRootCstNode } from 'langium';
import { createCoreServices } from '#language';
import { descend } from '../../packages/language/src/syntax/descent.js';
import { Scanner } from '../../packages/language/src/syntax/scanner.js';
import { damagedExamples, relaidExamples } from '../authoring/support/mutations.js';
import { KEYWORDS, sentences, TERMINALS } from './support/sentences.js';

const seed = 20261220;
const services = createCoreServices();
const WORDS = [...KEYWORDS, ...TERMINALS.ID, ...TERMINALS.INT];

describe('the scanner', () => {
  const name = /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}_\u2080-\u2089]*/uy;
  const id = createToken({
    name: 'ID',
    pattern: (text, offset) => Object.assign(name, { lastIndex: offset }).exec(text),
    line_breaks: false,
  });
  const chevrotain = new Lexer(
    [
      createToken({ name: 'WS', pattern: /[\s\u200B]+/, group: Lexer.SKIPPED }),
      createToken({ name: 'ML_COMMENT', pattern: /\/\*[\s\S]*?(?:\*\/|$)/, group: 'hidden' }),
      createToken({ name: 'SL_COMMENT', pattern: /\/\/[^\n\r]*/, group: 'hidden' }),
      ...KEYWORDS.toSorted((a, b) => b.length - a.length).map((name) => createToken({ name, pattern: name, longer_alt: id })),
      createToken({ name: 'INT', pattern: /[0-9]+/ }),
      id,
    ],
    { skipValidations: true },
  );
  const scanner = new Scanner(services.Grammar);

  function found(tokens, hidden, errors) {
    const place = (token) => [
      token.tokenType.name,
      token.image,
      token.startOffset,
      token.endOffset,
      token.startLine,
      token.startColumn,
    ];
    return [
      tokens.map(place),
      hidden.map(place),
      errors.map(({ offset, length, line, column }) => [offset, length, line, column]),
    ];
  }

  it("finds the tokens, comments and stray characters that Chevrotain's lexer finds", () => {
    const others = fc.constantFrom(' ', '\n', '\r', '\r\n', '\u200B', '/*', '*/', '//', '.', '#', '😀', '\uD835', '\u0301', '₁');
    const texts = fc.array(fc.oneof(fc.constantFrom(...WORDS), others), { maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(texts, (pieces) => {
        const [ours, theirs] = [scanner.scan(pieces.join('')), chevrotain.tokenize(pieces.join(''))];
        assert.deepEqual(found(ours.tokens, ours.hidden, ours.errors), found(theirs.tokens, theirs.groups.hidden, theirs.errors));
      }),
      { seed, numRuns: 3000 },
    );
  });

  it('finds the first token or stray character past a limit', () => {
    const offsets = ['a /* b */ c', 'a /* b */ c d', '## # a'].map((text) => scanner.offsetPast(2, text));
    assert.deepEqual(offsets, [undefined, 12, 3]);
  });

  it('reads millions of spaces, digits or characters of a comment beside a symbol beyond Latin-1', () => {
    const [long, images] = [9_000_000, (text) => scanner.scan(text).tokens.map(({ tokenType }) => tokenType.name)];
    assert.deepEqual(images(`${' '.repeat(long)}⊤ /*${'x'.repeat(long)}*/ ${'1'.repeat(long)} //${'x'.repeat(long)}`), [
      '⊤',
      'INT',
    ]);
  });
});

describe("the descent, beside Langium's parser as it comes", () => {
  const langium = createLangiumParser(services);
  const used = new Set();

  /** Both trees, with every link between their nodes as a place in the order of the text. */
  function described(root) {
    const concrete = CstUtils.streamCst(root.$cstNode.root).toArray();
    const nodes = AstUtils.streamAst(root).toArray();
    const places = new Map([concrete, nodes].flatMap((list) => list.map((node, place) => [node, place])));
    const plain = (value) => {
      if (Array.isArray(value)) return value.map(plain);
      if (isReference(value)) return [value.$refText, places.get(value.$refNode)];
      return isAstNode(value) || places.has(value) ? places.get(value) : value;
    };
    return {
      nodes: nodes.map((node) => Object.entries(node).map(([key, value]) => [key, plain(value)])),
      concrete: concrete.map((node) => [node.offset, node.end, node.hidden, plain(node.container), plain(node.astNode)]),
      sources: concrete.map((node) => (isRootCstNode(node) ? undefined : node.grammarSource)),
    };
  }

  /** True if the text parses. */
  function compare(text: string) {
    const [ours, theirs] = [descend(services, text), langium.parse(text)];
    assert.equal('value' in ours, theirs.parserErrors.length === 0);
    if (!('value' in ours)) return false;
    const [{ sources, ...trees }, { sources: theirSources, ...theirTrees }] = [described(ours.value), described(theirs.value)];
    assert.deepEqual(trees, theirTrees);
    assert.ok(sources.every((source, place) => source === theirSources[place]));
    for (const source of sources) used.add(source);
    return true;
  }

  function compareAll(texts: fc.Arbitrary<string>, numRuns: number) {
    let parsed = 0;
    fc.assert(
      fc.property(texts, (text) => void (parsed += Number(compare(text)))),
      { seed, numRuns },
    );
    return parsed / numRuns;
  }

  it('makes the same trees from every part of the grammar', () => {
    assert.ok(
      compareAll(
        sentences.map((tokens) => tokens.join(' ')),
        2500,
      ) > 0.6,
    );
    const keywords = AstUtils.streamAllContents(services.Grammar).filter(({ $type }) => $type === 'Keyword');
    assert.deepEqual(
      keywords
        .filter((keyword) => !used.has(keyword))
        .map(({ value }) => value)
        .toArray(),
      [],
    );
  });

  it('refuses the same texts', () => {
    const damaged = fc
      .tuple(sentences, fc.noBias(fc.nat()), fc.nat(1), fc.constantFrom('', ...WORDS))
      .map(([tokens, at, dropped, word]) => tokens.toSpliced(at % tokens.length, dropped, word).join(' '));
    const share = compareAll(damaged, 1500);
    assert.ok(share > 0.02 && share < 0.5, `${share}`);
  });

  it("spares building Langium's parser until a text has an error", () => {
    const parser = createCoreServices().parser.LangiumParser;
    assert.deepEqual(parser.parse('check true').parserErrors, []);
    assert.equal(parser.getRule('Check'), undefined);
    assert.equal(parser.parse('check').parserErrors.length, 1);
    assert.notEqual(parser.getRule('Check'), undefined);
  });

  it('puts comments in the same places', () => {
    assert.equal(
      compareAll(
        relaidExamples.map(({ text }) => text),
        40,
      ),
      1,
    );
    compareAll(
      damagedExamples.map(({ text }) => text),
      100,
    );
    for (const text of ['', '// only', '/* a */ check /* b */ true // c']) assert.ok(compare(text));
  });
});
