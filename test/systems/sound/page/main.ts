import { createApp } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'

// It reports through the console, because a script that the test ran in the page would count as a gesture.
const report = (topic, facts) => console.info(JSON.stringify({ topic, facts }))
document.addEventListener('securitypolicyviolation', (event) => report('violation', event.violatedDirective))

const app = createApp({ log: { level: 'silent' } }).use(soundsPlugin)
const sound = app.service(soundsPlugin)
app.start()

async function until(isDone) {
  while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 10))
}

const failure = await sound.load('missing', 'missing.ogg').catch((error) => error)
report('missing', [failure.code, failure.message])

const analyser = new AnalyserNode(Howler.ctx, { fftSize: 32_768 })
Howler.masterGain.connect(analyser)
function peak() {
  const samples = new Float32Array(analyser.fftSize)
  analyser.getFloatTimeDomainData(samples)
  return Math.max(...samples)
}

// Each is a bit of the sum, so the level tells which are heard.
const streams = {}
for (const [bit, name] of ['early', 'loop', 'music', 'click'].entries()) {
  sound.define(name, { sampleRate: 8000, channels: [new Float32Array(1_000_000).fill(2 ** bit / 16)] })
}
for (let shot = 0; shot < 10; shot++) sound.play('early')
streams.loop = sound.play('loop', { loop: true })
streams.music = sound.play('music', { bus: 'music' })
document.addEventListener('click', () => (streams.click = sound.play('click')))
await until(() => app.time.frame > 10)
report('locked', [sound.state, streams.loop.position, streams.music.position])

await new Promise((resolve) => app.events.on('sound.unlock', resolve))
await until(() => streams.music.position > 0.2)
report('unlocked', [sound.state, Math.round(peak() * 16), streams.click.audible])

for (const file of new URLSearchParams(location.search).getAll('file')) {
  for (const streamed of [false, true]) {
    sound.releaseAll()
    await until(() => peak() === 0)
    const { sampleRate, duration } = await sound.load(file, file, { streamed })
    const stream = sound.play(file, { loop: true })
    await until(() => peak() > 0.02 && stream.laps > 0)
    stream.loop = false
    await until(() => stream.state === 'released')
    report(`${file} ${streamed}`, [sampleRate, duration])
  }
}
