/** A vote passes with NEED more yes than no, so against n opponents it takes exactly n + NEED of us. */
export const VOTE = `const NEED = 2
actions yes, no
props passed
state open {
  when yes >= no + NEED -> done
  otherwise -> open
}
state done {
  labels passed
  actions none
  otherwise -> done
}
`;

export const PASSING = `${VOTE}check five: <<5, 3>> F passed\n`;
export const FAILING = `${VOTE}check four: <<4, 3>> F passed\n`;
export const FAMILY = `${VOTE}check curve[n in 0..2]: min c <<c, n>> F passed expect n + NEED\n`;

/** With one yes and one no, both guards hold. */
export const OVERLAPPING = `actions yes, no
props p
state a {
  when yes >= 1 -> a
  when no >= 1 -> b
  otherwise -> a
}
state b { labels p  otherwise -> b }
check <<1, 0>> X p
`;

/** No fixpoint over so many different guards ends within a millisecond. */
export const SLOW = `actions a, b
props goal
state s[i in 0..400] {
  labels goal if i == 400
  when 3 * a > 2 * b + i -> s[min(i + 1, 400)]
  otherwise -> s[i]
}
check slow: min c <<c, 50>> F goal
`;

/** 1009 and 1013 are coprime, so b and c alone can make any a. Our own methods drown in the remainders, and Z3 does not. */
export const NEEDS_Z3 = 'check coprime: forall a exists b exists c exists d (1009 * b - 1013 * c + 997 * d == a && d < 900)\n';
