import assert from 'node:assert/strict';
import { load } from '../../packages/api/src/library.js';
import { forPdfLatex } from '../../packages/api/src/pdflatex.js';

describe('names in LaTeX', () => {
  const names = {
    α: '{\\alpha}',
    ω: '{\\omega}',
    Σ: '{\\Sigma}',
    Ω: '{\\Omega}',
    Ρ: '{\\mathrm{P}}',
    Δt: '{\\Delta t}',
    'µ\\_max': '{\\mu \\textit{\\_max}}',
    ή: '{\\acute{\\eta}}',
    ϕ: '{\\phi}',
    'x₁₂': '{x_{12}}',
    ℓ: '{\\ell}',
    élu: '\\textit{élu}',
    票: '\\textit{票}',
  };
  for (const [name, latex] of Object.entries(names))
    it(`${name} is ${latex}`, () => assert.equal(forPdfLatex(`\\textit{${name}}`), latex));

  it('a check, its parts and its answer are all ASCII', async () => {
    const file = await load(`param α, β₁
      actions yes, no
      props φ
      state open { when yes > no -> done  otherwise -> open }
      state done { labels φ  otherwise -> done }
      check wins: <<α, β₁>> X φ`);
    const { formulaLatex } = await file.check('wins');
    assert.match(formulaLatex, /\\alpha.*\\beta.*\\varphi.*Longleftrightarrow.*\\alpha/);
    const all = [formulaLatex, file.checks[0].latex, ...file.subformulas('wins').map(({ latex }) => latex)];
    assert.doesNotMatch(all.join(), /\P{ASCII}/u);
  });
});
