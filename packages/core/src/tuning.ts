/**
 * The values that choose between methods and share out the work. None of them can change a verdict, only how soon it comes.
 * Turns and efforts are counted in steps, in units that take about a millisecond on a quiet machine.
 */
export const TUNING = {
  budget: {
    /** A step is one entry of a simplex tableau, or about a tenth of a microsecond. */
    stepsPerEffort: 10_000,
    /** Building a node of a condition sorts its parts and writes its key. */
    stepsPerNodeBuilt: 10,
    /** A loop that does not count its own steps must still come to the end of its turn. */
    stepsPerCheck: 100,
    /** Turns grow this fast, so that all the lost ones together cost half of the last. */
    growth: 3,
    /** A cancellation should seem immediate. */
    millisecondsBetweenPauses: 50,
  },
  search: {
    /** About what it costs to build the relaxations. */
    quickSteps: 60_000,
    /** A few times the quick search, which has just failed. */
    firstTurn: 20,
    /** Our own methods go alone for about as long as the solver takes to start. */
    solverTurn: 500,
    /** With more bounds than this for each form, the search would look through them all at each split. */
    longTable: 16,
    /** A larger prime makes more cases than the solver would need. */
    largestModulus: 200n,
    /** Splitting on fractions can crawl along a thin unbounded strip for ever. */
    nestedFractions: 120,
    /** Well inside the call stack. */
    nestedSplits: 1200,
    /** One split settles most fractions, so the dearer remedies wait. */
    firstCubeStep: 1,
    stepsBetweenCubes: 16,
    stepsBetweenCuts: 4,
    /** Each case of a relaxed disjunction adds a column to the tableau. */
    relaxedCases: 8,
    /** Narrowing can go on for ever in tiny steps, and stopping early only leaves the intervals wider. */
    narrowingRounds: 3,
    /** A larger part is not worth negating just to look for it elsewhere. */
    largestFact: 200,
    /** Cuts build on cuts, and their coefficients grow. */
    largestCutNorm: 1n << 40n,
  },
  quantifiers: {
    /** Our own elimination usually ends well within this, and then the solver need not start. */
    firstTurn: 1000,
    /** A guard as people write them loses its quantifiers within this. If not, each method copes in its own way. */
    guard: 300,
    /** Most guards hold near the origin if they hold anywhere, and a few points cost less than this. */
    probing: 5,
    /** Up to this many rows, a step of a projection may multiply them. */
    fewRows: 24,
  },
  question: {
    /** CEGAR mostly ends within this, and then enumeration is not even prepared. */
    firstTurn: 10,
    /** Our own methods go alone for this long, since the solver is dear to start and seldom wins. */
    solverTurn: 2000,
    /** Most questions end within this many refinements. Later ones are made as general as can be, or they pile up. */
    hastyRefinements: 2,
    /** Past this, a region keeps its quantifiers and is left to the solver. */
    elimination: 5000,
    /** Every question is compared with the whole frontier of known answers, and a bisection needs only its last few. */
    longestFrontier: 64,
    /** Each corner of the opponent's moves copies the atom, and past this CEGAR needs fewer rounds. */
    mostCorners: 256,
    /** With fewer actions, there are too few orders for sorting to repay the search for it. */
    fewestToSort: 4,
  },
  /** `firstTurn` is for working out a case. `points` is what single points then get, against the turn that was lost. */
  cases: {
    /** Any point may refute a law. A lost turn is spent twice, on elimination and on a strategy, so this is an even share. */
    law: { firstTurn: 20, points: 2 },
    /** Points finish a formula only if its domain is small, and each makes the exact answer longer. */
    formula: { firstTurn: 400, points: 0.1 },
    /** A case by monotonicity is read off the questions, so this only guards against a fact that is dear. */
    nearby: 20,
    /** Up to this many, one query finds a value that none covers sooner than cutting them out piece by piece. */
    few: 12,
  },
  strategy: {
    /** Splitting a team into halves, thirds or fifths takes that many pieces. More are rare, and each costs a search. */
    mostPieces: 6n,
    /** Each move with every type all on one action costs a query. */
    mostCorners: 16,
  },
  extremum: {
    /** Each value of a gap copies the condition once more. */
    widestGap: 4n,
    /** Showing that there is no wider gap is mostly far quicker than this, or else no quicker than eliminating the rival. */
    gap: 300,
  },
  staircase: {
    /** Elimination gives the shorter region, and nearly always within this. */
    firstTurn: 40,
    /** A longer period would make a formula that nobody could read. */
    mostSamples: 400,
    /** Samples beyond two periods, so that a chance repetition seldom costs a proof. */
    margin: 4,
    /** Elimination that has missed its first turn seldom ends soon, so after that it gets one part in this many. */
    share: 3,
    /** Well past the samples, and still small enough to be quick. */
    farPeriods: 37n,
    /** A point that needs more is no cheaper than the proof. */
    farEffort: 10,
    /** A threshold that is further off than this probably does not exist. */
    largestStep: 1n << 40n,
    /** From this period on, a least or greatest value is worked out for each remainder apart. */
    longPeriod: 5n,
    /** A strategy along one line is mostly a single query. */
    strategy: 150,
  },
  enumeration: {
    /** CEGAR rewrites its guard a few times, and each rewriting costs tens of evaluations. Up to this many go first. */
    fewOutcomes: 200,
    /** The states of a model share a few tables of such outcomes, and a search through sizes seldom comes back to one. */
    mostTables: 64,
    /** Each side's moves are kept, at a few hundred bytes each. */
    mostMoves: 200_000,
    /** A reply that beat one move is likely to beat the next, so the last few are tried first. */
    killers: 8,
    /** A longer guard is cut into pieces, so that an evaluation reads only one. */
    longGuard: 60,
    /** Beyond this, counting agents modulo a period saves nothing that could be enumerated. */
    longestCycle: 100_000n,
  },
  /** Any witness is right, so the search for the smallest gets no more than this. */
  polish: 5000,
  shortening: {
    /** A bound that is fitted to samples can creep for ever, so after this many rounds no new one is. */
    fittingRounds: 8,
    /** A formula that needs more counterexamples than this will not be short. */
    mostRounds: 60,
    /** Nobody waits longer for a nicer form of an answer that is already known. */
    effort: 5000,
    /** A greedy cover passes over each word of each mask some tens of times. */
    stepsPerWord: 2,
    /** Up to this period, every way of splitting a slope into a whole part and a quotient is tried. */
    longestPeriod: 12n,
    /** Slopes are read off samples up to this far apart, and this many of the commonest lines are tried. */
    longestSecant: 6n,
    mostSecants: 12,
    /** They are tried for a formula that costs more than this, and must bring it under this share. */
    worthSecants: 45,
    secantShare: 0.8,
    /** A formula that costs more is also worked out for each value of a parameter that has at most this many. */
    longFormula: 100,
    fewValues: 8n,
    /** Where there is such a parameter, the whole gets only this much, since the parts are far easier. */
    effortIfFewValues: 250,
    /** A condition of more than this size is tried as one comparison, with coefficients up to `steepest`. */
    staircase: 12,
    steepest: 12n,
    /** Each remainder is another candidate to evaluate at every sample. */
    mostRemainders: 40,
    /** Small values show the special cases, and scattered large ones the slopes. */
    gridPoints: 400,
    longestGridSide: 48,
    scatteredPoints: 120,
    /** Pairs of neighbours that lie on the two sides of a boundary. They fix its constant. */
    boundaryPairs: 40,
    /** Only this many terms, those that are right most often, are combined two deep. */
    mostCombined: 12,
    /** A formula with more cases is not short, and their conditions are dear to find. */
    mostCases: 16,
    /** Up to this period, it is also tried as a quotient of a quotient. */
    longestNestedPeriod: 400n,
    /** Up to this divisor, every remainder is a candidate. */
    largestModulus: 16n,
    /** How many unfinished cubes are followed at once. */
    beam: 5,
    /** Only this many of the cheapest literals are tried in every pair. */
    mostPaired: 120,
  },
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
