// Generates the syntax tree's types and the TextMate grammar from hdmas.langium, in the current folder.
// Langium's TextMate grammar knows only keywords and comments, so this adds names, numbers and operators.
import { generate } from 'langium-cli';
import { readFileSync, writeFileSync } from 'node:fs';

if (!(await generate({ file: 'langium-config.json' }))) process.exit(1);

const path = JSON.parse(readFileSync('langium-config.json', 'utf8')).languages[0].textMate.out;
const grammar = JSON.parse(readFileSync(path, 'utf8'));
const keywords = grammar.patterns.find(({ name }) => name === 'keyword.control.hdmas');

const NAME = '[\\p{L}\\p{Nl}_][\\p{L}\\p{M}\\p{N}_]*';
const scope = (name) => `${name}.hdmas`;
const words = (name, list) => ({ name: scope(name), match: `\\b(${list.split(' ').join('|')})\\b` });
const symbols = (name, match) => ({ name: scope(name), match });
const naming = (before, beforeScope, nameScope, after = '') => ({
  match: `(${before})\\s*(${NAME})${after}`,
  captures: { 1: { name: scope(beforeScope) }, 2: { name: scope(nameScope) } },
});

grammar.fileTypes = ['hdmas'];
grammar.repository.comments.patterns.unshift({ name: scope('comment.block.documentation'), begin: '/\\*\\*(?!/)', end: '\\*/' });
grammar.patterns = [
  { include: '#comments' },
  { include: '#teams' },
  naming('\\b(?:state|type|initial)\\b', 'storage.type', 'entity.name.type'),
  naming('\\bdef\\b', 'storage.type', 'entity.name.function'),
  naming('\\b(?:const|param)\\b', 'storage.type', 'variable.other.constant'),
  naming('\\bcheck\\b', 'storage.type', 'entity.name.function', `(?=\\s*(?::|\\[\\s*${NAME}\\s+in\\b))`),
  naming('->', 'keyword.control.arrow', 'entity.name.type'),
  naming('\\b(?:exists|forall)\\b|[∃∀]', 'keyword.control.quantifier', 'variable.parameter'),
  words('storage.type', 'actions check const def initial param props state type'),
  // `assume` is a name too, so it is coloured only at the start of a line, before an operand.
  symbols('storage.type', '^\\s*assume\\b(?=\\s+(?!(?:in|if|by|and|or|expect|U)\\b)[\\p{L}\\d_(!¬∃∀])'),
  naming('^\\s*var\\b(?=\\s)', 'storage.type', 'variable.other', '(?=\\s*[=\\[])'),
  symbols('keyword.control', `\\bwith\\b(?=\\s*$|\\s+${NAME}\\s*(?:\\[|=(?![=>])))`),
  // Elsewhere these four letters are ordinary names.
  symbols(
    'keyword.control.temporal',
    '\\b[XGFU]\\b(?=\\s*(?:[(!¬∃∀⟨⟪⊤⊥]|<<|\\[\\[|(?:<=|≤)[\\p{L}\\d_(])|[ \\t]+(?!(?:in|if|by|and|or|when|otherwise|labels|actions|for|expect)\\b)[\\p{L}_])',
  ),
  { include: '#expression' },
];
grammar.repository.teams = {
  begin: '<<|⟨⟨|⟪',
  end: '>>|⟩⟩|⟫|$',
  captures: { 0: { name: scope('keyword.control.strategic') } },
  patterns: [{ include: '#comments' }, { include: '#expression' }],
};
grammar.repository.expression = {
  patterns: [
    words('constant.language', 'true false none unbounded'),
    symbols('constant.language', '[⊤⊥]'),
    { name: scope('support.function'), match: '\\b(abs|all|any|count|max|min|sum)(?=\\s*\\()' },
    words('keyword.operator.word', 'and or not'),
    { ...keywords, match: keywords.match.replace('F|G|U|X|', '').replace(/assume\||\|var\b|\|with\b/g, '') },
    { name: scope('entity.name.function'), match: `${NAME}(?=\\()` },
    { name: scope('variable.other'), match: NAME },
    symbols('constant.numeric', '[0-9]+'),
    symbols('keyword.control.arrow', '->'),
    symbols('keyword.operator.logical', '<=>|=>|&&?|\\|\\|?|!(?!=)|[¬∧∨→↔?]'),
    symbols('keyword.operator.comparison', '[<>=!]=|[<>=≤≥≠]'),
    symbols('keyword.operator.arithmetic', '[-+*/%−]|\\.\\.'),
  ],
};
writeFileSync(path, `${JSON.stringify(grammar, null, 2)}\n`);
