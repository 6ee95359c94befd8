import { type App, takeScreenshot, type WebcamTexture, webcamTexture } from 'colonnade'
import { element } from '../shared/display.ts'

/** The browser needs the address only until the download has begun. */
const ADDRESS_LIFE = 10_000

/** `onWebcam` is told as the camera goes on and off. */
export function wireButtons(app: App, onWebcam: (webcam: WebcamTexture | null) => void): void {
  let webcam: WebcamTexture | null = null

  onPress('webcam', async (button) => {
    webcam?.stop()
    webcam = webcam ? null : await webcamTexture({ constraints: { width: 640, height: 360 } })
    button.ariaPressed = String(webcam !== null)
    onWebcam(webcam)
  })

  onPress('screenshot', async () => {
    const href = URL.createObjectURL(await takeScreenshot(app))
    Object.assign(document.createElement('a'), { href, download: 'views.png' }).click()
    setTimeout(() => URL.revokeObjectURL(href), ADDRESS_LIFE)
  })
}

function onPress(id: string, action: (button: HTMLButtonElement) => Promise<void>): void {
  const button = element(id) as HTMLButtonElement
  button.addEventListener('click', async () => {
    button.disabled = true
    await action(button).catch((error: Error) => {
      element('note').textContent = error.message
    })
    button.disabled = false
  })
}
