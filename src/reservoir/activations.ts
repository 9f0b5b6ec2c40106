/** What an X-ESN may apply. The SIMD routine knows them by their place in this table. */
export const ACTIVATIONS = {
  tanh: "tanh",
  sigmoid: "Sigmoid",
  relu: "ReLU",
  "leaky-relu": "Leaky ReLU",
  identity: "None",
};

export type Activation = keyof typeof ACTIVATIONS;

export function activationCode(activation: Activation): number {
  return Object.keys(ACTIVATIONS).indexOf(activation);
}
