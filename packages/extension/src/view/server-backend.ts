import { CancellationTokenSource } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { ParameterValues } from '#types';
import { isInterruption } from '../server.js';
import type { Backend } from './backend.js';
import { backendOver, type Send } from './requests.js';

export function serverBackend(client: BaseLanguageClient, uri: string, revision: number, values?: ParameterValues): Backend {
  const send: Send = async (type, params, signal) => {
    const source = new CancellationTokenSource();
    const cancel = (): void => source.cancel();
    signal?.addEventListener('abort', cancel);
    try {
      return await client.sendRequest(type, params, source.token);
    } catch (error) {
      throw isInterruption(error) ? new Error('The server has stopped.', { cause: error }) : error;
    } finally {
      signal?.removeEventListener('abort', cancel);
      source.dispose();
    }
  };
  return backendOver(send, uri, revision, values);
}
