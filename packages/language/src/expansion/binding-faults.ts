/** `polarity` and `vacuous-quantifier`: the core's binding faults, in words and at their places. */
import { AstUtils, type AstNode } from 'langium';
import type { BindingFault, Occurrence } from '#core';
import type { Range } from '#types';
import { quoted } from '#words';
import type { Finding } from '../diagnostic.js';
import * as ast from '../generated/ast.js';
import { firstWordOf, rangeOf, spanning } from '../syntax/source.js';
import type { FormulaBuilder } from './formulas.js';

/** The most occurrences that one diagnostic points at. */
const MOST_RELATED = 50;

export function describeBindingFault({ kind, binder, occurrences }: BindingFault, origins: FormulaBuilder['origins']): Finding {
  const node = origins.get(binder) as ast.QuantifiedFormula | ast.Optimum;
  const range = spanning(firstWordOf(node), rangeOf(node.variable));
  const name = quoted(binder.variable);
  const related = (say: (occurrence: Occurrence) => string): Finding['related'] =>
    occurrences.slice(0, MOST_RELATED).map((occurrence) => ({
      message: say(occurrence),
      range: placeOf(occurrence, (occurrence.plain && origins.get(occurrence.plain.count)) ?? node),
    }));
  const negatives = related(({ polarity }) =>
    polarity === 'both' ? `${name} is under \`<=>\` here, which counts both ways.` : `${name} is negative here.`,
  );
  const uses = related(
    ({ variable, plain }) => `${quoted(variable)} counts ${plain?.side === 'ours' ? 'our' : 'their'} agents here.`,
  );
  switch (kind) {
    case 'vacuous':
      return {
        severity: 'warning',
        code: 'vacuous-quantifier',
        range,
        message: `${name} occurs in no count, condition or guard, so ${quoted(binder.kind)} has no effect.`,
      };
    case 'negative':
      return {
        severity: 'warning',
        code: 'polarity',
        range,
        related: negatives,
        message:
          `${name} occurs only under an odd number of negations. The formula is decided through its dual; ` +
          `to say so, move the negation in front and write ` +
          `${quoted(`${binder.kind === 'exists' ? 'forall' : 'exists'} ${binder.variable}`)}.`,
      };
    case 'mixed':
      return {
        code: 'polarity',
        range,
        related: negatives,
        message:
          `${name} occurs both positively and negatively, so more agents could help or harm. ` +
          `Each occurrence needs an even number of negations: the left of \`=>\` is one, and \`<=>\` counts both ways. ` +
          `Give the negative ones a quantifier of their own.`,
      };
    case 'negative-optimum':
      return {
        code: 'polarity',
        range,
        related: negatives,
        message:
          `The variable of ${quoted(binder.kind)} must be positive, but ${name} is under a negation, ` +
          `on the left of \`=>\` or under \`<=>\`.`,
      };
    case 'wrong-side': {
      const [own, other] = binder.kind === 'min' ? ['our agents, in first', 'max'] : ['their agents, in second', 'min'];
      return {
        code: 'polarity',
        range,
        related: uses,
        message: `The variable of ${quoted(binder.kind)} must count ${own} position. For ${name}, use ${quoted(other)}.`,
      };
    }
  }
}

function placeOf({ variable }: Occurrence, count: AstNode): Range {
  return rangeOf(AstUtils.streamAst(count).find((node) => ast.isValueUse(node) && node.target.$refText === variable) ?? count);
}
