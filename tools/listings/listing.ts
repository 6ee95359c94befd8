import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import hljs from 'highlight.js'
import { filesOf } from './files.ts'

/** A page that shows the source of a demo, with an index of its files. It needs no script. */
export function listingOf(root: string, demo: string): string {
  const files = filesOf(root, demo)
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>demos/${demo} · Colonnade</title>
<link rel="icon" href="data:,">
<style>${readFileSync(join(root, 'gallery/listing.css'), 'utf8')}</style>
<nav>
<header><a href="../">← Colonnade</a> <a href="../${demo}/">Run ▸</a></header>
${files.map(([path], index) => entryOf(path, files[index - 1]?.[0])).join('\n')}
</nav>
<main>
${files.map(([path, text]) => sectionOf(path, text)).join('\n')}
</main>`
}

function entryOf(path: string, previous = ''): string {
  const folder = posix.dirname(path)
  const heading = folder === posix.dirname(previous) ? '' : `<h3>${folder}/</h3>`
  return `${heading}<a href="#${path}">${posix.basename(path)}</a>`
}

function sectionOf(path: string, text: string): string {
  const code = hljs.highlight(text, { language: posix.extname(path).slice(1) }).value
  return `<section id="${path}"><h2>demos/${path}</h2><pre>${code}</pre></section>`
}
