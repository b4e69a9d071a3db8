import { installCodeServer } from './install.js';

/** Mocha runs this before the tests, with no time limit. */
export function mochaGlobalSetup() {
  installCodeServer();
}
