/** Every limit on a file, with its reason. Past one, the answer is a `limit` error. docs/language.md lists them. */
export const LIMITS = {
  /** Characters in a file. */
  text: 32_000_000,
  /** Words, numbers and symbols in a file. The syntax tree takes some hundreds of bytes for each. */
  tokens: 3_000_000,
  /** Brackets inside one another. The parser recurses, and has to fit Node's default stack with room to spare. */
  brackets: 100,
  /** Brackets, prefix operators, `?:` and `for` inside one another, for the same reason. */
  nesting: 400,
  /** How deep an expression or formula goes once its definitions and named checks are written out. Later stages recurse on it. */
  depth: 1_000,
  /** Binary digits in an integer, which is about 300,000 decimal ones. Squaring doubles them, so a few lines could fill the memory. */
  bits: 1_000_000,
  /** Values in one range, and entries in one table. */
  range: 1_000_000,
  /** Members of all state families together. */
  states: 1_000_000,
  /** States of a model with variables. Their number is known only once they are built, so this bounds the wait for a refusal. */
  explored: 250_000,
  /** Variables, each entry of a table counted. */
  slots: 10_000,
  /** Transitions of all states together. */
  transitions: 5_000_000,
  /** Actions, and likewise propositions. */
  names: 500_000,
  /** Members of all check families together. */
  checks: 10_000,
  /** Nodes in one guard or formula once it is written out. Shared parts count each time, as they do in a traversal. */
  size: 500_000,
  /** Nodes in all the guards and formulas that are built. It bounds the memory. */
  nodes: 15_000_000,
  /** Evaluation steps for one declaration, or one member of a family. It stops a runaway expression early. */
  stepsEach: 5_000_000,
  /** Evaluation steps for the whole file. It bounds the time. */
  steps: 100_000_000,
  /** Evaluation steps for one question from the editor, which waits for the answer. */
  previewSteps: 500_000,
  /** Errors that the parser recovers from. Each takes some stack. */
  syntaxErrors: 500,
  /** Diagnostics with one code. Nobody reads more, and a file of another kind would give one for each word. */
  diagnostics: 100,
} as const;
