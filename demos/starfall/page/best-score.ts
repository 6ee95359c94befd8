const KEY = 'colonnade.starfall'
const VERSION = 1

/** 0 if nothing usable is stored, or the browser denies storage. */
export function loadBest(): number {
  try {
    const { version, best } = JSON.parse(localStorage.getItem(KEY) ?? '{}')
    return version === VERSION && Number.isSafeInteger(best) && best > 0 ? best : 0
  } catch {
    return 0
  }
}

export function saveBest(score: number): void {
  // Another tab may have done better meanwhile.
  const best = Math.max(score, loadBest())
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, best }))
  } catch {
    // Storage is denied or full, so the record lasts only as long as the page.
  }
}
