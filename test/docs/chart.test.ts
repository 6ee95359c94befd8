import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { chartOf } from '../../bench/chart.ts'

test('the chart shows the figures of the table; `npm test -- chart --update` redraws it', async () => {
  const page = readFileSync(new URL('../../docs/benchmarks.md', import.meta.url), 'utf8')
  await expect(chartOf(page)).toMatchFileSnapshot('../../docs/benchmarks.svg')
})
