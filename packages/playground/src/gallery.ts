/** The picker of examples and of the user's earlier texts. */
import type { Example } from '#extension/examples';
import { earlierTexts } from './drafts.js';

const LABEL_LENGTH = 60;

export function fillGallery(picker: HTMLSelectElement, examples: readonly Example[]): void {
  const group = (label: string, options: HTMLOptionElement[]): HTMLElement[] => {
    const element = Object.assign(document.createElement('optgroup'), { label });
    element.append(...options);
    return options.length > 0 ? [element] : [];
  };
  const firstLine = (text: string): string => text.trim().split('\n')[0].slice(0, LABEL_LENGTH);
  picker.replaceChildren(
    Object.assign(new Option('Examples', '', true, true), { hidden: true }),
    ...group(
      'Your earlier texts',
      earlierTexts().map((text) => new Option(firstLine(text), text)),
    ),
    ...group(
      'Examples, the easiest first',
      examples.map(({ label, description, content }) => new Option(description ? `${label}: ${description}` : label, content)),
    ),
  );
}
