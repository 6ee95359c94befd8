import { suggest } from '../../ecs/errors.ts'
import { type FoundFile, findFile, joinPath } from '../importing/find-file.ts'
import { Omissions } from '../importing/omissions.ts'
import type { AssetFile } from '../reader.ts'
import type { XmlElement } from '../xml/element.ts'
import { readXml } from '../xml/read-xml.ts'

/** Those whose meshes are plain triangles. */
export const MESH_PLUGINS = ['genmesh', 'protomesh', 'sprite.3d']

const DEEPEST_LIBRARY = 32
const MOST_FILES = 10_000
/** Each compares a name with all the others. */
const MOST_SUGGESTIONS = 20

type Kind = 'plugin' | 'texture' | 'material' | 'meshfact' | 'sector'

/** A world and its libraries as one list of elements, and the way to the files that they name. */
export class WorldDocument {
  readonly omissions = new Omissions()
  /** What stands directly in the world or in a library, in the order of reading. */
  readonly elements: XmlElement[] = []
  readonly root: XmlElement
  private readonly file: AssetFile
  private readonly named = new Map<Kind, Map<string, XmlElement>>()
  private readonly roots = new Map<string, Promise<XmlElement | undefined>>()
  private readonly misses = new Set<string>()
  private readonly included = new Set<string>()
  /** The virtual folder in which each file's relative paths start. */
  private readonly folders = new Map<AssetFile, string>()
  private readonly paramsFiles = new Map<XmlElement, XmlElement | undefined>()

  private constructor(root: XmlElement) {
    this.root = root
    this.file = root.file
  }

  static async read(file: AssetFile): Promise<WorldDocument> {
    const root = readXml(file)
    if (root.name !== 'world' && root.name !== 'library') throw root.error('is its root, where <world> must be')
    const document = new WorldDocument(root)
    await document.include(root, [])
    for (const element of document.elements) document.define(element)
    await Promise.all(document.all('meshfact', 'sector').map((element) => document.readParamsFiles(element)))
    return document
  }

  all(...names: string[]): XmlElement[] {
    return this.elements.filter(({ name }) => names.includes(name))
  }

  definitions(kind: Kind): Map<string, XmlElement> {
    if (!this.named.has(kind)) this.named.set(kind, new Map())
    return this.named.get(kind) as Map<string, XmlElement>
  }

  /** What has this name. If nothing does, that is noted. */
  find(kind: Kind, name: string): XmlElement | undefined {
    const known = this.definitions(kind)
    if (known.has(name)) return known.get(name)
    const miss = `${kind} ${name}`
    if (this.misses.has(miss)) return undefined
    const candidates = this.misses.add(miss).size <= MOST_SUGGESTIONS ? known.keys() : []
    const nearest = /^Did you mean "(.*)"\?$/.exec(suggest(name, candidates))?.[1]
    this.omissions.add(`No <${kind}> has these names`, nearest ? `${name} (${nearest}?)` : name)
  }

  /** The end of the id of the plugin that reads a mesh or a factory, such as `genmesh` or `sprite.2d`. */
  pluginOf(element: XmlElement): string | undefined {
    const written = element.child('plugin')?.text
    const alias = this.definitions('plugin').get(written ?? '')
    const id = alias ? (alias.child('id') ?? alias).text : written
    return id?.replace(/^crystalspace\.mesh\.loader\.(factory\.)?/, '')
  }

  paramsOf(element: XmlElement): XmlElement | undefined {
    return element.child('params') ?? this.paramsFiles.get(element)
  }

  /** Looks for a file that `element` names. If it is nowhere, that is noted. */
  async open(element: XmlElement, reference: string): Promise<FoundFile | undefined> {
    const path = joinPath(this.folderOf(element), reference)
    const found = await findFile(this.file, placesOf(path))
    if (!found) this.omissions.add('Files were not found', path)
    return found
  }

  private folderOf(element: XmlElement): string {
    return this.folders.get(element.file) ?? ''
  }

  private async include(root: XmlElement, chain: readonly string[]): Promise<void> {
    // All are asked for at once, but taken in order, since the first definition of a name is the one that holds.
    const libraries = new Map(root.all('library').map((element) => [element, this.request(element)]))
    for (const element of root.children) {
      const library = libraries.get(element)
      if (!library) {
        this.elements.push(element)
        continue
      }
      const next = [...chain, library.path]
      if (chain.includes(library.path)) throw element.error(`includes itself: ${next.join(' → ')}`)
      if (next.length > DEEPEST_LIBRARY)
        throw element.error(`is nested more than ${DEEPEST_LIBRARY} deep`, { code: 'LIMIT_EXCEEDED' })
      if (this.included.has(library.path)) continue
      this.included.add(library.path)
      const content = await library.root
      if (content) await this.include(content, next)
    }
  }

  private request(library: XmlElement): { path: string; root?: Promise<XmlElement | undefined> } {
    const folder = joinPath(this.folderOf(library), library.attributes.path ?? '')
    const path = joinPath(folder, library.attributes.file ?? library.text)
    if (!this.roots.has(path)) {
      if (this.roots.size >= MOST_FILES)
        throw library.error(`is one of more than ${MOST_FILES}`, { code: 'LIMIT_EXCEEDED' })
      const root = this.readLibrary(path, folder)
      // Its failure is met in its turn, unless an earlier one ends the import.
      root.catch(() => {})
      this.roots.set(path, root)
    }
    return { path, root: this.roots.get(path) }
  }

  private async readLibrary(path: string, folder: string): Promise<XmlElement | undefined> {
    const found = await findFile(this.file, placesOf(path))
    if (!found) return void this.omissions.add('Files were not found', path)
    this.folders.set(found.file, folder)
    return readXml(found.file)
  }

  private define(element: XmlElement): void {
    const isList = ['plugins', 'textures', 'materials'].includes(element.name)
    for (const each of isList ? element.children : [element]) {
      if (!isList && each.name !== 'meshfact' && each.name !== 'sector') continue
      const known = this.definitions(each.name as Kind)
      const name = each.requireAttribute('name')
      if (!known.has(name)) known.set(name, each)
      else if (each.name === 'sector') this.omissions.add('Later sectors of the same name were left out', name)
    }
  }

  private async readParamsFiles(element: XmlElement): Promise<void> {
    const reference = element.child('paramsfile')
    // Other plugins name files that are not XML.
    if (reference && MESH_PLUGINS.includes(this.pluginOf(element) ?? '')) {
      const found = await this.open(reference, reference.text)
      this.paramsFiles.set(element, found && readXml(found.file))
    }
    await Promise.all(element.all('meshobj', 'meshfact').map((child) => this.readParamsFiles(child)))
  }
}

/** Where a path of the virtual file system may be, seen from the world's folder, which is `/lev/NAME/` or `/this/`. */
function placesOf(path: string): string[] {
  if (!path.startsWith('/')) return [path]
  const [, mount, ...steps] = path.split('/')
  const rest = steps.join('/')
  if (mount === 'this') return [rest]
  return mount === 'lev' ? [`../${rest}`, steps.slice(1).join('/')] : [`..${path}`, `.${path}`, `../${rest}`]
}
