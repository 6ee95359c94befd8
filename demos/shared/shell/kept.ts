const VERSION = 1

/** A number that outlasts the page, where the browser allows. What is stored counts only if it is from 0 to `most`. */
export function keptNumber(name: string, fallback: number, most = Number.MAX_SAFE_INTEGER) {
  const key = `colonnade.${name}`
  return {
    load(): number {
      try {
        const { version, value } = JSON.parse(localStorage.getItem(key) ?? '{}')
        return version === VERSION && typeof value === 'number' && value >= 0 && value <= most ? value : fallback
      } catch {
        return fallback
      }
    },
    save(value: number): void {
      try {
        localStorage.setItem(key, JSON.stringify({ version: VERSION, value }))
      } catch {
        // Storage is denied or full, so the value lasts only as long as the page.
      }
    },
  }
}
