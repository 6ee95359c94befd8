import { messageOf, show } from '../../ecs/errors.ts'
import { hasCode } from '../files/errors.ts'
import { readJsonSource } from '../files/json.ts'
import type { OpenFile } from '../open-file.ts'
import { OBJECT_SECTIONS } from './data.ts'
import { Place } from './place.ts'

const KEYS = ['$schema', 'version', 'include', 'prefabs', 'sequences', 'start', 'variables', 'collections', 'entities']
const MOST_FILES = 256

export async function readDocument(file: OpenFile): Promise<Place> {
  const { content, ...source } = await readJsonSource(file, 1)
  // The parser's objects have no prototype, and the engine takes only ordinary ones for plain data.
  return new Place(structuredClone({ version: 1, ...content }), { file, source })
}

/** A scene's data, and that of all the files that it includes. */
export class Documents {
  /** Each comes after those that it includes. */
  readonly all: Place[] = []
  private readonly urls = new Set<string>()

  /** `chain` is the files that led here. One that is reached by two ways counts once. */
  async add(document: Place, chain: readonly OpenFile[] = []): Promise<this> {
    const { file } = document.origin
    const opened = [...chain, file]
    document.fields([...KEYS, ...OBJECT_SECTIONS], 'A scene')
    this.urls.add(file.url)
    for (const include of document.at('include').items()) {
      const included = await open(include)
      if (opened.some(({ url }) => url === included.url))
        throw include.error(`It includes itself: ${[...opened, included].map(({ name }) => show(name)).join(' → ')}`)
      if (this.urls.has(included.url)) continue
      if (this.urls.size >= MOST_FILES) throw include.error(`A scene has at most ${MOST_FILES} files`, 'LIMIT_EXCEEDED')
      await this.add(await readDocument(included), opened)
    }
    this.all.push(document)
    return this
  }

  /** The entries of a section. Where two files have one name, the including file's stands. */
  named(section: string): Map<string, Place> {
    return new Map(this.all.flatMap((document) => document.at(section).fields()).map((entry) => [entry.key, entry]))
  }

  listed(section: string): Place[] {
    return this.all.flatMap((document) => document.at(section).items())
  }

  /** Every string in the data, and every key. They tell which code to fetch before anything is read. */
  words(): Set<string> {
    const words = new Set<string>()
    const values = new Set(this.all.map(({ value }) => value))
    for (const value of values) {
      if (typeof value === 'string') words.add(value)
      if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue
      if (!Array.isArray(value)) for (const key in value) words.add(key)
      for (const inner of Object.values(value)) if (typeof inner !== 'number') values.add(inner)
    }
    return words
  }
}

async function open(include: Place): Promise<OpenFile> {
  const reference = include.text()
  try {
    return (await include.origin.file.sideFile(reference)) as OpenFile
  } catch (error) {
    throw hasCode(error, 'ASSET_NOT_FOUND') ? include.error(messageOf(error), 'ASSET_NOT_FOUND') : error
  }
}
