/** A mistake in a call, such as an unknown check's name or a file that is not text. Its message is for the user. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
