/** What each diagnostic code means and what to do about it, for a reader who sees an alert without the manual. */

export interface Rule {
  meaning: string;
  advice: string;
}

const RULES: Record<string, [meaning: string, advice: string] | undefined> = {
  'check-failed': ['A check does not meet its expectation.', 'Run hdmas check with --explain to see the strategy or the attack.'],
  'check-undecided': ['A check has no answer, so it is neither true nor false.', 'Allow it more time with --timeout.'],
  'check-note': ['A note qualifies the verdict of a check.', 'Make sure that the check asks what was meant.'],
  input: ['A file cannot be read, or the call names something that no file has.', 'Correct the path or the option.'],
  overlap: [
    'Two guards with different targets can hold together.',
    'Make the guards exclude each other, or let one give way with "otherwise when".',
  ],
  gap: ['Sometimes no guard holds.', 'Widen a guard, or add an "otherwise" transition.'],
  undecided: ['An overlap or a gap could not be ruled out in time.', 'Simplify the guards, or allow more time with --timeout.'],
  'unavailable-action': [
    'A guard counts an action that its state does not offer.',
    'Offer the action there, or do not count it.',
  ],
  polarity: ['A quantified variable is under a negation.', 'Move the quantifier inside the negation, as its dual.'],
  assumption: ['No values meet the assumptions and the counts.', 'Weaken an assumption, or change the values.'],
  syntax: ['The text does not fit the grammar.', 'The message says what was expected.'],
  'unknown-name': ['A name is not declared.', 'Correct its spelling, or declare it.'],
  'duplicate-name': ['A name is declared twice.', 'Rename or remove one of the declarations.'],
  type: ['Something is of the wrong kind for its place.', 'The message says which kind is needed.'],
  nonlinear: ['Counters or open parameters are multiplied or divided by each other.', 'Make one of the two a constant.'],
  'out-of-range': ['An index, a divisor or a count is out of bounds.', 'Correct the value, or widen the range.'],
  cycle: ['Something is defined in terms of itself.', 'Rewrite one of the definitions without the others.'],
  limit: ['The file is too large once it is written out.', 'Use smaller ranges.'],
  'rounds-to-zero': ['A fraction has become 0.', 'Division rounds down, so multiply both sides of the comparison instead.'],
  'rounded-factor': ['A fraction is rounded before it multiplies.', 'Multiply both sides of the comparison, or divide last.'],
  unlabelled: ['A check uses a proposition that no play sees.', 'Label a reachable state with it.'],
  precedence: ['A proposition falls outside the objective before it.', 'Add parentheses to say which is meant.'],
  'empty-range': ['A range never has a value.', 'Write its lower end first.'],
  'untaken-action': [
    'An action is offered only to types that cannot take it.',
    'Offer it to a type that has it, or add it to a type.',
  ],
  'doubtful-comment': ['What looks like code is a comment, or the reverse.', 'Make it plainly one or the other.'],
  'dead-transition': ['A transition never fires.', 'Correct its guard, or remove it.'],
  'vacuous-quantifier': ["A quantifier's variable is not used.", 'Use the variable, or remove the quantifier.'],
  shadowed: ['An index or variable hides another name.', 'Rename one of the two.'],
  'no-checks': ['Nothing is verified.', 'Add a check.'],
  'unreachable-state': ['No play gets to a state.', 'Add a transition to it, or remove it.'],
  unused: ['Nothing uses a declaration.', 'Use it, or remove it.'],
};

export function ruleOf(code: string): Rule {
  const [meaning, advice] = RULES[code] ?? [`The model has the diagnostic ${code}.`, 'The message gives the cause.'];
  return { meaning, advice };
}
