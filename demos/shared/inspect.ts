import type { App } from 'colonnade'
import type { InspectorPanel } from 'colonnade/devtools'

/** Fetches the inspector on the first press of the backquote key, or at once with `?inspect`, as for a phone. */
export function inspectOnKey(app: App, panels: readonly InspectorPanel[] = []): void {
  const waiting = new AbortController()
  const { signal } = waiting

  async function open(): Promise<void> {
    waiting.abort()
    const plugin = (await import('colonnade/devtools')).inspectorPlugin({ panels })
    await app.use(plugin).service(plugin).show()
  }

  function onKeyDown(event: KeyboardEvent): void {
    const isTyping = (event.target as Element).matches('textarea, input:is([type=text], [type=search], :not([type]))')
    if (event.code !== 'Backquote' || event.ctrlKey || event.metaKey || event.altKey || isTyping) return
    event.stopPropagation()
    open()
  }

  addEventListener('keydown', onKeyDown, { signal, capture: true })
  app.events.on('app.dispose', () => waiting.abort(), { signal })
  if (new URLSearchParams(location.search).has('inspect')) open()
}
