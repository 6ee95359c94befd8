import { definePlugin, type Entity, Name, sectorsPlugin } from 'colonnade'

/** Tells which sector the camera is in, and how many are drawn. */
export const sectorMeter = definePlugin({
  name: 'sector-meter',
  requires: [sectorsPlugin],
  start(app) {
    const { world } = app
    const sectors = app.service(sectorsPlugin)
    const meter = document.getElementById('sectors') as HTMLElement
    const told = { seen: -1, all: -1, here: null as Entity | null }
    app.addSystem({
      name: 'sector-meter',
      phase: 'render',
      run() {
        const { seenCount: seen, count: all, cameraSector: here } = sectors
        if (seen === told.seen && all === told.all && here === told.here) return
        Object.assign(told, { seen, all, here })
        const place = here !== null && world.has(here, Name) ? `In ${world.get(here, Name).value}: ` : ''
        meter.textContent = `${place}${seen} of ${all} sectors drawn`
        meter.hidden = all === 0
      },
    })
  },
})
