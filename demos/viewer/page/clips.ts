import { AnimationLayer, Animator, animationPlugin, type Clip, definePlugin, type Entity } from 'colonnade'

const FADE_SECONDS = 0.3

export interface ClipControls {
  /** Offers the clips of a model that has just been spawned as `character`, which starts at rest. */
  offer(character: Entity, clips: readonly Clip[]): void
}

/** Two menus of clips: the first plays on the model, and the second on a layer, whose weight blends them. */
export const clipControls = definePlugin({
  name: 'clip-controls',
  requires: [animationPlugin],
  start(app): ClipControls {
    const { world } = app
    const animation = app.service(animationPlugin)
    const [first, second] = ['clips', 'other-clip'].map((id) => document.getElementById(id) as HTMLSelectElement)
    const [share, seek, paused] = ['share', 'seek', 'paused'].map(
      (id) => document.getElementById(id) as HTMLInputElement,
    )
    let shown: { base: Entity; layer: Entity; clips: readonly Clip[] } | undefined

    const durationOf = (menu: HTMLSelectElement) => shown?.clips[menu.selectedIndex - 1]?.duration ?? 0

    function play(menu: HTMLSelectElement, entity: Entity | undefined): void {
      if (entity !== undefined) animation.play(entity, menu.value, { fade: FADE_SECONDS })
      setPaused(false)
    }

    function setPaused(isPaused: boolean): void {
      paused.checked = isPaused
      for (const entity of shown ? [shown.base, shown.layer] : []) {
        if (world.has(entity, Animator)) world.set(entity, Animator, { paused: isPaused })
      }
    }

    first.onchange = () => play(first, shown?.base)
    second.onchange = () => play(second, shown?.layer)
    paused.onchange = () => setPaused(paused.checked)
    share.oninput = () => shown && world.set(shown.layer, AnimationLayer, { weight: share.valueAsNumber })
    seek.oninput = () => {
      if (!shown || !world.has(shown.base, Animator)) return
      setPaused(true)
      world.set(shown.base, Animator, { time: seek.valueAsNumber * durationOf(first), fadeLeft: 0 })
      world.set(shown.layer, Animator, { time: seek.valueAsNumber * durationOf(second), fadeLeft: 0 })
    }

    const { time } = world.store(Animator)
    app.addSystem({
      name: 'show-time',
      phase: 'render',
      run() {
        if (shown && !paused.checked) seek.valueAsNumber = time[shown.base] / durationOf(first) || 0
      },
    })

    return {
      offer(character, clips) {
        shown = undefined
        const options = () => clips.map(({ name, duration }) => new Option(`${name} (${duration.toFixed(2)} s)`, name))
        first.replaceChildren(new Option('At rest', ''), ...options())
        second.replaceChildren(new Option('Blend with…', ''), ...options())
        first.closest('section')?.toggleAttribute('hidden', clips.length === 0)
        if (clips.length === 0) return
        const layer = world.spawn(AnimationLayer({ weight: share.valueAsNumber }))
        world.setParent(layer, character)
        world.add(character, Animator)
        shown = { base: character, layer, clips }
      },
    }
  },
})
