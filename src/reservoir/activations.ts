/** What an X-ESN may apply, by name. The SIMD routine knows them by their place in this table. */
export const ACTIVATIONS = {
  tanh: { label: "tanh", apply: Math.tanh },
  sigmoid: { label: "Sigmoid", apply: (x: number): number => 1 / (1 + Math.exp(-x)) },
  relu: { label: "ReLU", apply: (x: number): number => Math.max(x, 0) },
  "leaky-relu": { label: "Leaky ReLU", apply: (x: number): number => Math.max(x, 0.01 * x) },
  identity: { label: "None", apply: (x: number): number => x },
};

export type Activation = keyof typeof ACTIVATIONS;

export function activationCode(activation: Activation): number {
  return Object.keys(ACTIVATIONS).indexOf(activation);
}
