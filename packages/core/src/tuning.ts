/** The values that choose between methods and share out the work. None of them can change a verdict, only how soon it comes. */
export const TUNING = {
  determinism: {
    /** One mistake in a family is repeated by its members, and a witness costs many questions. */
    faultsAtSameSites: 3,
    /** More would bury the first, which usually explains the rest. */
    overlapsAtAState: 20,
    /** No verdict needs to know whether a guard can hold, so after this much work it is taken that it can. */
    liveness: 3000,
    /** Comparing this many guards in pairs costs less than looking for their shape. */
    fewGuards: 4,
  },
  split: {
    /** Two halves that are together longer than this, against the whole, have copied more than they have settled. */
    mostGrowth: 1.5,
    /** The form that the most atoms use is nearly always the one to cut. */
    formsTried: 3,
  },
} as const;
