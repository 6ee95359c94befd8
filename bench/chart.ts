const WIDTH = 800
const MARGIN = 16
const BARS_FROM = 290
const LONGEST_BAR = 400
const ROW = 20
const COLORS = { paper: '#14171f', text: '#e6e8ee', faint: '#9aa1b2', ours: '#f0784a', theirs: '#5d6a85' }

interface Bar {
  readonly contender: string
  readonly milliseconds: string
}

/** Draws the first table of the page of benchmarks, so that its figures are written down once. */
export function chartOf(page: string): string {
  const shapes = [text(MARGIN, 26, 'Main-thread milliseconds. Shorter is better; each workload has its own scale.')]
  let y = 44
  for (const [workload, bars] of readTable(page)) {
    const slowest = Math.max(...bars.map(({ milliseconds }) => Number(milliseconds)))
    shapes.push(text(MARGIN, y + 14, workload, 'font-weight="bold"'))
    for (const { contender, milliseconds } of bars) {
      const isOurs = contender === 'Colonnade'
      const width = Math.max(2, Math.round((LONGEST_BAR * Number(milliseconds)) / slowest))
      const fill = isOurs ? COLORS.ours : COLORS.theirs
      shapes.push(
        text(BARS_FROM - 8, y + 14, contender, `text-anchor="end" fill="${isOurs ? COLORS.ours : COLORS.faint}"`),
        `<rect x="${BARS_FROM}" y="${y + 3}" width="${width}" height="14" rx="2" fill="${fill}"/>`,
        text(BARS_FROM + width + 6, y + 14, milliseconds),
      )
      y += ROW
    }
    y += ROW / 2
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y}" font-family="sans-serif" font-size="13" fill="${COLORS.text}">`,
    '<title>Main-thread time of Colonnade and its peers</title>',
    `<rect width="${WIDTH}" height="${y}" rx="8" fill="${COLORS.paper}"/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n')
}

function readTable(page: string): Map<string, Bar[]> {
  const [table] = /(^\|.*\n)+/m.exec(page) ?? ['']
  const workloads = new Map<string, Bar[]>()
  let bars: Bar[] = []
  for (const row of table.trim().split('\n').slice(2)) {
    const [, workload, contender, milliseconds] = row.split('|').map((cell) => /[\w.-]+/.exec(cell)?.[0] ?? '')
    if (workload) {
      bars = []
      workloads.set(workload, bars)
    }
    bars.push({ contender, milliseconds })
  }
  return workloads
}

function text(x: number, y: number, words: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${words}</text>`
}
