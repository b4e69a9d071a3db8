/** Rewrites the letters of names that pdfLaTeX rejects, with commands that need no package. */

const SMALL =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega';
/** TeX has no command for a capital that looks like a Latin one. No letter has the place after rho. */
const CAPITAL = 'A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P - Sigma T Upsilon Phi X Psi Omega';

const SYMBOLS = new Map([
  ...alphabet('α', SMALL, (letter) => letter),
  ...alphabet('Α', CAPITAL, (letter) => `\\mathrm{${letter}}`),
  ...Object.entries({ ϵ: '\\epsilon', ϑ: '\\vartheta', ϕ: '\\phi', ϖ: '\\varpi', ϱ: '\\varrho' }),
  ...Object.entries({ ℓ: '\\ell', ℏ: '\\hbar', ℵ: '\\aleph' }),
  ...[...'ℂℕℙℚℝℤ'].map((letter) => [letter, `\\mathbf{${letter.normalize('NFKC')}}`] as const),
]);

const ACCENTS: Record<string, string | undefined> = {
  '\u0300': 'grave',
  '\u0301': 'acute',
  '\u0302': 'hat',
  '\u0303': 'tilde',
  '\u0304': 'bar',
  '\u0306': 'breve',
  '\u0307': 'dot',
  '\u0308': 'ddot',
  '\u030C': 'check',
  '\u0342': 'tilde',
  '\u20D7': 'vec',
};

/** A name that is not ASCII is printed as `\textit{…}`. Letters of other scripts stay so, for XeLaTeX and LuaLaTeX. */
export function forPdfLatex(latex: string): string {
  return latex.replace(/\\textit\{([^{}]*)\}/g, (whole, name: string) => {
    const pieces = name.replace(/\u200C|\u200D/g, '').match(/[₀-₉]+|\P{M}\p{M}*/gu) ?? [];
    let [written, text] = ['', ''];
    const endText = (): void => {
      if (text !== '') written += /^[a-z]$|^\d+$/i.test(text) ? text : `\\textit{${text}}`;
      text = '';
    };
    for (const piece of pieces) {
      const symbol = symbolOf(piece);
      if (symbol === undefined) text += piece;
      else {
        endText();
        written += /^\\[a-z]+$/i.test(symbol) ? `${symbol} ` : symbol;
      }
    }
    endText();
    // The braces let an index follow a name that has a subscript of its own.
    return written === whole ? whole : `{${written.trimEnd()}}`;
  });
}

/** Undefined for what text mode can set, and for what has no symbol. */
function symbolOf(piece: string): string | undefined {
  if (/^[₀-₉]/.test(piece)) return `_{${piece.normalize('NFKC')}}`;
  if (/^[\p{ASCII}À-ſ]$/u.test(piece)) return undefined;
  const [letter, ...marks] = piece.normalize('NFD');
  const plain = letter.normalize('NFKC');
  const symbol = SYMBOLS.get(letter) ?? SYMBOLS.get(plain) ?? (/^[a-z]+$/i.test(plain) ? plain : undefined);
  if (symbol === undefined || marks.some((mark) => !ACCENTS[mark])) return undefined;
  return marks.reduce((inner, mark) => `\\${ACCENTS[mark]}{${inner}}`, symbol);
}

function alphabet(first: string, names: string, latin: (letter: string) => string): [string, string][] {
  return names
    .split(' ')
    .map((name, place) => [String.fromCharCode(first.charCodeAt(0) + place), name.length > 1 ? `\\${name}` : latin(name)]);
}
