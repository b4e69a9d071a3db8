/**
 * All that differs between Node and a browser is how work that may have to be ended by force is started. `#platform` is
 * node.ts or browser.ts, as the bundler's conditions choose.
 */

/** Z3, the pipeline behind the language server, and Graphviz. */
export type ProgramName = 'solver' | 'checker' | 'layout';

export interface Listener<Out> {
  onMessage(message: Out): void;
  /** It has ended by itself, or could not start. */
  onEnd(reason: string): void;
}

export interface Program<In> {
  /** Where it is a process. */
  readonly pid?: number;
  send(message: In): void;
  end(): void;
}

export type Start = <In, Out>(name: ProgramName, listener: Listener<Out>) => Program<In>;
