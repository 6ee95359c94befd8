import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Plugin } from 'vite'
import { ROOT } from './entries.ts'

/** An Emscripten build in one of our development dependencies. */
interface Decoder {
  readonly script: string
  readonly wasm: string
  /** The function that the script defines. */
  readonly factory: string
  readonly notice: string
  readonly edits: readonly (readonly [from: RegExp, to: string])[]
}

const PREFIX = 'virtual:decoder/'

const AS_ES_MODULE: Decoder['edits'] = [
  [/(if \()?typeof exports ?=== ?["']object["'].*$/s, ''],
  // The script is handed its Wasm, so it reads no file, and a user's bundler must not go looking for `fs`.
  [/require\("[\w:]+"\)/g, 'undefined'],
  [/\b__(dirname|filename)\b/g, '""'],
]

/**
 * Embind writes its calls into and out of C++ as text, and compiles that, which a content security policy forbids.
 * These closures do the same. Their free names are those in scope at the place of each edit.
 */
const WITHOUT_EVAL: Decoder['edits'] = [
  [
    /newFunc\(Function,args\)\(\.\.\.closureArgs\)/,
    `function (...values) {
      const destructors = needsDestructorStack ? [] : null
      const types = argTypes.slice(isClassMethodFunc ? 1 : 2)
      if (isClassMethodFunc) values.unshift(this)
      const wired = types.map((type, index) => type.toWireType(destructors, values[index]))
      const result = cppInvokerFunc(cppTargetFunc, ...wired)
      if (destructors) runDestructors(destructors)
      else types.forEach((type, index) => type.destructorFunction?.(wired[index]))
      if (returns) return argTypes[0].fromWireType(result)
    }`,
  ],
  [
    /newFunc\(Function,params\)\(\.\.\.args\)/,
    `function (self, callee, destructors, pointer) {
      const values = types.map((type) => {
        const value = type.readValueFromPointer(pointer)
        pointer += type.argPackAdvance
        return value
      })
      const result = kind === 1 ? new callee(...values) : callee.call(...(kind === 0 ? [self] : []), ...values)
      if (!retType.isVoid) return emval_returnValue(retType, destructors, result)
    }`,
  ],
]

const DECODERS: Readonly<Record<string, Decoder>> = {
  draco: {
    script: 'draco3dgltf/draco_decoder_gltf_nodejs.js',
    wasm: 'draco3dgltf/draco_decoder_gltf.wasm',
    factory: 'DracoDecoderModule',
    notice: `Draco decoder (https://github.com/google/draco). Copyright The Draco Authors. Apache License 2.0.
Changed: made into an ES module that holds its WebAssembly.`,
    edits: AS_ES_MODULE,
  },
  basis: {
    script: 'three/examples/jsm/libs/basis/basis_transcoder.js',
    wasm: 'three/examples/jsm/libs/basis/basis_transcoder.wasm',
    factory: 'BASIS',
    notice: `Basis Universal transcoder (https://github.com/BinomialLLC/basis_universal). Copyright Binomial LLC. Apache License 2.0.
It holds the Zstandard decoder (https://github.com/facebook/zstd). Copyright Meta Platforms, Inc. BSD 3-Clause License.
Changed: made into an ES module that holds its WebAssembly, and generates no code.`,
    edits: [...AS_ES_MODULE, ...WITHOUT_EVAL],
  },
}

const installed = (path: string) => readFileSync(resolve(ROOT, 'node_modules', path))

/**
 * Turns `virtual:decoder/draco` and `virtual:decoder/basis` into plain ES modules with their WebAssembly inlined, so
 * that they run in Node and in any bundler with no file to copy.
 */
export function decoderPlugin(): Plugin {
  return {
    name: 'colonnade-decoders',
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : null),
    load: (id) => (id.startsWith(`\0${PREFIX}`) ? toModule(DECODERS[id.slice(PREFIX.length + 1)]) : null),
  }
}

/** Neither decoder comes with the licence's text, and TypeScript has the same licence. */
export const DECODER_NOTICES = [
  ...Object.values(DECODERS).map(({ notice }) => notice),
  installed('typescript/LICENSE.txt').toString(),
]

function toModule({ script, wasm, factory, notice, edits }: Decoder): string {
  let code = installed(script).toString()
  for (const [from, to] of edits) {
    if (code.search(from) < 0) throw new Error(`${script} no longer holds ${from}. Update tools/decoder-plugin.ts.`)
    code = code.replace(from, () => to)
  }
  return `/*! @license ${notice} */
${code}
export { ${factory} as factory }
export const wasm = '${installed(wasm).toString('hex')}'`
}
