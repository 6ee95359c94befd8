import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import { FileError } from './errors.ts'
import type { Mounts } from './mounts.ts'
import { extensionOf, nodeModules } from './paths.ts'
import { decodeText } from './text.ts'

const MOST_BYTES = 2 ** 30

export interface Request {
  readonly url: string
  /** For errors. */
  readonly name: string
  readonly signal: AbortSignal
  /** Ask the server whether a cached copy still holds. */
  readonly fresh: boolean
  onProgress(loaded: number, total: number): void
}

/** The whole of a file from the web, the disk or memory. Whatever keeps it from arriving is ASSET_NOT_FOUND. */
export async function readBytes(request: Request, mounts: Mounts): Promise<Uint8Array> {
  const { url, name } = request
  let bytes: Uint8Array
  try {
    request.signal.throwIfAborted()
    if (url.startsWith('memory:')) bytes = await fromMemory(request, mounts)
    else bytes = url.startsWith('file:') && nodeModules() ? await fromDisk(request) : await fromWeb(request)
    const impostor = describeImpostor(bytes, url)
    if (impostor) throw new Error(impostor)
  } catch (cause) {
    if (request.signal.aborted) throw new FileError('ABORTED', name, 'The load was aborted')
    throw new FileError(cause instanceof ColonnadeError ? cause.code : 'ASSET_NOT_FOUND', name, messageOf(cause), {
      cause,
    })
  }
  if (bytes.length === 0) throw new FileError('INVALID_ASSET', name, 'The file is empty')
  request.onProgress(bytes.length, bytes.length)
  return bytes
}

async function fromMemory({ url }: Request, mounts: Mounts): Promise<Uint8Array> {
  const content = mounts.get(url)
  if (!content) throw new Error('There is no such file among those given')
  checkSize(content instanceof Blob ? content.size : content.byteLength)
  if (content instanceof Uint8Array) return new Uint8Array(content.buffer, content.byteOffset, content.length)
  return new Uint8Array(content instanceof Blob ? await content.arrayBuffer() : content)
}

async function fromDisk({ url, signal, onProgress }: Request): Promise<Uint8Array> {
  const { fs, url: urls } = nodeModules() as NonNullable<ReturnType<typeof nodeModules>>
  const path = await respell(urls.fileURLToPath(url), fs)
  const status = await fs.stat(path).catch((error) => {
    throw error.code === 'ENOENT' ? new Error('There is no such file') : error
  })
  // A device or a pipe may never end.
  if (!status.isFile()) throw new Error(status.isDirectory() ? 'It is a folder, not a file' : 'It is not a plain file')
  checkSize(status.size)
  onProgress(0, status.size)
  const { buffer, byteOffset, length } = await fs.readFile(path, { signal })
  return new Uint8Array(buffer, byteOffset, length)
}

/** Files made on Windows or macOS name each other in any letter case. */
async function respell(path: string, fs: typeof import('node:fs/promises')): Promise<string> {
  const cut = path.lastIndexOf('/')
  if (cut <= 0 || (await fs.stat(path).catch(() => null))) return path
  const folder = await respell(path.slice(0, cut), fs)
  const wanted = path
    .slice(cut + 1)
    .normalize()
    .toLowerCase()
  const names = await fs.readdir(folder).catch(() => [])
  return `${folder}/${names.find((name) => name.normalize().toLowerCase() === wanted) ?? wanted}`
}

async function fromWeb({ url, signal, fresh, onProgress }: Request): Promise<Uint8Array> {
  // Not through fetch, which a content security policy may deny even for these.
  const base64 = /^data:[^,]*;base64,/i.exec(url)
  if (base64) return fromBase64(url.slice(base64[0].length))
  const response = await fetch(url, { signal, cache: fresh ? 'no-cache' : 'default' }).catch((error) => {
    throw new Error(
      `The request failed (${messageOf(error.cause ?? error)}). The server may be down, or refuse other origins`,
    )
  })
  const reader = response.body?.getReader()
  try {
    if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}`.trim())
    const announced = Number(response.headers.get('content-length')) || 0
    checkSize(announced)
    const chunks: Uint8Array<ArrayBuffer>[] = []
    let loaded = 0
    const next = () =>
      reader?.read().catch((cause) => {
        throw new Error(`The download broke off after ${loaded} bytes`, { cause })
      })
    for (let part = await next(); part?.value; part = await next()) {
      chunks.push(part.value)
      loaded += part.value.length
      checkSize(loaded)
      // The announced length is that of the compressed stream, if there is one.
      onProgress(loaded, Math.max(loaded, announced))
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer())
  } finally {
    reader?.cancel().catch(() => {})
  }
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index)
  return bytes
}

function checkSize(bytes: number): void {
  if (bytes > MOST_BYTES) throw new ColonnadeError('LIMIT_EXCEEDED', 'The file is larger than 1 GiB')
}

/** What often arrives in place of the file that was meant. */
function describeImpostor(bytes: Uint8Array, url: string): string | undefined {
  const opening = decodeText(bytes.subarray(0, 256)).trimStart()
  if (opening.startsWith('version https://git-lfs.')) return 'It is a Git LFS pointer, not the file. Run "git lfs pull"'
  if (/^<(!doctype html|html[\s>]|head[\s>])/i.test(opening) && !/^html?$/.test(extensionOf(url))) {
    return 'It is an HTML page, not the file. Servers often answer a wrong path with one'
  }
}
