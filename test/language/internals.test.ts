import assert from 'node:assert/strict';
import { createLangiumParser, CstNodeBuilder, DefaultLinker } from 'langium';
import { createCoreServices } from '#language';

describe('the private parts of Langium and Chevrotain that syntax/ relies on', () => {
  const MOVED = 'An upgrade has moved it. Mend packages/language/src/syntax/internals.ts.';

  it('are still in the parser', () => {
    const parser = createLangiumParser(createCoreServices());
    parser.parse('// A comment\nstate');
    assert.equal(parser['wrapper']._errors?.length, 1, MOVED);
    assert.ok(Array.isArray(parser['stack']), MOVED);
    assert.ok('lexerResult' in parser, MOVED);
    assert.ok(parser['nodeBuilder'] instanceof CstNodeBuilder, MOVED);
    assert.equal(typeof parser['extractHiddenTokens'], 'function', MOVED);
    assert.equal(typeof parser['wrapper'].LA, 'function', MOVED);
  });

  it('are still in the tree builder and the references', () => {
    const builder = new CstNodeBuilder();
    const root = builder.buildRootNode('');
    const found = [builder['rootNode'], builder['current'], builder['nodeStack']?.[0]];
    assert.ok(
      found.every((node) => node === root),
      MOVED,
    );
    const reference = new DefaultLinker(createCoreServices()).buildReference({ $type: 'Node' }, 'target', undefined, 'name');
    assert.ok('_ref' in reference, MOVED);
  });
});
