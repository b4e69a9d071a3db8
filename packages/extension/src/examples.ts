/** What the example picker offers. */

export interface Example {
  label: string;
  /** What it shows of the language, in plain words. */
  description?: string;
  detail: string;
  content: string;
}

/** From easy to hard: each name, what the model is about, and what is new in it. */
const GUIDE: [name: string, subject: string, lesson: string][] = [
  ['apache-vote', 'Can one objector block a vote? How many supporters does it take?', 'states and checks'],
  ['security-council', 'Nine votes and no veto pass a resolution.', 'two kinds of voter'],
  ['bft-quorum', 'How many honest computers keep a network going when some are faulty?', 'a table of answers'],
  ['bft-law', 'The same network, with one rule proved for every size.', 'a law for all sizes'],
  ['fortress', 'How many defenders hold three gates?', 'numbers that you can vary'],
  ['level-crossing', 'A signaller keeps a train off the track.', 'two players'],
  ['no-show', 'Can a vote against a proposal make it pass?', 'a question about a rule alone'],
  ['token-vote', 'How many tokens does it take to pass or block a proposal?', 'answers that are formulas'],
  ['bft-fork', 'How many signatures keep a network from agreeing to two different things?', 'several unknown numbers'],
  ['servers', 'How many servers keep a queue from filling up?', 'numbered states'],
  ['market', 'Traders defend a price against a large seller.', 'kinds of agent, over many rounds'],
  ['blotto-campaign', 'Spread an army over several fields, round after round.', 'planning ahead'],
  ['sensor-network', 'Sensors patrol three zones while others jam them.', 'states that remember'],
  ['long-vote', 'A vote stays open for three days.', 'variables that keep a tally'],
  ['castles', 'Two castles join forces against a third.', 'alliances'],
  ['lossy-link', 'Does a message arrive, if the link is not jammed for ever?', 'fairness'],
  ['patrol', 'Guards must return to each zone again and again.', 'goals that never end'],
  ['parity', 'Whoever moves last decides whether a count is even.', 'division and remainders'],
  ['six-states', 'The worked example of the paper behind HDMAS.', 'goals within goals'],
];

const STARTER: Example = {
  label: 'Blank model',
  detail: 'The least that runs, ready for your own names.',
  content: `// What an agent can do, and what can be true of a state.
actions help, hinder
props done

// In a guard, an action's name is the number of agents who take it.
state start {
  when help > hinder -> finish
  otherwise -> start
}
state finish {
  labels done
  otherwise -> finish
}

// Can 3 agents of ours, against 2 others, get to done?
check goal: <<3, 2>> F done
`,
};

/** Takes the text of each example by its name. One that the guide does not know comes last, and speaks for itself. */
export function examplesToOffer(texts: ReadonlyMap<string, string>): Example[] {
  const guided = GUIDE.flatMap(([label, detail, description]) => {
    const content = texts.get(label);
    return content === undefined ? [] : [{ label, description, detail, content }];
  });
  const others = [...texts]
    .filter(([name]) => !guided.some(({ label }) => label === name))
    .map(([label, content]) => ({ label, detail: firstSentence(content), content }));
  return [STARTER, ...guided, ...others.sort((a, b) => a.label.localeCompare(b.label))];
}

function firstSentence(model: string): string {
  const comment = /^(\/\/.*\r?\n)+/.exec(model)?.[0] ?? '';
  return comment
    .replace(/\s*\/\/\s*/g, ' ')
    .trim()
    .split(/(?<=[.?])\s/)[0];
}
