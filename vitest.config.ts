import { playwright } from '@vitest/browser-playwright'
import { defineConfig } from 'vitest/config'
import { launchOptions } from './tools/browser.ts'
import { sourceConfig } from './tools/source.config.ts'

const BROWSER_TESTS = 'test/**/*.browser.test.ts'

// Generous, because the browser may be drawing without a GPU. No test measures speed.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 }

export default defineConfig({
  test: {
    projects: [
      {
        ...sourceConfig(),
        test: { name: 'node', include: ['test/**/*.test.ts'], exclude: [BROWSER_TESTS], ...timeouts },
      },
      {
        ...sourceConfig(),
        test: {
          name: 'browser',
          include: [BROWSER_TESTS],
          ...timeouts,
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: await launchOptions() }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
})
