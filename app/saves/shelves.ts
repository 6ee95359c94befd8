import { nodeModules } from '../../assets/files/paths.ts'

/** Files by name. */
export interface Shelf {
  names(): Promise<string[]>
  get(name: string): Promise<Uint8Array | null>
  /** Whole or not at all. */
  put(name: string, file: Uint8Array): Promise<unknown>
  remove(name: string): Promise<unknown>
}

const STORE = 'slots'
const FILE_NAME = /^slot-((?:[a-z\d_-]|%[\da-f]{2})+)\.bin$/

export function databaseShelf(database: string): Shelf {
  // A connection for each call, so that none is left to block another tab.
  async function transact<Result>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<Result>) {
    const connection = await new Promise<IDBDatabase>((resolve, reject) => {
      const request = indexedDB.open(database, 1)
      request.onupgradeneeded = () => request.result.createObjectStore(STORE)
      request.onsuccess = () => resolve(request.result)
      request.onerror = () => reject(request.error)
    })
    return new Promise<Result>((resolve, reject) => {
      const transaction = connection.transaction(STORE, mode, { durability: 'strict' })
      const request = ask(transaction.objectStore(STORE))
      transaction.oncomplete = () => resolve(request.result)
      transaction.onabort = () => reject(transaction.error)
    }).finally(() => connection.close())
  }
  return {
    names: async () => (await transact('readonly', (store) => store.getAllKeys())).map(String),
    get: async (name) => (await transact('readonly', (store) => store.get(name))) ?? null,
    put: (name, file) => transact('readwrite', (store) => store.put(file, name)),
    remove: (name) => transact('readwrite', (store) => store.delete(name)),
  }
}

/** `null` outside Node. */
export function folderShelf(folder: string): Shelf | null {
  const fs = nodeModules()?.fs
  if (!fs) return null
  const pathOf = (name: string) => `${folder}/slot-${escapeName(name)}.bin`
  return {
    async names() {
      const files = (await fs.readdir(folder).catch(nullIfMissing)) ?? []
      return files.flatMap((file) => unescapeName(FILE_NAME.exec(file)?.[1]) ?? [])
    },
    get: (name) => fs.readFile(pathOf(name)).catch(nullIfMissing),
    async put(name, file) {
      const temporary = `${folder}/${crypto.randomUUID()}.tmp`
      await fs.mkdir(folder, { recursive: true })
      try {
        await fs.writeFile(temporary, file, { flush: true })
        await fs.rename(temporary, pathOf(name))
      } finally {
        await fs.rm(temporary, { force: true })
      }
    },
    remove: (name) => fs.rm(pathOf(name), { force: true }),
  }
}

/** No name can leave the folder, or meet another on a disk that ignores case. */
function escapeName(name: string): string {
  const escapeByte = (byte: number) => `%${byte.toString(16).padStart(2, '0')}`
  return name.replace(/[^a-z\d_-]+/g, (run) => Array.from(new TextEncoder().encode(run), escapeByte).join(''))
}

function unescapeName(escaped: string | undefined): string | undefined {
  try {
    return escaped && decodeURIComponent(escaped)
  } catch {
    return // not a file of ours
  }
}

function nullIfMissing(error: { code?: string }): null {
  if (error.code === 'ENOENT') return null
  throw error
}
