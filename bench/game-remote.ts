import type { App } from 'colonnade'

export interface Sample {
  fps: number
  /** The frame that one in twenty is slower than, in milliseconds. */
  slowMs: number
  resolution: number
  entities: number
  triangles: number
}

export interface Remote {
  /** Plays on without drawing, until that many seconds of the game have passed. */
  skipTo(seconds: number): void
  /** Lets the game's own loop run for that long. */
  watch(seconds: number): Promise<Sample>
}

/** Hands a running game to a player who decides every `reaction` seconds, and gives the runner control as `remote`. */
export function attach(app: App, decide: () => void, reaction: number): void {
  let startedAt: number | undefined
  let decidedAt = 0
  const played = () => app.time.elapsed - (startedAt ?? app.time.elapsed)
  app.events.on('game.start', () => {
    startedAt = app.time.elapsed
  })
  app.addSystem({
    name: 'scripted-player',
    phase: 'render',
    runIf: () => startedAt !== undefined && app.time.elapsed - decidedAt > reaction - 0.01,
    run() {
      decidedAt = app.time.elapsed
      decide()
    },
  })

  const remote: Remote = {
    skipTo(seconds) {
      app.stop()
      app.systems.disable('render')
      for (let left = seconds - played(); left > 0; left -= reaction) app.step(reaction)
      app.systems.enable('render')
      app.start()
    },
    async watch(seconds) {
      const stamps = [await new Promise(requestAnimationFrame)]
      while (stamps[stamps.length - 1] - stamps[0] < seconds * 1000)
        stamps.push(await new Promise(requestAnimationFrame))
      const frames = stamps.slice(1).map((stamp, index) => stamp - stamps[index])
      frames.sort((a, b) => a - b)
      const { entities, triangles } = app.stats
      return {
        fps: Math.round((frames.length * 1000) / (stamps[frames.length] - stamps[0])),
        slowMs: Math.round(frames[Math.floor(frames.length * 0.95)]),
        resolution: app.renderer?.quality.resolution ?? 0,
        entities,
        triangles,
      }
    },
  }
  Object.assign(globalThis, { remote })
}
