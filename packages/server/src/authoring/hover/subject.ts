import type { ParsedFile, Preview } from '#language';
import type { AuthoringContext } from '../../authoring-context.js';

/** The document that a hover is about. */
export interface Subject {
  file: ParsedFile;
  uri: string;
  /** With the values being tried in force. */
  preview: Preview;
  context: AuthoringContext;
}

/** Paragraphs of Markdown. */
export type Paragraphs = (string | false | undefined)[];
