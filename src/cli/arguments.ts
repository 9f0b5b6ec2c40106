import type { GivenFlag } from "../notebook/flags.ts";
import { InputError } from "../work/errors.ts";

export interface Arguments {
  words: string[];
  flags: GivenFlag[];
}

/**
 * A flag takes the next word as its value, even one that starts with a dash, as in `--missing -200`.
 * A switch takes none, unless that word is `true` or `false`. `--name=value` works for both.
 */
export function parseArguments(given: string[], isSwitch: (name: string) => boolean): Arguments {
  const parsed: Arguments = { words: [], flags: [] };
  const rest = [...given];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, name, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (word === "--") parsed.words.push(...rest.splice(0));
    else if (name === undefined) parsed.words.push(plainWord(word));
    else if (attached !== undefined) parsed.flags.push([name, attached]);
    else {
      const hasValue = isSwitch(name) ? /^(true|false)$/.test(rest[0]) : !rest[0]?.startsWith("--");
      parsed.flags.push([name, hasValue ? rest.shift() : undefined]);
    }
  }
  return parsed;
}

export function asksForHelp(given: string[]): boolean {
  return given.includes("--help") || given.includes("-h");
}

function plainWord(word: string): string {
  if (/^-./.test(word)) throw new InputError(`There is no flag ${word}. Flags start with two dashes.`);
  return word;
}

/** Removes a flag from the list, and returns each value it was given. */
export function takeFlag(flags: GivenFlag[], name: string): string[] {
  const taken = flags.filter(([given]) => given === name);
  for (const flag of taken) flags.splice(flags.indexOf(flag), 1);
  return taken.map(([, value]) => {
    if (value === undefined) throw new InputError(`--${name} needs a value.`);
    return value;
  });
}

export function takeWholeNumber(
  flags: GivenFlag[],
  name: string,
  min: number,
  max: number,
): number | undefined {
  const text = takeFlag(flags, name).at(-1);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new InputError(`--${name} must be a whole number from ${min} to ${max}, not "${text}".`);
}
