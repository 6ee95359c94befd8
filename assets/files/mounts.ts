import { ColonnadeError, show } from '../../ecs/errors.ts'
import { baseName, decode, encode } from './paths.ts'

/** A file that is at hand: one that was dropped or picked, or bytes under a name, which may be a path. */
export type LocalFile = File | { readonly name: string; readonly bytes: Uint8Array | ArrayBuffer | Blob }

type Content = Uint8Array | ArrayBuffer | Blob

/** Files that `Assets.mount` has made loadable. */
export interface Mount {
  /** The paths under which `load` finds the files. */
  readonly names: readonly string[]
  /** Lets go of the files. Assets that were read from them stay. */
  unmount(): void
}

/** Files in memory, under URLs of the form `memory://mount/path`. Letter case does not count. */
export class Mounts {
  private readonly mounts = new Map<string, Map<string, Content>>()
  private count = 0

  add(files: Iterable<LocalFile>): Mount & { readonly urls: readonly string[] } {
    const entries = Array.from(files, entryOf)
    const id = `m${++this.count}`
    this.mounts.set(id, new Map(entries.map(([name, content]) => [fold(name), content])))
    const names = entries.map(([name]) => name)
    return { names, urls: names.map((name) => urlOf(id, name)), unmount: () => void this.mounts.delete(id) }
  }

  /** The URL of a file by its path, in the latest mount that has it. */
  find(name: string): string | undefined {
    for (const [id, files] of [...this.mounts].reverse()) {
      const path = [name, decode(name)].map(tidy).find((each) => files.has(fold(each)))
      if (path) return urlOf(id, path)
    }
  }

  /** Dropped files often lose their folders, so one that is not at its path is looked for by its bare name. */
  get(url: string): Content | undefined {
    const { host, pathname } = new URL(url)
    const path = fold(decode(pathname.slice(1)))
    for (const files of [this.mounts.get(host), ...[...this.mounts.values()].reverse()]) {
      const content = files?.get(path) ?? [...(files ?? [])].find(([name]) => baseName(name) === baseName(path))?.[1]
      if (content) return content
    }
  }
}

function entryOf(file: LocalFile): [string, Content] {
  const content = file instanceof Blob ? file : file?.bytes
  const isContent = content instanceof Blob || content instanceof Uint8Array || content instanceof ArrayBuffer
  if (isContent && typeof file.name === 'string') return [tidy((file as File).webkitRelativePath || file.name), content]
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected a URL, a name, a File or { name, bytes }; got ${show(file)}.`)
}

function tidy(name: string): string {
  return name.replaceAll('\\', '/').replace(/^(\.?\/)+/, '')
}

function fold(path: string): string {
  return path.normalize().toLowerCase()
}

function urlOf(mount: string, path: string): string {
  return `memory://${mount}/${encode(path)}`
}
