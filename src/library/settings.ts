// Written by `npm run generate` from src/notebook/kinds. Change the definitions, not this file.

/** Parameters by cell kind. What is left out takes its default. */
export interface Settings {
  data?: {
    /** The data to use while no file is open. Default: regimes. */
    sample?: "regimes" | "narma" | "var" | "mackey-glass" | "lorenz" | "change-points" | "bursts";
    /** The standard deviation of Gaussian noise, in the data's units. From 0 to 2. Default: 0. */
    noise?: number;
    /** The share of values to remove at random. From 0 to 0.95. Default: 0. */
    drop?: number;
    /** Which values are likelier to be removed. Default: mcar. */
    dropPattern?: "mcar" | "mar" | "mnar";
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
  };
  reservoir?: {
    /** How the units are wired to one another. Default: jumps. */
    topology?: "cycle" | "jumps" | "random" | "xesn";
    /** What each unit passes on to the next. Near 1, echoes last longest. From 0 to 2. Default: 0.9. */
    cycleWeight?: number;
    /** The size of the largest eigenvalue. Above 1, echoes can grow. From 0 to 3. Default: 0.9. */
    spectralRadius?: number;
    /** How hard the signal drives the units. Small is nearly linear; large saturates. From 0.001 to 10. Default: 0.2. */
    inputWeight?: number;
    /** The share of its state that a unit renews each step. Lower is slower. From 0.01 to 1. Default: 1. */
    leakRate?: number;
    /** The size of the reservoir, and the most values it can remember. From 2 to 1000. Default: 100. */
    units?: number;
    /** How many units each shortcut across the cycle spans. From 2 to 500. Default: 15. */
    jump?: number;
    /** The weight of each shortcut, in both directions. From 0 to 2. Default: 0.1. */
    jumpWeight?: number;
    /** The share of all possible connections that exist. From 0.005 to 1. Default: 0.1. */
    density?: number;
    /** Each unit gets a constant input, drawn within plus or minus this. From 0 to 2. Default: 0. */
    bias?: number;
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
    /** How far below the leak rate a unit's own gate may lie. At 0, all keep one pace. From 0 to 1. Default: 0.9. */
    gateSpread?: number;
    /** Applied to a unit's normalised input, before its gate. Default: tanh. */
    innerActivation?: "tanh" | "sigmoid" | "relu" | "leaky-relu" | "identity";
    /** Applied to the new state, after the gate. Default: tanh. */
    outerActivation?: "tanh" | "sigmoid" | "relu" | "leaky-relu" | "identity";
  };
  forecast?: {
    /** Whichever you choose, it is scored beside the last value and ridge. Default: ridge. */
    model?: "naive" | "seasonal" | "ridge" | "esn";
    /** How many rows the model reads before each forecast. From 2 to 2048. Default: automatic. */
    lookback?: number | null;
    /** How many rows ahead it forecasts. From 1 to 1024. Default: automatic. */
    horizon?: number | null;
    /** Which series of a collection, counting from 0. Selecting one in another cell sets it. From 0 to 2147483647. Default: 0. */
    series?: number;
    /** Each is forecast from its own past, by one shared model. Automatic is all of them. Default: automatic. */
    channels?: string[];
    /** The one that is drawn. Scores cover every channel that is forecast. Default: automatic. */
    channel?: string;
    /** Training, validation and test rows follow in time. ETT takes 12, 4 and 4 months. Default: fractions. */
    split?: "fractions" | "ett";
    /** The first rows, which the model learns from. From 0.1 to 0.9. Default: 0.7. */
    trainFraction?: number;
    /** The next rows, which choose the penalty and the best weights. The rest are the test. From 0.02 to 0.4. Default: 0.1. */
    validationFraction?: number;
    /** The first row of the forecast that is drawn. From 0 to 2147483647. Default: automatic. */
    origin?: number | null;
    /** The rows in one season. Automatic finds it in the training rows. From 1 to 10000. Default: automatic. */
    period?: number | null;
    /** Larger values keep the weights smaller. Automatic is chosen on the validation rows. From 0.000001 to 1000000. Default: automatic. */
    penalty?: number | null;
    /** In all, shared among reservoirs with short and long memories. From 16 to 1024. Default: automatic. */
    units?: number | null;
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
  };
}
