import type { Page } from 'playwright'
import { preview } from 'vite'
import { launchBrowser } from '../../tools/browser.ts'

/** As in docs/shipping.md. */
export const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"

/**
 * Serves a project's dist/ under a sub-path and a content security policy, and opens it for `play`.
 * Returns what went wrong meanwhile: violations, errors and failed requests.
 */
export async function playStrictly(root: string, play: (page: Page) => Promise<void>, policy = POLICY) {
  const server = await preview({
    root,
    configFile: false,
    base: '/games/mine/',
    appType: 'mpa',
    preview: { host: '127.0.0.1', port: 0, headers: { 'Content-Security-Policy': policy } },
  })
  const browser = await launchBrowser()
  const problems: string[] = []
  try {
    const page = await browser.newPage({ viewport: { width: 160, height: 90 } })
    page.on('pageerror', ({ message }) => problems.push(message))
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) => console.error(event.violatedDirective, event.blockedURI)),
    )
    await page.goto(server.resolvedUrls.local[0])
    await play(page).catch((cause) => {
      throw new Error([cause.message, ...problems].join('\n'), { cause })
    })
    return problems
  } finally {
    await browser.close()
    await server.close()
  }
}
