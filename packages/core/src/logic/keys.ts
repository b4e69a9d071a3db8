/** Short keys for formulas. Within one model, formulas with the same key mean the same. */
import { termKey } from '../arithmetic/term.js';
import { partsOf, remembered, type Formula, type Team } from './formula.js';
import { objectiveKey } from './objective.js';

/** Past this many, keys are no longer shared with earlier formulas, which only costs work. */
const MOST_DESCRIPTIONS = 200_000;

export class FormulaKeys {
  private readonly numbers = new Map<string, string>();
  private made = 0;

  readonly of: (formula: Formula) => string = remembered((formula) => {
    const description = `${formula.kind} ${ownPart(formula)}(${partsOf(formula).map(this.of).join()})`;
    if (this.numbers.size > MOST_DESCRIPTIONS) this.numbers.clear();
    if (!this.numbers.has(description)) this.numbers.set(description, String(this.made++));
    return this.numbers.get(description) as string;
  });
}

function ownPart(formula: Formula): string {
  switch (formula.kind) {
    case 'truth':
      return String(formula.value);
    case 'proposition':
      return String(formula.index);
    case 'condition':
      return formula.condition.key;
    case 'state condition':
      return `${formula.id} ${formula.conditions.map(({ key }) => key).join(';')}`;
    case 'exists':
    case 'forall':
      return `${formula.variable} ${formula.range?.key ?? ''}`;
    case 'strategic':
      return `${teamKey(formula.ours)}|${teamKey(formula.theirs)}|${formula.second ? 'second ' : ''}${objectiveKey(formula.objective)}|${[...(formula.reads ?? [])].join(';')}`;
    case 'check':
    case 'not':
    case 'and':
    case 'or':
    case 'implies':
    case 'iff':
      return '';
  }
}

function teamKey(team: Team): string {
  return team.map(({ term }) => termKey(term)).join(';');
}
