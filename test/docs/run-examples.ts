import examples from 'virtual:examples'
import { expect, test, vi } from 'vitest'

/** One test for each example that belongs here: in a page, or in Node. `around` runs it. */
export function testExamples(inPage, around) {
  for (const { name, needsPage, html, run } of examples) {
    if (needsPage !== inPage) continue
    test(name, async () => {
      const assertion = vi.spyOn(console, 'assert').mockImplementation(() => {})
      const error = vi.spyOn(console, 'error')
      try {
        await around(run, html)
        expect(assertion.mock.calls.flatMap(([holds], index) => (holds ? [] : `assertion ${index + 1}`))).toEqual([])
        expect(error.mock.calls).toEqual([])
      } finally {
        vi.restoreAllMocks()
      }
    })
  }
}
