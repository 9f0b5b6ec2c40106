// What a column's name suggests. A name never settles a role alone: the values must bear it out.

/** "eventTime_(s)" → "event time s" */
export function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d#]+/gu, " ")
    .trim();
}

const says =
  (pattern: RegExp) =>
  (name: string): boolean =>
    pattern.test(wordsOf(name));

export const saysTime = says(
  /\b(time|timestamp|date|datetime|epoch|zeit|datum|fecha|tiempo|temps)\b|^(t|ts|ds|dt|t m?s|steps?|timestep|period|year|yr|yy|yyyy|jahr|année|año|month|week|day|hour|minute|seconds?|secs?|ms|unix|elapsed|millis|y{4}mmdd\w*|x value|cycle|frame|tick)$/,
);

export const saysClock = says(/^(time|hhmm(ss)?|hr ?mn|hour|uhrzeit|zeit|hora|heure)( utc)?$/);

export const saysCounter = says(
  /^(|#|no|nr|n|i|id|idx|index|row|rows|rownames?|row (id|no|number)|obs|sample|record|instant|level 0|unnamed( \d+)*|index level \d+)$/,
);

export const saysId = says(
  /\bid$|^(series|sensor|station|subject|patient|participant|device|machine|unit|item|store|symbol|ticker|location|site|city|country|region|instance|case|run|trial|name|entity|variable)( (name|number|no|nr|code))?$/,
);

export const saysLabel = says(
  /\b(labels?|class|anomaly|anomalous|outlier|changepoint|change point|regime)$|^(state|status|category|activity|attack|fault|event|condition|group)$/,
);

/** These name a label only where each series has one value of them. */
export const saysTarget = says(/^(target|y|class val)$/);

/** A fact about the date, which is no channel once the date is known. */
export const saysCalendar = says(
  /^(weekday|day of (the )?(week|month|year)|dayofweek|dow|decimal (date|year))$/,
);
