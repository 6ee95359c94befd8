import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { type Browser, chromium, type LaunchOptions } from 'playwright'

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

// Software rendering gives the same pixels on every machine, with or without a GPU.
const SOFTWARE_GL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader']

// Tests skip work that changes no pixel of a canvas. Benchmarks do not, since they time the browser as it comes.
const LEAN = [
  // The page around the canvas is cheaper to draw without the software GPU.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--in-process-gpu',
  // Each of these compiles every shader once more, to spare a real GPU a stall.
  '--disable-angle-features=warmUpPipelineCacheAtLink,preferMonolithicPipelinesOverLibraries',
]

/** How to start a browser with WebGL2: `COLONNADE_BROWSER`, else an installed Chrome, else the one from npm. */
export async function launchOptions(extraArgs: readonly string[] = []): Promise<LaunchOptions> {
  const args = [...SOFTWARE_GL, ...(process.env.VITEST ? LEAN : []), ...extraArgs]
  const chosen = process.env.COLONNADE_BROWSER
  const installed = chosen === 'bundled' ? undefined : (chosen ?? findInstalled())
  if (installed) return { executablePath: installed, args }
  if (process.platform !== 'linux') {
    throw new Error('No Chrome or Chromium found. Install one, or set COLONNADE_BROWSER to its path.')
  }
  // The package unpacks the system libraries that Chromium needs only when it believes itself to be on AWS Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x'
  const { default: bundled } = await import('@sparticuz/chromium')
  return { executablePath: await bundled.executablePath(), args }
}

export async function launchBrowser(extraArgs: readonly string[] = []): Promise<Browser> {
  return chromium.launch(await launchOptions(extraArgs))
}

function findInstalled(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)))
  return [...onPath, ...USUAL_PLACES].find((file) => existsSync(file))
}
