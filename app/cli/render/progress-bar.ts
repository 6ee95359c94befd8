import type { WriteStream } from 'node:tty'

const CELLS = 30
/** In milliseconds. */
const PAUSE = 100
const START_OVER = '\r\x1b[K'

/** One line that rewrites itself. It is silent unless `stream` is a terminal. */
export function createProgressBar(stream: WriteStream) {
  const start = performance.now()
  let shownAt = -Infinity
  return {
    show(share: number): void {
      const now = performance.now()
      if (!stream.isTTY || now - shownAt < PAUSE) return
      shownAt = now
      const bar = '█'.repeat(Math.floor(share * CELLS)).padEnd(CELLS, '░')
      const left = share > 0.01 ? `, ${duration((((now - start) / share) * (1 - share)) / 1000)} left` : ''
      // A line that wrapped could not be rewritten.
      stream.write(START_OVER + `${bar} ${Math.floor(share * 100)}%${left}`.slice(0, (stream.columns || 80) - 1))
    },
    clear(): void {
      if (stream.isTTY) stream.write(START_OVER)
    },
  }
}

function duration(seconds: number): string {
  return seconds < 100 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`
}
