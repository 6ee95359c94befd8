import type { CorePlugin } from '../ecs/runtime.ts'

/** What `netPlugin` offers. */
export interface Net {
  /** Whether the `predicted` systems are being run again after a correction. Make no sounds or sparks then. */
  readonly replaying: boolean
  /** @internal A room, or a connection. One that has ended stays until it has told so. */
  readonly endpoints: Set<Endpoint>
}

/** @internal One end of the network, as the systems drive it. */
export interface Endpoint {
  readonly replaying: boolean
  readonly isOver: boolean
  receive(): void
  beforePredicted(): void
  afterPredicted?(): void
  send(): void
  dispose(): void
}

export const PREDICTED = 'predicted'

/** The systems that drive a connection or a room. `connect` and the server add it by themselves. */
export const netPlugin: CorePlugin<Net> = {
  name: 'net',
  start(app) {
    const endpoints = new Set<Endpoint>()
    const forEach = (visit: (endpoint: Endpoint) => void) => () => endpoints.forEach(visit)
    // Makes the set's name known, for a game that predicts nothing.
    app.addSystem({ name: 'net-placeholder', phase: 'fixedUpdate', sets: [PREDICTED], run() {} })
    app.systems.remove('net-placeholder')

    app.addSystem({ name: 'net-receive', phase: 'input', run: forEach((end) => end.receive()) })
    const beforePredicted = forEach((end) => end.beforePredicted())
    const afterPredicted = forEach((end) => end.afterPredicted?.())
    app.addSystem({ name: 'net-input', phase: 'fixedUpdate', before: [PREDICTED], run: beforePredicted })
    app.addSystem({ name: 'net-smooth', phase: 'fixedUpdate', after: ['net-input', PREDICTED], run: afterPredicted })
    app.addSystem({ name: 'net-send', phase: 'render', run: forEach((end) => end.send()) })
    return {
      endpoints,
      get replaying() {
        for (const endpoint of endpoints) if (endpoint.replaying) return true
        return false
      },
    }
  },
  stop({ endpoints }) {
    for (const endpoint of endpoints) endpoint.dispose()
  },
}
