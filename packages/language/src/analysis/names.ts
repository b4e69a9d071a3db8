/** `duplicate-name`, `unused` and `vacuous-quantifier` in guards. It follows every reference once. */
import type { AstNode, Reference } from 'langium';
import { quoted } from '#words';
import type * as ast from '../generated/ast.js';
import { globalsOf, nameSpacesOf, namesImplicitState, parameterBoundBy, spaceOf, type Global, type Local } from '../scope.js';
import { childrenOf, nameRangeOf } from '../syntax/source.js';
import { TEMPORAL } from '../syntax/tokens.js';
import { checkPrecedence } from '../warnings/precedence.js';
import { checkShadow } from '../warnings/shadows.js';
import type { Analysis, Unit } from './analysis.js';
import { KINDS, rejectUnresolved } from './unknown-name.js';

const DEPENDED_ON = new Set(['Constant', 'Parameter', 'Definition', 'StateVariable', 'Check']);

export function checkNames(analysis: Analysis): void {
  const ambiguous = rejectDuplicates(analysis);
  const used = new Set<AstNode>();
  const locals: Local[] = [];
  const guardVariables: ast.Variable[] = [];
  for (const declaration of analysis.intact) {
    const dependencies = new Set<Unit>();
    const visit = (node: AstNode): void => {
      for (const reference of referencesOf(node)) {
        const target = reference.ref;
        if (target !== undefined) used.add(target);
        else if (!namesImplicitState(node)) rejectUnresolved(analysis, node, reference, used);
        if (target !== undefined && DEPENDED_ON.has(target.$type)) dependencies.add(target as Unit);
        if (target !== undefined && ambiguous.has(target)) analysis.withdraw(node);
      }
      checkLocals(analysis, node);
      const bound = parameterBoundBy(node);
      if (bound !== undefined) for (const set of [used, analysis.boundParameters]) set.add(bound);
      if (node.$type === 'Quantified') guardVariables.push((node as ast.Quantified).variable);
      if (node.$type === 'Binder' || node.$type === 'Variable') locals.push(node as Local);
      if (node.$type === 'Connective') checkPrecedence(node as ast.Connective, analysis.report);
      childrenOf(node).forEach(visit);
    };
    visit(declaration);
    if (dependencies.size > 0) analysis.dependencies.set(declaration, dependencies);
  }
  for (const variable of guardVariables.filter((node) => !used.has(node))) {
    const message = `${quoted(variable.name)} does not occur under its quantifier, so the quantifier has no effect.`;
    analysis.report.add({ severity: 'warning', code: 'vacuous-quantifier', message, range: nameRangeOf(variable) });
  }
  for (const local of locals) checkShadow(analysis, local, used);
  if (!analysis.damage.inModel) reportUnused(analysis, used);
}

function referencesOf(node: AstNode): readonly Reference[] {
  const { target } = node as { target?: Reference };
  // A transition's `target` is a node of its own.
  return target !== undefined && node.$type !== 'Transition' ? [target] : [];
}

/** Returns the checks whose name another check has too. It is not known which of them a formula means. */
function rejectDuplicates(analysis: Analysis): Set<AstNode> {
  const ambiguous = new Set<AstNode>();
  const spaces = nameSpacesOf(analysis.file);
  for (const node of globalsOf(analysis.file)) {
    if (node.name === undefined || !analysis.isUsable(node)) continue;
    const first: Global | undefined = spaces[spaceOf(node.$type)].get(node.name);
    if (spaceOf(node.$type) === 'Claim' && TEMPORAL.has(node.name)) {
      const message =
        `${quoted(node.name)} is reserved for a temporal operator, so it cannot name ${KINDS[node.$type]}. ` +
        `Choose another name.`;
      analysis.reject(node, { code: 'syntax', message, range: nameRangeOf(node) });
    } else if (first !== undefined && first !== node) {
      if (first.$type === 'Check') ambiguous.add(first);
      // What looks like a declaration in broken text may not be one.
      if (analysis.damage.inModel && !analysis.isUsable(first)) analysis.withdraw(node);
      else rejectDuplicate(analysis, node, first, node);
    }
  }
  const [first, ...others] = analysis.intact.filter((node) => node.$type === 'Initial');
  for (const node of others) {
    const related = [{ message: 'The first `initial`.', range: nameRangeOf(first) }];
    analysis.reject(node, {
      code: 'duplicate-name',
      message: 'A model has one initial state. Remove one `initial`.',
      range: nameRangeOf(node),
      related,
    });
  }
  return ambiguous;
}

function rejectDuplicate(analysis: Analysis, node: Global | Local, first: Global | Local, rejected: AstNode): void {
  const family = 'indices' in node && node.indices.length > 0 && node.$type === first.$type;
  analysis.reject(rejected, {
    code: 'duplicate-name',
    message:
      `${quoted(node.name ?? '')} is already the name of ${KINDS[first.$type]}. ` +
      `${family ? 'Declare a family once, with a range.' : 'Rename one of them.'}`,
    range: nameRangeOf(node),
    related: [{ message: 'The other declaration.', range: nameRangeOf(first) }],
  });
}

function checkLocals(analysis: Analysis, node: AstNode): void {
  const { binders, parameters } = node as { binders?: ast.Binder[]; parameters?: ast.Variable[] };
  const together: Local[] = binders ?? parameters ?? [];
  if (together.length > 1) {
    const seen = new Map<string, Local>();
    for (const local of together) {
      const first = seen.get(local.name);
      if (first === undefined) seen.set(local.name, local);
      else rejectDuplicate(analysis, local, first, node);
    }
  }
}

function reportUnused(analysis: Analysis, used: ReadonlySet<AstNode>): void {
  for (const node of globalsOf(analysis.file)) {
    if (node.$type === 'State' || node.$type === 'Check' || used.has(node)) continue;
    if (!analysis.isUsable(node) || analysis.damage.lostNames.has(node.name)) continue;
    analysis.unused.add(node);
    const message = `${quoted(node.name)} is ${KINDS[node.$type]} that nothing uses.`;
    analysis.report.add({ severity: 'hint', code: 'unused', message, range: nameRangeOf(node) });
  }
}
