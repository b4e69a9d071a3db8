import { DefaultConfigurationProvider, type ConfigurationInitializedParams } from 'langium';
import type { InitializeParams } from 'vscode-languageserver';

const SECTION = 'hdmas';

export type LensKind = 'checks' | 'states' | 'parameters';

/** The `hdmas` settings. One that is missing or of the wrong type has its default. */
export class Settings extends DefaultConfigurationProvider {
  private canRegister = false;

  get verifyOnSave(): boolean {
    return this.settings[SECTION]?.verifyOnSave !== false;
  }

  /** Seconds for each check. Undefined leaves the pipeline's limit, which the command line has too. */
  get timeout(): number | undefined {
    const timeout: unknown = this.settings[SECTION]?.timeout;
    return typeof timeout === 'number' && timeout > 0 ? timeout : undefined;
  }

  showsLenses(kind: LensKind): boolean {
    return this.settings[SECTION]?.lenses?.[kind] !== false;
  }

  override initialize(params: InitializeParams): void {
    super.initialize(params);
    this.canRegister = params.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration === true;
  }

  /** Langium registers for changes even with a client that cannot do that, and the refusal would end the server. */
  override async initialized(params: ConfigurationInitializedParams): Promise<void> {
    try {
      await super.initialized({ ...params, register: this.canRegister ? params.register : undefined });
    } finally {
      this._ready.resolve();
    }
  }
}
