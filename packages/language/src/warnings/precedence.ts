/** `precedence`: `<<1, 2>> G p && q` reads as if `q` had to hold for ever, and asks for it only now. */
import { AstUtils, type AstNode } from 'langium';
import { quoted } from '#words';
import { isTemporal } from '../analysis/objectives.js';
import { replacement, type Report } from '../diagnostic.js';
import * as ast from '../generated/ast.js';
import { rangeOf, spanning, writtenFrom } from '../syntax/source.js';

export function checkPrecedence({ operands, operators }: ast.Connective, report: Report): void {
  for (let place = 0; place < operators.length; place++) {
    const objective = openObjectiveAt(operands[place]);
    let end = place;
    while (objective !== undefined && end < operators.length && isPlain(operands[end + 1])) end++;
    if (objective === undefined || !operands.slice(place + 1, end + 1).some(readsState)) continue;

    const [operator, inside] = objective.$type === 'Until' ? ['U', objective.right] : [objective.operator, objective.operand];
    const [whole, outside] = [operands[place], operands[end]];
    const within = isTemporal(whole);
    const wider = `(${writtenFrom(inside, outside)})`;
    // The operator, with its bound if it has one.
    const lead = writtenFrom(objective)
      .slice(objective.$type === 'Until' ? writtenFrom(objective.left).length : 0, -writtenFrom(inside).length)
      .trim();
    const alone = replacement(rangeOf(whole), `(${writtenFrom(whole)})`, 'Keep the meaning, and show it with parentheses');
    const range = spanning(rangeOf(operands[place + 1]), rangeOf(outside));
    const oneLine = (text: string): string => quoted(text.replace(/\s+/g, ' '));
    report.add({
      severity: 'warning',
      code: 'precedence',
      message:
        `${quoted(operator)} binds tighter than ${quoted(operators[place])}, so ` +
        `${oneLine(writtenFrom(operands[place + 1], outside))} is outside ${within ? 'it' : 'the objective and speaks only of where the play starts'}. ` +
        `Write ${oneLine(`${lead} ${wider}`)} to take it in, or put ${within ? oneLine(writtenFrom(whole)) : 'the strategic formula'} in parentheses.`,
      range,
      data: {
        ...replacement(spanning(rangeOf(inside), rangeOf(outside)), wider, `Take it into the objective of ${quoted(operator)}`),
        others: [alone],
      },
    });
  }
}

/** The innermost objective that runs to a formula's end, with no parenthesis to show where it stops. */
function openObjectiveAt(formula: ast.Formula): ast.Temporal | ast.Until | undefined {
  if (formula.$type === 'NotFormula') return openObjectiveAt(formula.operand);
  if (formula.$type === 'QuantifiedFormula') return openObjectiveAt(formula.body);
  if (formula.$type === 'Strategic') return openObjectiveAt(formula.objective);
  if (formula.$type !== 'Temporal' && formula.$type !== 'Until') return undefined;
  const last = formula.$type === 'Until' ? formula.right : formula.operand;
  return last.$type === 'GroupFormula' ? undefined : (openObjectiveAt(last) ?? formula);
}

/** It has no game of its own, and names no check. */
function isPlain(formula: ast.Formula): boolean {
  if (formula.$type === 'ClaimUse') return formula.target.ref?.$type !== 'Check';
  return !['Strategic', 'QuantifiedFormula', 'Temporal', 'Until'].includes(formula.$type) && partsOf(formula).every(isPlain);
}

/** Without a proposition or a variable, its truth is the same at every state, and it is a remark on the numbers of agents. */
function readsState(formula: ast.Formula): boolean {
  const reached = new Set<AstNode>([formula]);
  for (const node of reached) {
    for (const use of AstUtils.streamAst(node)) {
      const target = ast.isClaimUse(use) || ast.isValueUse(use) ? use.target.ref : undefined;
      if (ast.isProposition(target) || ast.isStateVariable(target)) return true;
      if (ast.isDefinition(target)) reached.add(target);
    }
  }
  return false;
}

function partsOf(formula: ast.Formula): readonly ast.Formula[] {
  if (formula.$type === 'Connective') return formula.operands;
  if (formula.$type === 'GroupFormula') return [formula.inner];
  return formula.$type === 'NotFormula' ? [formula.operand] : [];
}
