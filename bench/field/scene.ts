/** The field is the swarm, each thing at its home and turned about its axis by the angle with these halves. */
export const TURN = { sine: Math.sin(0.5), cosine: Math.cos(0.5) }
