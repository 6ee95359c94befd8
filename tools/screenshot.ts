import { parseArgs } from 'node:util'
import { launchBrowser } from './browser.ts'
import { serveDemos } from './demo-server.ts'

const USAGE = 'Usage: npm run screenshot -- DEMO/[?query] FILE.png|jpg [--wait SECONDS] [--size 1280x720] [--press KEY]'

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    wait: { type: 'string', default: '3' },
    size: { type: 'string', default: '1280x720' },
    press: { type: 'string' },
  },
})
const [demo, path] = positionals
if (demo === undefined || path === undefined) {
  console.error(USAGE)
  process.exit(1)
}

const [width, height] = values.size.split('x').map(Number)
const [server, browser] = await Promise.all([serveDemos(), launchBrowser()])
try {
  const page = await browser.newPage({ viewport: { width, height } })
  page.on('pageerror', (error) => console.error(error))
  page.on('console', (message) => message.type() !== 'debug' && console.log(message.text()))
  await page.goto(server.url + demo, { timeout: 120_000 })
  if (values.press) await page.keyboard.press(values.press, { delay: 500 })
  await page.waitForTimeout(Number(values.wait) * 1000)
  await page.screenshot({ path, timeout: 120_000 })
} finally {
  await browser.close()
  await server.close()
}
