/** One page that says everything about a file. It runs no script and loads nothing, so it can be mailed or archived. */
import { parseHTML } from 'linkedom';
import type { Diagnostic, ModelGraph, ModelOutline } from '#types';
import { grouped, plural } from '#words';
import { type Child, type Dom, domOf, facts, table } from './dom.js';
import { type Excerpt, excerptOf, openingScope } from './excerpt.js';
import { explanationHtml } from './explanation-html.js';
import { type FamilyTable, familyTables } from './families.js';
import { type Fitted, fitToPage } from './fit.js';
import { annotate, emphasise, legendHtml, paint } from './graph-html.js';
import { hintFor, type Size } from './looks.js';
import { colouringOf, emphasisOf, instanceNote, marksOf } from './marks.js';
import { familyHtml, formulaHtml } from './plot-html.js';
import { REPORT_STYLES } from './report-styles.js';
import type { CheckRun } from './run.js';
import { STATUSES, statusHtml, statusOf } from './status.js';
import { LayoutError } from './svg.js';

export interface ReportInput {
  title: string;
  /** Anything that a reader must know to reproduce the results, such as the values that were set. */
  notes?: readonly string[];
  diagnostics: readonly Diagnostic[];
  /** Undefined, like `graph`, if the model has an error. */
  outline?: ModelOutline;
  graph?: ModelGraph;
  checks: readonly ReportedCheck[];
  /** The checks that an error keeps from running. */
  withheld?: readonly string[];
}

export type ReportedCheck = Omit<CheckRun, 'seconds'>;

/** Draws the graph, coloured by a check if one is given. */
type Figure = (check?: ReportedCheck) => Child;

const EXPLANATION_ROWS = 500;
/** The width of the page's text, and a height that a small screen shows at once. */
const FIGURE: Size = { width: 1040, height: 640 };

export async function htmlReport(input: ReportInput): Promise<string> {
  const dom = domOf(parseHTML('<!doctype html><html></html>').document);
  const { h } = dom;
  const { title, notes = [], diagnostics, outline, graph, checks } = input;
  const figures = graph && outline ? await figuresOf(dom, graph, outline) : [];
  const families = familyTables(
    checks.map(({ info }) => info),
    checks.map(({ result }) => result),
  );
  const single = checks.filter(({ info }) => !info.family);
  const body = h(
    'body',
    {},
    h(
      'header',
      {},
      h('h1', {}, title),
      h('p', { class: 'lead' }, headline(input)),
      notes.map((note) => h('p', {}, note)),
    ),
    diagnostics.length > 0 && [h('h2', {}, 'Diagnostics'), diagnosticsHtml(dom, diagnostics)],
    checks.length > 0 && [h('h2', {}, 'Verdicts'), verdictsHtml(dom, checks)],
    outline && [h('h2', {}, 'Model'), outlineHtml(dom, outline), figures.map((figure) => figure())],
    single.length > 0 && [h('h2', {}, 'Checks'), single.map((check) => checkHtml(dom, check, figures[0]))],
    families.length > 0 && [h('h2', {}, 'Check families'), families.map((family) => familySection(dom, family, checks))],
  );
  // linkedom does not escape the text of a title element, and does escape that of a span.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${h('span', {}, title).innerHTML}</title>
<style>${REPORT_STYLES}</style>
</head>
${body.outerHTML}
</html>
`;
}

function headline({ outline, checks, withheld = [] }: ReportInput): string {
  if (!outline) return 'The model has an error, so nothing was verified.';
  const held = withheld.length > 0 ? ` Withheld because of an error: ${withheld.join(', ')}.` : '';
  if (checks.length === 0) return `No checks were run, so nothing was verified.${held}`;
  return `${tally(checks)}.${held}`;
}

function tally(checks: readonly ReportedCheck[]): string {
  const counts = (['passed', 'failed', 'undecided'] as const)
    .map((status) => ({ word: STATUSES[status].word, count: checks.filter(({ result }) => statusOf(result) === status).length }))
    .filter(({ count }) => count > 0)
    .map(({ word, count }) => `${grouped(count)} ${word}`);
  return `${plural(checks.length, 'check')}: ${counts.join(', ')}`;
}

function diagnosticsHtml(dom: Dom, diagnostics: readonly Diagnostic[]): HTMLElement {
  const rows = diagnostics.map(({ severity, code, message, range: { start } }) => [
    `${start.line + 1}:${start.character + 1}`,
    dom.h('span', { class: severity }, severity),
    dom.h('code', {}, code),
    message,
  ]);
  return table(dom, 'Diagnostics', ['Line', 'Severity', 'Code', 'Message'], rows);
}

/** A row for each declaration, so that a family of hundreds does not bury the other checks. */
function verdictsHtml(dom: Dom, checks: readonly ReportedCheck[]): HTMLElement {
  const declarations = new Map(checks.map(({ info }) => [info.declaration, info]));
  const rows = [...declarations].map(([declaration, { name, family }]) => {
    const members = checks.filter(({ info }) => info.declaration === declaration);
    const statuses = members.map(({ result }) => statusOf(result));
    return [
      dom.h('a', { href: `#check-${declaration}` }, dom.h('code', {}, family?.name ?? name)),
      statusHtml(dom, statuses.includes('failed') ? 'failed' : statuses.includes('undecided') ? 'undecided' : 'passed'),
      family ? tally(members) : members[0].result.summary,
    ];
  });
  return dom.h('div', { class: 'verdicts' }, table(dom, 'Verdicts', ['Check', 'Verdict', 'Result'], rows));
}

