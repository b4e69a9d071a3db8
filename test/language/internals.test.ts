import assert from 'node:assert/strict';
import { createLangiumParser, CstNodeBuilder, DefaultLinker } from 'langium';
import { createCoreServices } from '#language';

describe('the private parts of Langium and Chevrotain that syntax/ relies on', () => {
  const moved = (file: string) => `An upgrade has moved it. Mend packages/language/src/syntax/${file}.`;

  it('are still in the parser', () => {
    const parser = createLangiumParser(createCoreServices());
    parser.parse('// A comment\nstate');
    assert.equal(parser['wrapper']._errors?.length, 1, moved('parser.ts'));
    assert.ok(Array.isArray(parser['stack']), moved('parser.ts'));
    assert.ok('lexerResult' in parser, moved('parser.ts'));
    assert.ok(parser['nodeBuilder'] instanceof CstNodeBuilder, moved('parser.ts'));
    assert.equal(typeof parser['extractHiddenTokens'], 'function', moved('parser.ts'));
    assert.equal(typeof parser['wrapper'].LA, 'function', moved('lookahead.ts'));
  });

  it('are still in the tree builder and the references', () => {
    const builder = new CstNodeBuilder();
    const root = builder.buildRootNode('');
    const found = [builder['rootNode'], builder['current'], builder['nodeStack']?.[0]];
    assert.ok(
      found.every((node) => node === root),
      moved('compact-tree.ts'),
    );
    const reference = new DefaultLinker(createCoreServices()).buildReference({ $type: 'Node' }, 'target', undefined, 'name');
    assert.ok('_ref' in reference, moved('compact-tree.ts'));
  });
});
