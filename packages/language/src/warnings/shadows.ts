/** `shadowed`: an index, a quantified variable or a definition's parameter that hides another value of its name. */
import { AstUtils, type AstNode } from 'langium';
import { quoted } from '#words';
import type { Analysis } from '../analysis/analysis.js';
import { KINDS } from '../analysis/unknown-name.js';
import { isStrategic } from '../generated/ast.js';
import { isFormulaVariable, localsAt, nameSpacesOf, parameterBoundBy, type Local } from '../scope.js';
import { nameRangeOf } from '../syntax/source.js';

/** `used` has whatever some name refers to. */
export function checkShadow({ file, report }: Analysis, local: Local, used: ReadonlySet<AstNode>): void {
  // A name that one list binds twice is `duplicate-name`.
  const outer = localsAt(local).find(({ name, $container }) => name === local.name && $container !== local.$container);
  const hidden = outer ?? nameSpacesOf(file).Value.get(local.name);
  if (hidden === undefined) return;
  // To name an open parameter is to bind it, however often.
  if (parameterBoundBy(local) !== undefined && (outer === undefined || parameterBoundBy(outer) !== undefined)) return;
  // A quantifier that is hidden wherever it could be used is `vacuous-quantifier`.
  if (outer?.$containerProperty === 'variable' && !used.has(outer)) return;
  // The paper's formulas use a variable again for a game within an objective.
  const game = isFormulaVariable(local) ? AstUtils.getContainerOfType(local, isStrategic) : undefined;
  if (isFormulaVariable(outer) && game !== undefined && localsAt(game).includes(outer)) return;
  const own = local.$type === 'Binder' ? 'index' : 'variable';
  const effect = hidden.$type === 'Action' ? `, so here ${quoted(local.name)} counts no agents` : '';
  report.add({
    severity: 'warning',
    code: 'shadowed',
    message: `The ${own} ${quoted(local.name)} hides ${KINDS[hidden.$type]} of the same name${effect}. Rename one of them.`,
    range: nameRangeOf(local),
    related: [{ message: 'The hidden declaration.', range: nameRangeOf(hidden) }],
  });
}