function outlineHtml(dom: Dom, { states, initial, actions, types, propositions }: ModelOutline): HTMLElement {
  return facts(dom, {
    States: [`${grouped(states.length)}, starting at `, dom.h('code', {}, initial)],
    Actions: actions.length > 0 && dom.h('code', {}, actions.join(', ')),
    'Agent types': types.length > 0 && dom.h('code', {}, types.join(', ')),
    Propositions: propositions.length > 0 && dom.h('code', {}, propositions.join(', ')),
  });
}

function checkHtml(dom: Dom, check: ReportedCheck, figure: Figure | undefined): HTMLElement {
  const { h } = dom;
  return h(
    'section',
    { id: `check-${check.info.declaration}` },
    h('h3', {}, h('code', {}, check.info.name), ' ', statusHtml(dom, statusOf(check.result))),
    reasonsHtml(dom, check, colouringOf(check)?.states && figure?.(check)),
  );
}

function familySection(dom: Dom, family: FamilyTable, checks: readonly ReportedCheck[]): HTMLElement {
  const { h } = dom;
  const names = new Set(family.rows.map(({ check }) => check));
  const members = checks.filter(({ info }) => names.has(info.name));
  return h(
    'section',
    { id: `check-${members[0].info.declaration}` },
    h('h3', {}, h('code', {}, `${family.name}[${family.indices.join(', ')}]`)),
    familyHtml(dom, family),
    members.map((member) =>
      h(
        'details',
        {},
        h(
          'summary',
          {},
          h('code', {}, member.info.name),
          ' ',
          statusHtml(dom, statusOf(member.result)),
          ' ',
          member.result.summary,
        ),
        reasonsHtml(dom, member),
      ),
    ),
  );
}

function reasonsHtml(dom: Dom, { info, result, explanation, plot }: ReportedCheck, figure?: Child): HTMLElement {
  const { h } = dom;
  const code = (text: string): Child => h('code', {}, text);
  const style = { state: (name: string, label = name) => code(label), guard: code, rows: EXPLANATION_ROWS };
  return h(
    'div',
    { class: 'reasons' },
    facts(dom, {
      Formula: h('code', {}, info.formula),
      'Normal form': info.normalForm !== info.formula && h('code', {}, info.normalForm),
      Reading: info.reading,
      LaTeX: h('code', { class: 'latex' }, result.formulaLatex ?? info.latex),
      Domain: result.domain !== undefined && h('code', {}, result.domain),
      Result: result.summary,
      Note: result.notes?.join(' '),
      'Failing part': result.failing !== undefined && h('code', {}, result.failing),
    }),
    plot && !('unknown' in plot) && formulaHtml(dom, info, plot),
    figure,
    explanation &&
      ('unknown' in explanation
        ? h('p', { class: 'note' }, `No explanation: ${explanation.unknown}`)
        : explanationHtml(dom, explanation, style)),
  );
}

/** The whole graph; or, if that is too large, the neighbourhood of the initial state and then the collapsed families. */
async function figuresOf(dom: Dom, graph: ModelGraph, outline: ModelOutline): Promise<Figure[]> {
  const excerpts = [excerptOf(graph, outline, openingScope(graph))];
  if (excerpts[0].scope !== 'whole' && outline.declarations.some(({ count }) => count > 1)) {
    excerpts.push(excerptOf(graph, outline, 'families'));
  }
  return Promise.all(excerpts.map((excerpt) => figureOf(dom, graph, excerpt)));
}

async function figureOf(dom: Dom, graph: ModelGraph, excerpt: Excerpt): Promise<Figure> {
  const { h } = dom;
  const holder = h('div');
  let fitted: Fitted;
  try {
    fitted = await fitToPage(excerpt, FIGURE);
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    return (check) => !check && h('p', { class: 'note' }, error.message);
  }
  const { look } = fitted;
  holder.innerHTML = fitted.svg.replace(/<!--.*?-->\n?/gs, '');
  const plain = holder.children[0];
  annotate(dom, plain, excerpt, look);
  // A wide graph shrinks only as far as its text stays legible, and then scrolls.
  plain.setAttribute('style', `min-width: ${Math.round(0.6 * parseFloat(plain.getAttribute('width') ?? '0'))}pt`);
  return (check) => {
    const explanation = check?.explanation && 'claim' in check.explanation ? check.explanation : undefined;
    const marks = marksOf(graph, excerpt, { ...(check && colouringOf(check)), explanation });
    const svg = plain.cloneNode(true) as Element;
    paint(dom, svg, marks);
    const hint = look.form === 'tiles' ? emphasise(svg, emphasisOf(excerpt, marks, -1)) : hintFor(look);
    return h(
      'figure',
      { class: 'drawing' },
      svg,
      h(
        'figcaption',
        {},
        check && legendHtml(dom, marks, check.info.kind !== 'formula', look),
        [check && instanceNote(check.result), excerpt.note, hint].filter(Boolean).join('. '),
      ),
    );
  };
}
