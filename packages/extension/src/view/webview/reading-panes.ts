/** The tabs that only show something: the explanation, the plots and the selected state. */
import { type Child, facts, table } from '#report/dom';
import { explanationHtml } from '#report/explanation-html';
import { routesIn } from '#report/marks';
import { familyHtml, formulaHtml } from '#report/plot-html';
import { variablesHtml } from '#report/states';
import { isDue } from '#report/status';
import type { FormulaPlot } from '#types';
import { grouped } from '#words';
import { isUnknown, known } from '../backend.js';
import type { ChosenCheck, Scene } from '../messages.js';
import { button, dom, guardLink, h, note, picker, send, optionText, stateLink } from './widgets.js';

const EXPLANATION_ROWS = 200;
const FAMILY_ROWS = 1000;

const NO_VERDICT: Partial<Record<ChosenCheck['status'], string>> = {
  running: 'Checking…',
  unchecked: 'This check has not been run.',
  outdated: 'The text has changed since this check ran. Save the file, or choose Check now.',
};

export function whyPane({ check, subformulas, why, selected }: Scene): Child {
  if (!check) return note('This file has no checks that can be run.');
  const { info, status, summary, formulaLatex } = check;
  const subformula = subformulas[check.subformula];
  // The explanation at the initial state opens with the result, but is for one choice of any open parameters.
  const explained = !info.parameters && why?.state === why?.initial && known(why?.answer) !== undefined;
  const others = why ? [...new Set([selected?.name ?? why.initial, why.initial])].filter((state) => state !== why.state) : [];
  return [
    formulaRow(
      info.formula,
      formulaLatex ?? info.latex,
      button('Source', { kind: 'source', target: { check: info.name }, focus: true }, { class: 'link' }),
    ),
    note('In words: ', info.reading),
    subformula && formulaRow(subformula.text, subformula.latex, h('span', { class: 'note' }, 'colours the graph')),
    !explained && h('p', { role: 'status' }, NO_VERDICT[status] ?? `Result: ${summary}`),
    why !== null && [
      h(
        'div',
        { class: 'row heading' },
        why.state !== why.initial && h('h3', {}, 'At ', stateLink(why.state)),
        others.map(explainAt),
      ),
      !subformula && routePicker(why),
      answerOf(why.answer),
    ],
  ];
}

function routePicker({ answer, route }: NonNullable<Scene['why']>): Child {
  const explanation = known(answer);
  const claims = (explanation ? routesIn(explanation) : []).map(({ claim }) => optionText(claim));
  if (claims.length < 2) return undefined;
  const choice = picker('Mark on the graph', claims, route, (place) => send({ kind: 'route', place }));
  return h('label', { class: 'route' }, 'Mark on the graph', choice);
}

function explainAt(state: string): HTMLElement {
  return button(`Explain at ${state}`, { kind: 'explain-at', state }, { class: 'link', 'data-key': 'explain' });
}

function formulaRow(text: string, latex: string, extra: Child): HTMLElement {
  return h(
    'p',
    { class: 'row formula' },
    h('code', {}, text),
    button('Copy as LaTeX', { kind: 'copy', text: latex }, { class: 'link' }),
    extra,
  );
}

function answerOf(answer: NonNullable<Scene['why']>['answer']): Child {
  if (!answer) return note('Working out the reason…');
  if (isUnknown(answer)) return note(`No explanation: ${answer.unknown}`);
  return explanationHtml(dom, answer, { state: stateLink, guard: guardLink, rows: EXPLANATION_ROWS });
}

export function plotsPane(scene: Scene): Child {
  if (scene.check?.info.parameters) return [formulaPlot(scene.check, scene), familyPlots(scene)];
  if (scene.families.length > 0) return familyPlots(scene);
  return note(
    'A check over an open parameter is plotted here, and so is a check family. For example: ',
    h('code', {}, 'param n  check needed: min c <<c, n>> G safe'),
  );
}

function formulaPlot({ info, status, summary }: ChosenCheck, { plot, instance }: Scene): Child {
  const heading = h(
    'div',
    { class: 'row heading' },
    h('h3', {}, h('code', {}, info.name)),
    axisPickers(known(plot), info.parameters),
  );
  if (!instance) return [heading, note(NO_VERDICT[status] ?? summary)];
  if (plot === null || isUnknown(plot)) return [heading, note(plot ? `No plot: ${plot.unknown}` : 'Drawing…')];
  return [heading, h('p', {}, summary), formulaHtml(dom, info, plot) ?? note('The answer is the same for all values.')];
}

/** With three parameters or more, the reader chooses two. The others are held at their values above. */
function axisPickers(plot: FormulaPlot | undefined, parameters: string[] = []): Child {
  if (!plot || plot.axes.length < 2 || parameters.length < 3) return undefined;
  const { axes } = plot;
  return ['Across', 'Up'].map((label, place) => {
    const pick = (chosen: number): void =>
      send({ kind: 'axes', axes: axes.includes(parameters[chosen]) ? axes.toReversed() : axes.with(place, parameters[chosen]) });
    return h('label', {}, label, picker(label, parameters, parameters.indexOf(axes[place]), pick));
  });
}

function familyPlots({ families, check }: Scene): Child {
  const chosen = (name: string): number => Number(name === check?.info.family?.name);
  return families
    .toSorted((a, b) => chosen(b.name) - chosen(a.name))
    .map((family) => {
      const { name, indices, rows } = family;
      const open = rows.some(({ status }) => isDue(status));
      return [
        h(
          'div',
          { class: 'row heading' },
          h('h3', {}, h('code', {}, `${name}[${indices.join(', ')}]`)),
          open && button('Check the family', { kind: 'run', name }, { class: 'link' }),
          button('Export CSV…', { kind: 'export-csv', family: name }, { class: 'link' }),
        ),
        familyHtml(dom, family, FAMILY_ROWS),
      ];
    });
}

export function statePane({ selected, check, subformulas }: Scene): Child {
  if (!selected) return undefined;
  const { name, valuation, labels, actions, result, transitions, transitionCount } = selected;
  const rows = transitions.map(({ guard, target, site }) => [guardLink(guard, site), stateLink(target)]);
  const coloured = check && (subformulas[check.subformula]?.text ?? check.info.name);
  return [
    h(
      'div',
      { class: 'row heading' },
      h('h3', {}, h('code', {}, valuation?.declared ?? name)),
      button('Source', { kind: 'source', target: { state: name }, focus: true }, { class: 'link' }),
    ),
    facts(dom, {
      Variables: valuation && variablesHtml(dom, valuation),
      Labels: labels.length > 0 ? h('code', {}, labels.join(', ')) : 'none',
      Actions: actions.length > 0 ? h('code', {}, actions.join(', ')) : 'none',
      Result: result && coloured !== null && [h('code', {}, coloured), `: ${result}`],
    }),
    table(dom, 'Transitions', ['Guard', 'Leads to'], rows),
    rows.length < transitionCount && note(`The first ${rows.length} of ${grouped(transitionCount)} transitions.`),
  ];
}
