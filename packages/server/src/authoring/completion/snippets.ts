/** Templates, by the place where they fit. With its placeholders left as they are, each one parses. */

export type SnippetGroup =
  'declaration' | 'item' | 'formula' | 'optimum' | 'team' | 'states' | 'number' | 'condition' | 'quantifier';

export type Snippet = readonly [label: string, detail: string, body: string];

/** In a file with agent types, counts are written as teams of the first type. */
export function snippetsOf(group: SnippetGroup, type: string | undefined): Snippet[] {
  const side = (count: string): string => (type === undefined ? count : `{${type}: ${count}}`);
  const teams = (ours: string, theirs: string): string => `<<${side(ours)}, ${side(theirs)}>>`;
  const fixed = teams('${1:1}', '${2:1}');
  const range = '${1:i} in ${2:1}..${3:3}';
  const groups: Record<SnippetGroup, Snippet[]> = {
    declaration: [
      ['actions', 'what an agent can do', 'actions ${1:act}'],
      ['props', 'what can be true of a state', 'props ${1:goal}'],
      ['state', 'a state', 'state ${1:name} {\n  $0\n}'],
      ['state family', 'one state for each index', 'state ${1:name}[${2:i} in ${3:0}..${4:3}] {\n  $0\n}'],
      ['check', 'a claim to verify', `check \${1:name}: ${teams('${2:1}', '${3:1}')} \${4|F,G,X|} \${5:goal}`],
      [
        'check family',
        'one check for each index',
        `check \${1:name}[n in 0..\${2:5}]: min c ${teams('c', 'n')} \${3|F,G,X|} \${4:goal}`,
      ],
      ['const', 'a constant', 'const ${1:K} = ${2:1}'],
      ['param', 'an open parameter, which stands for every number', 'param ${1:n}'],
      ['param with a value', 'a number that can be tried at other values', 'param ${1:z} = ${2:1}'],
      ['assume', 'what is known of the parameters', 'assume ${1:true}'],
      ['var', 'a number that each state remembers', 'var ${1:name} = ${2:0} in ${3:0}..${4:3}'],
      ['def', 'a named number or condition', 'def ${1:name} = ${2:true}'],
      ['type', 'a type of agent, with its actions', 'type ${1:name} { $0 }'],
      ['initial', 'the state at which checks are judged', 'initial ${1:name}'],
    ],
    item: [
      ['when', 'a transition', 'when ${1:true} -> ${2:target}'],
      ['otherwise', 'the transition when no guard holds', 'otherwise -> ${1:target}'],
      ['otherwise when', 'a transition that gives way to earlier ones', 'otherwise when ${1:true} -> ${2:target}'],
      ['labels', 'what is true here', 'labels ${1:goal}'],
      ['actions', 'what agents can do here', 'actions ${1:none}'],
      ['for', 'one transition for each index', `for ${range} when \${4:true} -> \${5:target}`],
    ],
    formula: [
      ['<<ours, theirs>> X', 'we can ensure it after the next round', `${fixed} X \${3:goal}`],
      ['<<ours, theirs>> G', 'we can ensure it for ever', `${fixed} G \${3:goal}`],
      ['<<ours, theirs>> F', 'we can ensure it sooner or later', `${fixed} F \${3:goal}`],
      ['<<ours, theirs>> U', 'we can keep one thing until another comes', `${fixed} \${3:safe} U \${4:goal}`],
      ['<<ours, theirs>> G F', 'we can ensure it again and again', `${fixed} G F \${3:goal}`],
      ['<<ours, theirs>> F<=', 'we can ensure it within some rounds', `${fixed} F<=\${3:3} \${4:goal}`],
      ['[[ours, theirs]]', 'the opponent moves first', `[[${fixed.slice(2, -2)}]] \${3|F,G,X|} \${4:goal}`],
      ['exists', 'for some number of agents', `exists \${1:c} ${teams('${1:c}', '${2:1}')} \${3|F,G,X|} \${4:goal}`],
      ['forall', 'against any number of agents', `forall \${1:n} ${teams('${2:1}', '${1:n}')} \${3|F,G,X|} \${4:goal}`],
    ],
    optimum: [
      ['min', 'the fewest agents that we need', `min \${1:c} ${teams('${1:c}', '${2:1}')} \${3|F,G,X|} \${4:goal}`],
      ['max', 'the most opponents that we withstand', `max \${1:n} ${teams('${2:1}', '${1:n}')} \${3|F,G,X|} \${4:goal}`],
    ],
    team: [
      ['{type: count}', 'a team', side('${1:1}')],
      ['{}', 'no agents', '{}'],
    ],
    states: [['{states}', 'exactly where it holds', '{$0}']],
    number: [
      ['min', 'the least', 'min(${1:0}, ${2:1})'],
      ['max', 'the greatest', 'max(${1:0}, ${2:1})'],
      ['abs', 'the absolute value', 'abs(${1:0})'],
      ['sum', 'the sum over a range', `sum(${range}: \${4:1})`],
      ['count', 'for how many indices a condition holds', `count(${range}: \${4:true})`],
    ],
    condition: [
      ['all', 'a condition holds for every index', `all(${range}: \${4:true})`],
      ['any', 'a condition holds for some index', `any(${range}: \${4:true})`],
    ],
    quantifier: [
      ['exists', 'for some natural number', 'exists ${1:v} (${2:true})'],
      ['forall', 'for every natural number', 'forall ${1:v} (${2:true})'],
    ],
  };
  return groups[group];
}

/** For a client that has no snippets: each placeholder's default. */
export function withoutPlaceholders(body: string): string {
  return body.replace(/\$\{\d+[:|]([^,|}]*)[^}]*\}|\$\d+/g, '$1');
}
