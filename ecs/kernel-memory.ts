import { ColonnadeError } from './errors.ts'

export type NumberArray =
  Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array

export interface ArrayType<Column extends NumberArray = NumberArray> {
  readonly BYTES_PER_ELEMENT: number
  new (length: number): Column
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Column
}

/** What a kernel imports: arrays arrive as their addresses, under the same names. */
export type KernelBindings = Readonly<Record<string, NumberArray>>

/** What a kernel declares, by name. */
export type KernelImports = Readonly<Record<string, number | ((...numbers: number[]) => unknown)>>

const PAGE = 65_536
const CACHE_LINE = 64

/**
 * A world's WebAssembly memory, which kernels and game code share. It never grows, since that would detach every
 * column; pages that nobody touches cost only address space.
 */
export class KernelMemory {
  private readonly memory: WebAssembly.Memory
  private top = CACHE_LINE

  constructor(bytes: number) {
    const pages = Math.ceil(bytes / PAGE)
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages })
  }

  /** The bytes handed out so far. */
  get used(): number {
    return this.top
  }

  /** A zeroed array that lives as long as the world. */
  allocate<Column extends NumberArray>(Type: ArrayType<Column>, length: number): Column {
    const { buffer } = this.memory
    // An odd number of lines, so that columns read in step do not all fall into the same cache sets.
    const bytes = (Math.ceil((length * Type.BYTES_PER_ELEMENT) / CACHE_LINE) | 1) * CACHE_LINE
    if (this.top + bytes > buffer.byteLength) {
      throw new ColonnadeError('LIMIT_EXCEEDED', `No room for ${bytes} more bytes of kernel memory.`)
    }
    const array = new Type(buffer, this.top, length)
    this.top += bytes
    return array
  }

  /** Instantiates a kernel that imports this memory and the addresses of `bindings`. See `instantiate`. */
  link<Exports>(code: string, bindings: KernelBindings): Exports {
    const addresses: Record<string, number> = {}
    for (const [name, array] of Object.entries(bindings)) {
      if (array.buffer !== this.memory.buffer) {
        throw new ColonnadeError(
          'INVALID_ARGUMENT',
          `The kernel binding "${name}" is not in this world's kernel memory.`,
        )
      }
      addresses[name] = array.byteOffset
    }
    return instantiate(code, this.memory, addresses)
  }
}

/** Flipped in each byte of an inlined kernel, so that the commonest are characters which need no escape in a string. */
export const FLIPPED_BITS = 0x30

/** `code` has a character for each byte of a WebAssembly module, which imports `memory` and any of `constants`. */
export function instantiate<Exports>(code: string, memory: WebAssembly.Memory, constants: KernelImports): Exports {
  const module = compile(code)
  // AssemblyScript files each import under their own name, so every name gets the same table.
  const table = { ...constants, memory }
  const imports = Object.fromEntries(WebAssembly.Module.imports(module).map((entry) => [entry.module, table]))
  return new WebAssembly.Instance(module, imports).exports as Exports
}

function compile(code: string): WebAssembly.Module {
  try {
    return new WebAssembly.Module(Uint8Array.from(code, (char) => char.charCodeAt(0) ^ FLIPPED_BITS))
  } catch (cause) {
    const needs = `The page needs <meta charset="utf-8">, 'wasm-unsafe-eval' and WebAssembly SIMD.`
    throw new ColonnadeError('NO_WEBASSEMBLY', needs, { cause })
  }
}
