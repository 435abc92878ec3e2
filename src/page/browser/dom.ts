/** Makes nodes. A string always becomes a text node, so nothing from the wire is ever read as markup. */

type Child = Node | string | false | undefined;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => Boolean(child));

export function html(tag: string, className = "", ...children: Child[]): HTMLElement {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  element.append(...present(children));
  return element;
}

export const span = (className: string, ...children: Child[]): HTMLElement => html("span", className, ...children);

/** Nothing where there is no text. */
export const optional = (className: string, text: string | undefined): HTMLElement | undefined =>
  text ? span(className, text) : undefined;

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...present(children));
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (element === null) throw new Error(`the page has no #${id}`);
  return element;
}

/** The `data-index` of what was pointed at, or of the nearest element around it. */
export function indexAt({ target }: Event): number | undefined {
  const index = (target as Element).closest("[data-index]")?.getAttribute("data-index");
  return index ? Number(index) : undefined;
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** A key that the browser or the system may have a use for. */
export const isChord = (event: KeyboardEvent): boolean => event.ctrlKey || event.metaKey || event.altKey;

/** Gives keys their actions while the focus is in `target`. Other keys go on to the elements around it. */
export function onKeys(target: HTMLElement, actions: Record<string, () => void>): void {
  target.addEventListener("keydown", (event) => {
    if (isChord(event) || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  });
}

/** The keys that move up and down in a pane. `page` gives the number of rows in sight. */
export function movingKeys(move: (rows: number) => void, page: () => number): Record<string, () => void> {
  return {
    ArrowUp: () => move(-1),
    ArrowDown: () => move(1),
    PageUp: () => move(-page()),
    PageDown: () => move(page()),
    Home: () => move(-Infinity),
    End: () => move(Infinity),
  };
}
