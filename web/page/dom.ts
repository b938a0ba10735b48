// Elements are made here, and never from markup, so that text from a certificate stays text.

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

export function button(label: string, press: () => void): HTMLButtonElement {
  const made = element("button", { type: "button" }, label);
  made.addEventListener("click", press);
  return made;
}

export function byId<Found extends HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`the page has no element ${id}`);
  }
  return found as Found;
}

/** A part that can be opened. Its content is made when it first is. */
export function foldable(title: Child, isOpen: boolean, content: () => Child[]): HTMLDetailsElement {
  const made = element("details", {}, element("summary", {}, title));
  const fill = () => made.append(...content());
  made.open = isOpen;
  if (isOpen) {
    fill();
  } else {
    made.addEventListener("toggle", fill, { once: true });
  }
  return made;
}

/** The first `step` items, and a button that shows as many more. */
export function gradual<Item>(list: HTMLElement, items: Item[], step: number, show: (item: Item) => Child): Child {
  let shown = 0;
  const extend = () => {
    list.append(...items.slice(shown, shown + step).map(show));
    shown += step;
    more.hidden = shown >= items.length;
    more.textContent = more.hidden ? "" : `Show more (${items.length - shown} left)`;
  };
  const more = button("", extend);
  extend();
  return more;
}
