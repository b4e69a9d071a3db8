/** A mistake in a call, such as an unknown check's name or a file that is not text. Its message is for the user. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The names in `set` that the file does not declare, if that is the mistake. */
  readonly unknownSettings: readonly string[];

  constructor(message: string, unknownSettings: readonly string[] = []) {
    super(message);
    this.unknownSettings = unknownSettings;
  }
}
