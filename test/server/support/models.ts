import { readFileSync } from 'node:fs';

export function example(name: string) {
  return readFileSync(new URL(`../../../examples/${name}.hdmas`, import.meta.url), 'utf8');
}

/** The door stays shut just if the guards are at least as many as those who push. So 5 hold it against 4, and 3 do not. */
export const door = `// A door.
param guards = 5
actions hold, push
props open

state shut {
  when push > hold -> ajar
  otherwise -> shut
}
state ajar {
  labels open
  actions none
  otherwise -> ajar
}

check enough: <<guards, 4>> G !open
check few: <<3, 4>> G !open
check fewest: min c <<c, 4>> G !open expect 4
`;

/** Nobody can be made to climb, so one climber reaches floor 3 from everywhere, and nobody does only from there. */
export const tower = `actions climb
props top
state floor[i in 0..3] {
  labels top if i == 3
  when climb > 0 -> floor[min(i + 1, 3)]
  otherwise -> floor[i]
}
check reached: <<1, 0>> F top
check alone: <<0, 0>> F top expect false
check climbers[n in 0..2]: <<n, 0>> F top
`;

/**
 * `hard` asks whether 60 items can be split evenly by each of 6 weights: a market split problem, far beyond any solver.
 * The model itself is easy, since 100 agents can always fire the guard.
 */
export const hard = (() => {
  let seed = 1;
  const weight = () => (seed = (seed * 48271) % 2147483647) % 1000;
  const splits = Array.from({ length: 6 }, () => {
    const weights = Array.from({ length: 60 }, weight);
    return `${weights.map((w, i) => `${w} * take[${i + 1}]`).join(' + ')} == ${weights.reduce((a, b) => a + b) >> 1}`;
  });
  return `actions force, take[1..60]
props split
state whole {
  when force >= 100 -> halved
  when all(i in 1..60: take[i] <= 1) && even -> halved
  otherwise -> whole
}
state halved { labels split  actions none  otherwise -> halved }
check before: !split
check hard: <<0, 60>> X !split
check after: <<0, 0>> X !split
def even = force >= 100 || ${splits.join(' && ')}
`;
})();

/** Close to the limit on states, so that its expansion takes seconds. `n` makes each text different. */
export function large(n = 0) {
  return `const N = 440
actions step
props far
state cell[i in 1..N, j in 1..N] {
  labels far if i == N
  when step > i * N + j + ${n} -> cell[min(i + 1, N), j]
  otherwise -> cell[i, min(j + 1, N)]
}
check near: !far
`;
}
