// Written by `npm run generate` from src/notebook/kinds. Change the definitions, not this file.

/** Parameters by cell kind. What is left out takes its default. */
export interface Settings {
  data?: {
    /** The data to use while no file is open. Default: regimes. */
    sample?:
      | "regimes"
      | "narma"
      | "var"
      | "mackey-glass"
      | "lorenz"
      | "change-points"
      | "bursts"
      | "weather"
      | "hourly-normals"
      | "co2"
      | "employment";
    /** The standard deviation of Gaussian noise, in the data's units. From 0 to 2. Default: 0. */
    noise?: number;
    /** The share of values to remove at random. From 0 to 0.95. Default: 0. */
    drop?: number;
    /** Brings each channel to mean 0 and deviation 1. Default: none. */
    scale?: "none" | "training" | "series";
    /** The channels to keep. Automatic is all. Default: automatic. */
    channels?: string[];
    /** The first time to keep: a date, a number, or a row from 0. Default: automatic. */
    from?: string;
    /** The last time to keep. A day, month or year is kept whole. Default: automatic. */
    to?: string;
    /** Averages onto an even grid: 15min, 1h, 1d, 1w, 1mo, a number, or auto for the usual step. Default: automatic. */
    resample?: string;
    /** Subtracts the value this many steps earlier. 0 leaves values as they are. From 0 to 400. Default: 0. */
    difference?: number;
    /** Which values are likelier to be removed. Default: mcar. */
    dropPattern?: "mcar" | "mar" | "mnar";
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
    /** The points in each series of a generated sample. From 1 to 1000000. Default: automatic. */
    length?: number | null;
    /** What a row of the table is. Default: auto. */
    layout?: "auto" | "wide" | "long" | "rows";
    /** The line that names the columns, from 1. 0 means none. From 0 to 10000. Default: automatic. */
    headerRow?: number | null;
    /** One character, or: tab, semicolon, bar, comma, space, none. Default: automatic. */
    separator?: string;
    /** The other mark is taken to group thousands. Default: auto. */
    decimal?: "auto" | "point" | "comma";
    /** How to read a date such as 03/04/21. Default: auto. */
    dateOrder?: "auto" | "dmy" | "mdy" | "ymd";
    /** What the numbers in a time column count. Default: auto. */
    timeFormat?:
      | "auto"
      | "number"
      | "years"
      | "digits"
      | "excel"
      | "matlab"
      | "seconds"
      | "milliseconds"
      | "microseconds"
      | "nanoseconds";
    /** More numbers or words that mean no value, such as -999. Default: automatic. */
    missing?: string[];
    /** COLUMN=ROLE: a name or a number from 1, then channel, time, id, label or ignore. Default: automatic. */
    roles?: string[];
    /** What an empty row between rows of data means. Default: auto. */
    emptyRows?: "auto" | "skip" | "gaps";
    /** Which part to read, in a file that holds several. Default: automatic. */
    sheet?: string;
    /** Where the channels lie in an array with three axes. Default: auto. */
    channelAxis?: "auto" | "first" | "last";
    /** Such as utf-8, windows-1251 or shift_jis. Default: automatic. */
    encoding?: string;
  };
  reservoir?: {
    /** How the units are wired to one another. Default: jumps. */
    topology?: "cycle" | "jumps" | "random" | "xesn";
    /** What a unit passes to the next. Near 1, echoes last. From 0 to 2. Default: 0.9. */
    cycleWeight?: number;
    /** The size of the largest eigenvalue. Above 1, echoes can grow. From 0 to 3. Default: 0.9. */
    spectralRadius?: number;
    /** Small keeps the units nearly linear; large saturates them. From 0.001 to 10. Default: 0.2. */
    inputWeight?: number;
    /** The share of its state that a unit renews each step. From 0.01 to 1. Default: 1. */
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
    /** How far below the leak rate a unit's own gate may lie. From 0 to 1. Default: 0.9. */
    gateSpread?: number;
    /** Applied to a unit's normalised input, before its gate. Default: tanh. */
    innerActivation?: "tanh" | "sigmoid" | "relu" | "leaky-relu" | "identity";
    /** Applied to the new state, after the gate. Default: tanh. */
    outerActivation?: "tanh" | "sigmoid" | "relu" | "leaky-relu" | "identity";
    /** Which measurements to make. Only these are computed. Default: activity. */
    panel?: "activity" | "stability" | "memory" | "compare" | "free-run";
    /** Shown at low, middle and high, with all else the same. Default: automatic. */
    compared?: string;
    /** The chaotic system that the readout learns and then continues. Default: mackey-glass. */
    system?: "mackey-glass" | "lorenz";
    /** The penalty on the free-running readout. Too little, and small errors blow up. From 1e-9 to 10. Default: 0.001. */
    readoutRidge?: number;
    /** What the plots in this cell are driven by. Later cells always read the data. Default: data. */
    stimulus?: "data" | "pulse" | "noise";
    /** Which series of a collection, counting from 0. Selecting one in another cell sets it. From 0 to 2147483647. Default: 0. */
    series?: number;
    /** The column to look at. Automatic is the first. Default: automatic. */
    channel?: string;
    /** Where the excerpt starts, counting from 0. From 0 to 2147483647. Default: 0. */
    firstStep?: number;
    /** The length of the excerpt. From 20 to 2000. Default: 240. */
    shownSteps?: number;
  };
  map?: {
    /** How series are compared. Ensemble is most accurate; TCK suits gaps. Default: sampling. */
    kernel?:
      | "sampling"
      | "uniform"
      | "mixture"
      | "fisher"
      | "online"
      | "ensemble"
      | "tck"
      | "dtw"
      | "gak"
      | "euclidean";
    /** Points in each window of a recording. Each window is one dot. From 2 to 1000000. Default: automatic. */
    window?: number | null;
    /** Penalty on a readout's weights. Raise it for short or noisy series. From 0.000001 to 10000. Default: automatic. */
    ridge?: number | null;
    /** How the distances are flattened to two dimensions. Default: classical. */
    layout?: "classical" | "stress" | "kernel-pca";
    /** Points from the start of one window to the start of the next. From 1 to 1000000. Default: automatic. */
    stride?: number | null;
    /** Scaling each series by itself ignores its level and size. Automatic does so for very unequal sizes. Default: auto. */
    scaling?: "auto" | "training" | "series" | "none";
    /** The kernel matrix and kernel PCA use exp(−γ d² / median d²). From 0.001 to 100. Default: 1. */
    gamma?: number;
    /** First states left out of each fit, up to half a series. From 0 to 1000. Default: automatic. */
    washout?: number | null;
    /** Draw states from series resampled to five times their length. Default: false. */
    bootstrap?: boolean;
    /** Each step multiplies the weight of all earlier steps by this. 1 forgets nothing. From 0.9 to 1. Default: 1. */
    forgetting?: number;
    /** Mixtures fitted for each number of components. From 1 to 100. Default: 30. */
    rounds?: number;
    /** Mixtures have from 2 to this many components. From 2 to 100. Default: automatic. */
    components?: number | null;
    /** How far an alignment may stray from the diagonal, as a share of the length. From 0 to 1. Default: 0.1. */
    band?: number;
    /** One alignment for all channels, or one for each. Default: dependent. */
    warping?: "dependent" | "independent";
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
    /** Two series or windows, counting from 0, whose readouts are shown side by side. Default: automatic. */
    compare?: string[];
    /** The channel whose readouts are shown side by side. Automatic is the first. Default: automatic. */
    compareChannel?: string;
  };
  classify?: {
    /** What learns the labels. Default: ridge. */
    classifier?: "ridge" | "svm" | "nearest" | "entrope";
    /** Search reservoir, ridge and classifier settings on training data. Default: false. */
    tune?: boolean;
    /** The kernel is exp(−γ d² / median d²). TCK and GAK have no γ. From 0.001 to 100. Default: automatic. */
    gamma?: number | null;
    /** Added to the kernel's diagonal. Automatic is the best by leave-one-out. From 0.000001 to 100. Default: automatic. */
    penalty?: number | null;
    /** The price of a training series on the wrong side of the margin. From 0.01 to 100000. Default: automatic. */
    cost?: number | null;
    /** How many of the nearest training series vote. From 1 to 25. Default: 1. */
    neighbours?: number;
    /** With no test data, each of this many parts is predicted in turn. From 2 to 20. Default: 5. */
    folds?: number;
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
  };
  cluster?: {
    /** How many groups to find. Automatic is where the eigenvalues drop furthest. From 1 to 60. Default: automatic. */
    clusters?: number | null;
    /** How distances become the weights of the graph that is cut. Default: local. */
    affinity?: "local" | "kernel";
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
  };
  patches?: {
    /** The reservoir is instant; the paper's transformer trains first. Default: reservoir. */
    entropyModel?: "reservoir" | "transformer";
    /** Sets the thresholds. Higher makes fewer cuts. From 0 to 1. Default: 0.75. */
    quantile?: number;
    /** What the entropy must be for a cut. Default: both. */
    rule?: "both" | "level" | "rise";
    /** A patch this long is cut whatever the entropy. From 2 to 10000. Default: 24. */
    maxLength?: number;
    /** Sets the rise's threshold apart. Automatic follows the quantile. From 0 to 1. Default: automatic. */
    riseQuantile?: number | null;
    /** A look-back is normalised, read and cut by itself, as EntroPE does. Default: series. */
    scope?: "series" | "lookback";
    /** The length of the window. From 2 to 10000. Default: 96. */
    lookback?: number;
    /** The window's first row. Automatic is the last window. From 0 to 2147483647. Default: automatic. */
    windowStart?: number | null;
    /** Which series of a collection, counting from 0. Selecting one in another cell sets it. From 0 to 2147483647. Default: 0. */
    series?: number;
    /** The column to look at. Automatic is the first. Default: automatic. */
    channel?: string;
    /** Your own model's uncertainty about each row, given those before. Default: automatic. */
    entropyColumn?: string;
    /** The cuts whose differences are marked. Default: fixed. */
    compare?: "fixed" | "random" | "model" | "setting";
    /** The quantile of the setting compared with. From 0 to 1. Default: 0.9. */
    otherQuantile?: number;
    /** The rule of the setting compared with. Default: both. */
    otherRule?: "both" | "level" | "rise";
    /** Automatic is the same as here. From 2 to 10000. Default: automatic. */
    otherMaxLength?: number | null;
    /** The length of the fixed patches. From 2 to 10000. Default: 16. */
    fixedLength?: number;
    /** The steps from one fixed patch to the next. From 1 to 10000. Default: 8. */
    fixedStride?: number;
    /** The row labels whose changes the cuts are scored against. Default: automatic. */
    changePoints?: string;
    /** How many steps from a change point a cut may lie and still count. From 0 to 100. Default: 3. */
    tolerance?: number;
    /** Cuts again under noise and shifts, and counts how often each cut survives. Default: false. */
    stability?: boolean;
    /** Its deviation, as a share of the series' own. From 0.001 to 1. Default: 0.02. */
    noise?: number;
    /** For the transformer. From 10 to 5000. Default: 300. */
    steps?: number;
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
    /** The row that gets a verdict. Automatic is where entropy rises most. From 0 to 2147483647. Default: automatic. */
    point?: number | null;
  };
  forecast?: {
    /** It is scored beside ridge and the last value. Default: ridge. */
    model?:
      | "naive"
      | "seasonal"
      | "ridge"
      | "esn"
      | "dlinear"
      | "patchtsmixer"
      | "tpgn"
      | "patchtst"
      | "freezetst"
      | "entrope"
      | "echo-solo"
      | "echo-former"
      | "echo-mlp"
      | "echo-linear"
      | "echo-tpgn";
    /** Rows read before each forecast. From 2 to 2048. Default: automatic. */
    lookback?: number | null;
    /** How many rows ahead it forecasts. From 1 to 1024. Default: automatic. */
    horizon?: number | null;
    /** Thorough trains until validation stops improving. Default: quick. */
    effort?: "quick" | "thorough";
    /** Which series of a collection, counting from 0. Selecting one in another cell sets it. From 0 to 2147483647. Default: 0. */
    series?: number;
    /** One model forecasts each from its own past. Automatic is all. Default: automatic. */
    channels?: string[];
    /** The one that is drawn. Scores cover them all. Default: automatic. */
    channel?: string;
    /** The parts follow in time. ETT takes 12, 4 and 4 months. Default: fractions. */
    split?: "fractions" | "ett";
    /** The first rows, to learn from. From 0.1 to 0.9. Default: 0.7. */
    trainFraction?: number;
    /** The next rows, to choose the best fit. The rest are the test. From 0.02 to 0.4. Default: 0.1. */
    validationFraction?: number;
    /** The first row of the forecast that is drawn. From 0 to 2147483647. Default: automatic. */
    origin?: number | null;
    /** The rows in one season. Automatic finds it in the training rows. From 1 to 10000. Default: automatic. */
    period?: number | null;
    /** Keeps the weights small. Automatic is chosen on validation. From 0.000001 to 1000000. Default: automatic. */
    penalty?: number | null;
    /** In all. The echo state network shares them among short and long memories; FreezeTST gives them to its echo state layer. From 16 to 1024. Default: automatic. */
    units?: number | null;
    /** The features that stand for each token. From 4 to 128. Default: automatic. */
    width?: number | null;
    /** They share the width between them. From 1 to 8. Default: automatic. */
    heads?: number | null;
    /** How many blocks are stacked. From 1 to 8. Default: automatic. */
    layers?: number | null;
    /** The rows in each patch, where their length is fixed. From 2 to 64. Default: automatic. */
    patchLength?: number | null;
    /** They keep their random weights, and still pass gradients on. Default: alternate. */
    freeze?: "alternate" | "first" | "first-last" | "all" | "none";
    /** Scales each matrix of a frozen block to spectral norm 1. Default: false. */
    rescale?: boolean;
    /** A fixed reservoir along the patches, with a learned readout. Default: false. */
    echoState?: boolean;
    /** Where the next value is hard to predict, or evenly. Default: entropy. */
    patching?: "entropy" | "fixed";
    /** How the points of a patch become one vector. Default: attention. */
    pooling?: "attention" | "max";
    /** Points attend to all patches, and not just take their own. Default: true. */
    fusion?: boolean;
    /** How many X-ESNs read the whole history. From 1 to 16. Default: automatic. */
    groupSize?: number | null;
    /** The two functions in each X-ESN's update. Default: random. */
    activations?: "random" | "tanh" | "sigmoid" | "relu" | "classic";
    /** How the reservoirs' readouts meet the window or the forecast. Default: attention. */
    combiner?: "attention" | "concatenation" | "average";
    /** Dropout on the states. Raise it for noisy signals. From 0 to 0.9. Default: automatic. */
    echoDropout?: number | null;
    /** The most batches to learn from. From 10 to 100000. Default: automatic. */
    steps?: number | null;
    /** Its peak: it rises, then falls to nearly zero by the last step. From 0.00001 to 10. Default: automatic. */
    learningRate?: number | null;
    /** The share of features that are zeroed at each training step. From 0 to 0.8. Default: automatic. */
    dropout?: number | null;
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
  };
  bands?: {
    /** How past errors are turned into a band. Default: adaptive. */
    method?: "adaptive" | "rescp" | "rescqr" | "nexcp" | "split";
    /** The share allowed outside: 0.1 gives 90% bands. From 0.001 to 0.9. Default: 0.1. */
    alpha?: number;
    /** How many steps ahead each band is made. From 1 to 1000. Default: 1. */
    horizon?: number;
    /** Which series of a collection, counting from 0. Selecting one in another cell sets it. From 0 to 2147483647. Default: 0. */
    series?: number;
    /** The column to look at. Automatic is the first. Default: automatic. */
    channel?: string;
    /** Your own forecast. Its first two thirds calibrate. Default: automatic. */
    prediction?: string;
    /** The lags of the ridge that is used with no forecast cell. From 2 to 1000. Default: automatic. */
    lookback?: number | null;
    /** Further levels of coverage to draw, such as 0.5 and 0.99. Default: automatic. */
    levels?: string[];
    /** Runs the other methods too, for the table and the calibration curves. Default: true. */
    compare?: boolean;
    /** Low trusts only the most similar moments; high trusts all alike. From 0.005 to 10. Default: automatic. */
    temperature?: number | null;
    /** How two reservoir states are compared. Default: cosine. */
    similarity?: "cosine" | "dot" | "euclidean";
    /** How many of the latest residuals are weighed. From 10 to 50000. Default: 3000. */
    window?: number;
    /** How weight falls with age across the window. Default: ramp. */
    decay?: "ramp" | "exponential" | "none";
    /** For NexCP and exponential decay: weights fall as ρ to the age. From 0.9 to 1. Default: 0.99. */
    decayRate?: number;
    /** Narrowest is the paper's, and covers a point or two less. Default: equal. */
    tails?: "equal" | "narrowest";
    /** Absolute gives a symmetric band; signed calibrates each side apart. Default: absolute. */
    scores?: "absolute" | "signed";
    /** How far each hit or miss moves the level asked for. From 0 to 0.1. Default: 0.005. */
    adaptationRate?: number;
    /** Other channels for ResCQR's reservoir to read. Default: automatic. */
    covariates?: string[];
    /** The ridge penalty of the quantile readout. From 0.01 to 10000. Default: 10. */
    penalty?: number;
    /** The size of the reservoir that reads the residuals. From 4 to 1024. Default: 128. */
    units?: number;
    /** Higher remembers the residuals for longer. From 0 to 1.5. Default: 0.95. */
    spectralRadius?: number;
    /** How much of the state each step replaces. From 0.01 to 1. Default: 0.8. */
    leakRate?: number;
    /** How hard the standardised residuals drive the units. From 0.01 to 3. Default: 0.25. */
    inputWeight?: number;
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
    /** Chooses the settings by Winkler score on the last tenth of the calibration part. Default: false. */
    tune?: boolean;
    /** A test row. Automatic is the one after the largest errors. From 0 to 2147483647. Default: automatic. */
    point?: number | null;
  };
  anomaly?: {
    /** EntroPE fills in hidden stretches. The reservoir predicts ahead. Default: entrope. */
    detector?: "entrope" | "reservoir";
    /** Flags rows whose error is this many times the usual. From 0.5 to 1000. Default: automatic. */
    threshold?: number | null;
    /** The first rows, taken as normal and learnt from. From 0.01 to 0.95. Default: automatic. */
    trainFraction?: number | null;
    /** Rows averaged: about the length of an anomaly. From 1 to 256. Default: 16. */
    smoothing?: number;
    /** The column that marks anomalies. It only judges the scores. Default: automatic. */
    labels?: string;
    /** Which series of a collection, counting from 0. Selecting one in another cell sets it. From 0 to 2147483647. Default: 0. */
    series?: number;
    /** Each is judged alone. Automatic is all of them. Default: automatic. */
    channels?: string[];
    /** The one that is drawn. Scores cover all that are watched. Default: automatic. */
    channel?: string;
    /** Rows read at a time. Each hidden stretch is a twelfth of it. From 12 to 512. Default: automatic. */
    window?: number | null;
    /** The batches to learn from. From 10 to 20000. Default: 400. */
    steps?: number;
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
  };
  sweep?: {
    /** The number to follow, from the cell that is swept. Default: automatic. */
    metric?: string;
    /** A setting of that cell, or of one that it depends on. Default: automatic. */
    x?: string;
    /** The lowest value of the first setting. From -1000000000000 to 1000000000000. Default: automatic. */
    xFrom?: number | null;
    /** The highest value of the first setting. From -1000000000000 to 1000000000000. Default: automatic. */
    xTo?: number | null;
    /** A second setting, which makes a heat map. Default: automatic. */
    y?: string;
    /** The lowest value of the second setting. From -1000000000000 to 1000000000000. Default: automatic. */
    yFrom?: number | null;
    /** The highest value of the second setting. From -1000000000000 to 1000000000000. Default: automatic. */
    yTo?: number | null;
    /** A choice, such as the kernel. Default: automatic. */
    curves?: string;
    /** Which of that choice's values to try. Automatic is all of them. Default: automatic. */
    curveValues?: string[];
    /** How the values to try are picked. Default: grid. */
    search?: "grid" | "random";
    /** How many values of each setting to try. From 2 to 40. Default: 7. */
    points?: number;
    /** How many random settings to try. From 2 to 500. Default: 20. */
    draws?: number;
    /** Each point is repeated, with the other cells' seeds moved on. From 1 to 30. Default: 1. */
    repeats?: number;
    /** The same seed gives the same result. From 0 to 4294967295. Default: 1. */
    seed?: number;
  };
}
