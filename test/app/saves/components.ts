import { defineComponent, handle } from 'colonnade'

export const Everything = defineComponent('Everything', {
  real: 'f32',
  exact: 'f64',
  small: 'i8',
  large: 'u32',
  flag: 'bool',
  at: 'vec3',
  tint: 'color',
  mood: ['calm', 'angry', 'asleep'],
  label: 'string',
  friend: 'entity',
  bag: handle<object>(),
})
export const Tag = defineComponent('Tag')
