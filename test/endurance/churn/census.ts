/** Counts what would outlive an app that forgot it: workers, observers and connected audio nodes. */
export function takeCensus() {
  const live = { workers: new Set(), observers: new Set(), audioNodes: new Set() }
  const ever = { workers: 0, observers: 0, audioNodes: 0 }

  function after(prototype, method: string, note: (self, args) => void): void {
    const real = prototype[method]
    prototype[method] = function (...args) {
      note(this, args)
      return real.apply(this, args)
    }
  }
  function watch(kind: keyof typeof live, prototype, begin: string, end: string): void {
    after(prototype, begin, (self) => {
      if (!live[kind].has(self)) ever[kind]++
      live[kind].add(self)
    })
    after(prototype, end, (self) => live[kind].delete(self))
  }
  watch('workers', Worker.prototype, 'postMessage', 'terminate')
  watch('observers', ResizeObserver.prototype, 'observe', 'disconnect')
  watch('audioNodes', AudioNode.prototype, 'connect', 'disconnect')

  return { ever, live: () => Object.fromEntries(Object.entries(live).map(([kind, { size }]) => [kind, size])) }
}
