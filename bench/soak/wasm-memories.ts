/**
 * Notes each WebAssembly memory that is made from now on, and gives a function that sums up those not yet collected.
 * It names nothing outside itself, so that it can be sent to a page as text.
 */
export function watchWasmMemories(): () => { wasmMemories: number; wasmBytes: number } {
  const made: WeakRef<WebAssembly.Memory>[] = []
  const note = (memory: unknown) => memory instanceof WebAssembly.Memory && made.push(new WeakRef(memory))
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct(Memory, [descriptor]) {
      const memory = new Memory(descriptor)
      note(memory)
      return memory
    },
  })
  // Rapier's module brings its own.
  WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, {
    async apply(instantiate, self, args) {
      const result = await Reflect.apply(instantiate, self, args)
      note((result.instance ?? result).exports.memory)
      return result
    },
  })
  return () => {
    const alive = [...new Set(made.flatMap((memory) => memory.deref() ?? []))]
    return { wasmMemories: alive.length, wasmBytes: alive.reduce((sum, { buffer }) => sum + buffer.byteLength, 0) }
  }
}
