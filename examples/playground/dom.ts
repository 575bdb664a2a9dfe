export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

/** Returns a new element. Strings become text nodes, so that what the user wrote is never read as markup. */
export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const created = Object.assign(document.createElement(tag), { className });
  created.append(...children);
  return created;
}

export function button(className: string, onClick: () => void, ...children: (Node | string)[]): HTMLElement {
  const created = element("button", className, ...children);
  created.setAttribute("type", "button");
  created.addEventListener("click", onClick);
  return created;
}

/** Returns the value of the radio button that is checked in the group `name`. */
export const checkedValue = (name: string): string =>
  document.querySelector<HTMLInputElement>(`[name=${name}]:checked`)!.value;
