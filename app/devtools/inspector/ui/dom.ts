/** Paths on a grid of 16. */
const ICONS = {
  back: 'M4 3v10M12.5 3.5v9L6.5 8z',
  close: 'M4 4l8 8M12 4l-8 8',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  photo: 'M2 5h3l1-2h4l1 2h3v8H2zM6 8.75a2 2 0 1 0 4 0a2 2 0 1 0-4 0',
  pick: 'M13 6V2.5H2.5V13H6M7.5 7.5l2.3 6.5 1.2-3 3-1.2z',
  play: 'M5 3v10l8-5z',
  side: 'M2 3h12v10H2zM6.5 3v10',
  step: 'M12 3v10M3.5 3.5v9l6-4.5z',
  video: 'M1.5 4h9v8h-9zM10.5 7l4-2.5v7l-4-2.5',
}

export type Icon = keyof typeof ICONS

/** Strings among the children become text, and never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties)
  element.append(...children)
  return element
}

export function div(className: string, ...children: (Node | string)[]): HTMLDivElement {
  return create('div', { className }, ...children)
}

export function iconOf(name: Icon): SVGElement {
  const [svg, path] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag))
  svg.setAttribute('viewBox', '0 0 16 16')
  path.setAttribute('d', ICONS[name])
  svg.append(path)
  return svg
}

export function iconButton(icon: Icon, label: string, onclick: () => void): HTMLButtonElement {
  return create('button', { className: 'icon', title: label, ariaLabel: label, onclick }, iconOf(icon))
}

export function textButton(label: string, onclick: () => void): HTMLButtonElement {
  return create('button', { className: 'plain', onclick }, label)
}

export function searchBox(label: string, placeholder: string, onText: (text: string) => void): HTMLInputElement {
  const box = create('input', {
    type: 'search',
    ariaLabel: label,
    placeholder,
    spellcheck: false,
    autocapitalize: 'off',
  })
  box.oninput = () => onText(box.value)
  return box
}

/** Writing the same text again would cost a layout, and end the user's selection of it. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text
}
