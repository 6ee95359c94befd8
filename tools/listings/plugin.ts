import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'
import { listingOf } from './listing.ts'

/** Adds a page `source/NAME.html` for each demo in `root`. */
export function listingsPlugin(root: string): Plugin {
  const demos = () => readdirSync(root).filter((name) => existsSync(join(root, name, 'index.html')))
  return {
    name: 'colonnade-listings',
    configureServer({ middlewares }) {
      middlewares.use('/source', (request, response, next) => {
        const demo = demos().find((name) => request.url === `/${name}.html`)
        if (!demo) return next()
        response.setHeader('Content-Type', 'text/html').end(listingOf(root, demo))
      })
    },
    generateBundle() {
      for (const demo of demos()) {
        this.emitFile({ type: 'asset', fileName: `source/${demo}.html`, source: listingOf(root, demo) })
      }
    },
  }
}
