/** The way into `core`: what is kept from one model to the next, so that checking again after an edit costs little. */
import type { Condition } from './arithmetic/syntax.js';
import type { Answer } from './checking/answer.js';
import { Checker } from './checking/checker.js';
import { RunCache } from './decide/run-cache.js';
import type { Context } from './decide/solver.js';
import { Experience } from './game/experience.js';
import { Oracle } from './game/oracle.js';
import { checkDeterminism, type GuardFacts } from './model/determinism.js';
import type { Model, ModelFindings } from './model/model.js';
import { shortAnswer } from './shortening/answer.js';

export class Engine {
  readonly oracle: Oracle;
  private readonly shortForms = new RunCache<Answer>();
  private readonly guardFacts = new RunCache<GuardFacts>();

  constructor({ enumerates = true } = {}) {
    this.oracle = new Oracle(new Experience(enumerates));
  }

  /** Checks a model's determinism. Only a model without faults gets a checker. */
  async open(model: Model, context: Context): Promise<{ findings: ModelFindings; checker: Checker | undefined }> {
    for (const memory of [this.oracle, this.shortForms, this.guardFacts]) memory.startRun();
    const { findings, deterministic } = await checkDeterminism(model, this.guardFacts, context);
    return { findings, checker: deterministic && new Checker(deterministic, this.oracle) };
  }

  /** An answer in its short form, which outlasts an edit as the answer itself does. */
  shortAnswer(answer: Answer, domain: Condition, context: Context): Promise<Answer> {
    return shortAnswer(answer, domain, context, this.shortForms);
  }
}
