/**
 * While it holds the pointer, Chromium's headless shell, the browser from npm, floods the page with mouse moves until
 * no frame is drawn. So there, and only there, this script stands in for the lock.
 */
export const SHELL_POINTER_LOCK = `if (!window.chrome) {
  let holder = null
  const giveTo = async (element) => void setTimeout(() => {
    if (holder === element) return
    holder = element
    document.dispatchEvent(new Event('pointerlockchange'))
  })
  Object.defineProperty(document, 'pointerLockElement', { get: () => holder })
  Element.prototype.requestPointerLock = function () { return giveTo(this) }
  document.exitPointerLock = () => giveTo(null)
}`
