import { standardMaterial } from 'colonnade'

export const brass = standardMaterial({ color: '#f0c070', metallic: 0.65, roughness: 0.38 })

/** Takes its colours from the vertices. */
export const enamel = standardMaterial({ roughness: 0.4 })
