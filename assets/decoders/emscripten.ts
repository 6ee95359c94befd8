interface Build {
  factory(settings: object): Promise<object>
  readonly wasm: string
}

/** Starts a decoder that was inlined by the build. Its complaints reach the user as our errors, not on the console. */
export function instantiate({ factory, wasm }: Build): Promise<object> {
  const wasmBinary = new Uint8Array(wasm.length / 2)
  const digit = (at: number) => (wasm.charCodeAt(at) & 15) + (wasm.charCodeAt(at) >> 6) * 9
  for (let byte = 0; byte < wasmBinary.length; byte++) wasmBinary[byte] = digit(byte * 2) * 16 + digit(byte * 2 + 1)
  return factory({ wasmBinary, print() {}, printErr() {} })
}

/**
 * Lets files that load together share one decoder. It is held weakly, since a Wasm memory never shrinks: kept for good,
 * it would stay as large as the largest file made it.
 */
export function sharedWhileInUse<Decoder>(start: () => Promise<Decoder>): () => Promise<Decoder> {
  let shared: WeakRef<Promise<Decoder>> | undefined
  return () => {
    const decoder = shared?.deref() ?? start()
    shared = new WeakRef(decoder)
    return decoder
  }
}
