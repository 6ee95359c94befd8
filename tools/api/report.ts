import { readBehaviour } from './behaviour.ts'
import { reportOnCommands } from './commands.ts'
import { printItem } from './print.ts'
import type { Entry, Item, Surface } from './surface.ts'

/** The text of each file in api/, by its name. */
export async function reportOn(surface: Surface): Promise<Map<string, string>> {
  const notes = await readBehaviour(surface.entries)
  const print = (item: Item) => printItem(item, surface)
  const printWithNotes = (item: Item) =>
    [print(item), ...(notes.get(item.name) ?? []).map((note) => `// ${note}`)].join('\n')

  function pageOf({ path, exports, reached, foreign, ambient }: Entry): string {
    const sections = {
      Exports: exports.map(printWithNotes),
      'Ambient modules': ambient.map((module) => print({ name: '', declarations: [module], isValue: true })),
      'Reached, but not exported': reached.map(print),
      'From other packages': foreign.length > 0 ? [foreign.map((type) => `// ${type}`).join('\n')] : [],
    }
    const body = Object.entries(sections)
      .filter(([, blocks]) => blocks.length > 0)
      .map(([title, blocks]) => `\n## ${title}\n\n\`\`\`ts\n${blocks.join('\n\n')}\n\`\`\`\n`)
    return `${headingOf(path)}${body.join('')}`
  }
  const pages = new Map(surface.entries.map((entry) => [`${entry.path.split('/').at(-1)}.md`, pageOf(entry)]))
  return pages.set('command-line.md', `${headingOf('The command line')}${await reportOnCommands(surface.folder)}`)
}

function headingOf(title: string): string {
  return `# ${title}\n\nWritten by \`npm run api\`. CONTRIBUTING.md says what may change here.\n`
}
