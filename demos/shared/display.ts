/** Puts a value in the body's `data-NAME` and in each `data-show="NAME"` element, but only when it has changed. */
export function createDisplay() {
  const shown = new Map<string, unknown>()
  return (name: string, value: string | number | boolean) => {
    if (shown.get(name) === value) return
    shown.set(name, value)
    document.body.dataset[name] = String(value)
    for (const target of document.querySelectorAll(`[data-show="${name}"]`)) {
      if (target instanceof HTMLProgressElement) target.value = Number(value)
      else if (target instanceof HTMLInputElement) target.value = String(value)
      else target.textContent = value.toLocaleString('en')
    }
  }
}

export function element(id: string): HTMLElement {
  const found = document.getElementById(id)
  if (!found) throw new Error(`The page has no #${id}.`)
  return found
}
