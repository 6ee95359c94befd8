import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { createAssets } from '../support.ts'
import { addToyReaders } from './toys.ts'

export function createToyAssets(options = {}) {
  const made = createAssets(options)
  return { ...made, reads: addToyReaders(made.assets) }
}

/** A folder of files, until the test ends. */
export function createFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'colonnade-assets-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  function write(name, content) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
  for (const [name, content] of Object.entries(files)) write(name, content)
  return { root, write, at: (name) => `${root}/${name}` }
}

/** A server of files, until the test ends. A file that is a function answers for itself. */
export async function serve(files) {
  const requests = []
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.slice(1))
    requests.push(path)
    if (typeof files[path] === 'function') files[path](response)
    else response.writeHead(path in files ? 200 : 404).end(files[path])
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  const { port } = server.address()
  return { requests, at: (name) => `http://127.0.0.1:${port}/${name}` }
}
