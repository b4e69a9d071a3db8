export type Child = Node | string | false | undefined | Child[];
export type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes elements. A string is always text, so nothing that a model says can become markup. */
export interface Dom {
  document: Document;
  h<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes?: Attributes, ...children: Child[]): HTMLElementTagNameMap[Tag];
  svg(tag: keyof SVGElementTagNameMap, attributes?: Attributes, ...children: Child[]): SVGElement;
}

/** The document is the browser's in the model view, and linkedom's in a report. */
export function domOf(document: Document): Dom {
  return {
    document,
    h: (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children),
    svg: (tag, attributes = {}, ...children) =>
      fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children),
  };
}

/** A table in a box that scrolls, also from the keyboard. */
export function table({ h }: Dom, label: string, head: string[], rows: Child[][]): HTMLElement {
  return h(
    'div',
    { class: 'table', tabindex: 0, role: 'group', 'aria-label': label },
    h(
      'table',
      {},
      h(
        'thead',
        {},
        h(
          'tr',
          {},
          head.map((title) => h('th', { scope: 'col' }, title)),
        ),
      ),
      h(
        'tbody',
        {},
        rows.map((cells) =>
          h(
            'tr',
            {},
            cells.map((cell) => h('td', {}, cell)),
          ),
        ),
      ),
    ),
  );
}

/** A list of terms. One without a value is left out. */
export function facts({ h }: Dom, entries: Record<string, Child>): HTMLElement {
  return h(
    'dl',
    {},
    Object.entries(entries).map(([term, value]) => value && [h('dt', {}, term), h('dd', {}, value)]),
  );
}

export function append(parent: Element, child: Child): void {
  if (Array.isArray(child)) for (const each of child) append(parent, each);
  else if (child) parent.append(child);
}

function fill<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  append(element, children);
  return element;
}
