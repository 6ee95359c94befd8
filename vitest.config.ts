import { availableParallelism } from 'node:os'
import { playwright } from '@vitest/browser-playwright'
import { defineConfig, mergeConfig, type Plugin } from 'vitest/config'
import { bindImportsPlugin } from './tools/bind-imports-plugin.ts'
import { launchOptions } from './tools/browser.ts'
import { examplesPlugin } from './tools/examples-plugin.ts'
import { sourceConfig } from './tools/source.config.ts'

const BROWSER_TESTS = 'test/**/*.browser.test.ts'
const FAKE_CAMERA = ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream']

// Generous, because the browser may be drawing without a GPU. No test measures speed.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 }

const project = (...plugins: Plugin[]) => mergeConfig(sourceConfig(), { plugins: [examplesPlugin(), ...plugins] })

export default defineConfig({
  test: {
    projects: [
      {
        ...project(bindImportsPlugin()),
        test: {
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: [BROWSER_TESTS],
          globalSetup: 'test/support/scratch.ts',
          maxWorkers: availableParallelism(),
          // Importing the engine anew for each file would take a fifth of the time.
          isolate: false,
          ...timeouts,
        },
      },
      {
        ...project(),
        test: {
          name: 'browser',
          include: [BROWSER_TESTS],
          env: { COLONNADE_LONG: process.env.COLONNADE_LONG ?? '' },
          ...timeouts,
          // The same as Node's, or the two projects would take turns.
          maxWorkers: availableParallelism(),
          isolate: false,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: await launchOptions(FAKE_CAMERA) }),
            instances: [{ browser: 'chromium', fileParallelism: false }],
          },
        },
      },
    ],
  },
})
