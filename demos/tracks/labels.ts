import { type App, defineComponent, type Entity, type Vec3, worldPosition } from 'colonnade'

/** Text that floats `lift` metres above an entity. */
export const Label = defineComponent('Label', { text: 'string', lift: 'f32' })

export function showLabels(app: App): void {
  const { world, view } = app
  const { text, lift } = world.store(Label)
  const elements = new Map<Entity, HTMLElement>()
  const point: Vec3 = [0, 0, 0]
  app.addSystem({
    name: 'show-labels',
    phase: 'render',
    run({ added }) {
      for (const e of added(Label)) {
        const element = Object.assign(document.createElement('span'), { className: 'label', textContent: text.get(e) })
        elements.set(e, document.body.appendChild(element))
      }
      for (const [e, element] of elements) {
        worldPosition(world, e, point)[1] += lift[e]
        const [x, y, depth] = view.toScreen(point, point)
        element.hidden = depth < 0
        element.style.translate = `${x}px ${y}px`
      }
    },
  })
}
