export { InputError } from './errors.js';
export { DEFAULT_TIMEOUT_SECONDS } from './run.js';
export { canonicalName, selectChecks, type Selection } from './selection.js';
export { Verifier, type VerifierOptions } from './verifier.js';
