import { InputError } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import type { Dataset, Series, Times } from "../dataset.ts";
import { labelsOf } from "../labels.ts";
import { doubt, quoted, quotedList, type Reader } from "../read/reading.ts";
import { plainNumber } from "../spelling/numbers.ts";
import { readDates } from "../time/writtenTimes.ts";
import { collectionOf, declaredValue, type Line, splitDeclared, valuesOf } from "./declared.ts";

const CUT_SHORT = "The file may be cut short: fetch it again.";

/** The .ts of sktime and aeon: a series a line, colons between its channels, and its label last. */
export function readSktime(text: string, reader: Reader): Dataset {
  const declared = splitDeclared(text);
  const { records } = declared;
  const words = (keyword: string): string[] => declaredValue(declared, keyword)?.split(/\s+/) ?? [];
  const isOn = (keyword: string): boolean => /^true$/i.test(words(keyword)[0]);
  const hasAnswer = isOn("classlabel") || isOn("targetlabel");

  // A colon inside brackets belongs to a time of day.
  const fields = records.map((record) => record.text.split(isOn("timestamps") ? /:(?![^()]*\))/ : ":"));
  const expected =
    Number(words("dimensions")[0] ?? Math.max(1, fields[0].length - Number(hasAnswer))) + Number(hasAnswer);
  const odd = fields.findIndex((found) => found.length !== expected);
  if (odd >= 0) {
    const wanted = `${counted(expected - Number(hasAnswer), "channel")}${hasAnswer ? " and a label" : ""}`;
    throw new InputError(
      `There should be ${wanted} at ${records[odd].place}, but it has ${counted(fields[odd].length, "part")}. ${CUT_SHORT}`,
    );
  }
  const answers = hasAnswer ? fields.map((found) => found.pop()!.trim()) : [];
  const dataset = isOn("timestamps")
    ? stamped(fields, records, reader)
    : collectionOf(
        fields.map((channels, i) =>
          channels.map((channel) => valuesOf(channel.split(","), records[i].place, reader)),
        ),
        {},
      );

  const length = Number(words("serieslength")[0]);
  const uneven = records.find((_, i) => dataset.offsets[i + 1] - dataset.offsets[i] !== length);
  if (isOn("equallength") && length && uneven)
    doubt(reader, `The series at ${uneven.place} is not of the declared length, ${length}. ${CUT_SHORT}`);
  if (isOn("targetlabel"))
    return {
      ...dataset,
      targets: Float64Array.from(answers, (answer, i) => valuesOf([answer], records[i].place, reader)[0]),
    };
  if (!hasAnswer) return dataset;

  const classes = words("classlabel").slice(1);
  // sktime compares labels without regard to case, and some files rely on it.
  const byLowerCase = new Map(classes.map((name) => [name.toLowerCase(), name]));
  const labels = labelsOf("class", answers.length, (i) => {
    const answer = answers[i];
    if (answer === "?") return undefined;
    const isListed =
      classes.length === 0 ||
      classes.includes(answer) ||
      classes.some((name) => plainNumber(name) === plainNumber(answer));
    const found = isListed ? answer : byLowerCase.get(answer.toLowerCase());
    if (found) return found;
    throw new InputError(
      `The label ${quoted(answer)} at ${records[i].place} is not one of ${quotedList(classes)}. Correct it, or add it to @classLabel.`,
    );
  });
  return { ...dataset, labels };
}

/** Each channel lists its own (time, value) pairs. A series has a row for every time that any of them names. */
function stamped(fields: string[][], records: Line[], reader: Reader): Dataset {
  const stamps: { text: string; place: string }[] = [];
  const values = fields.map((channels, i) =>
    channels.map((channel) => {
      const { place } = records[i];
      if (/^\s*\??\s*$/.test(channel)) return new Float64Array();
      const pairs = /^\s*\((.*)\)\s*$/.exec(channel)?.[1].split(/\)\s*,\s*\(/);
      if (!pairs) throw new InputError(`There should be (time,value) pairs at ${place}. ${CUT_SHORT}`);
      for (const pair of pairs) stamps.push({ text: pair.slice(0, pair.lastIndexOf(",")).trim(), place });
      return valuesOf(
        pairs.map((pair) => pair.slice(pair.lastIndexOf(",") + 1)),
        place,
        reader,
      );
    }),
  );
  const numbers = Float64Array.from(stamps, (stamp) => plainNumber(stamp.text));
  const texts = {
    count: stamps.length,
    at: (i: number) => stamps[i].text,
    place: (i: number) => stamps[i].place,
  };
  const read: Omit<Times, "name"> = Number.isNaN(numbers[0])
    ? { kind: "date", ...readDates(texts, reader) }
    : { kind: "number", values: numbers };
  const unread = stamps[read.values.findIndex(Number.isNaN)];
  if (unread)
    throw new InputError(
      `${quoted(unread.text)} at ${unread.place} is not a time. Write it as 2024-01-31 08:00:00.`,
    );

  let next = 0;
  const times: number[] = [];
  const series = values.map((channels, i): Series => {
    const own = channels.map((channel) => read.values.subarray(next, (next += channel.length)));
    if (own.some((channel) => new Set(channel).size < channel.length))
      doubt(reader, `A time repeats within a channel at ${records[i].place}. Its last value is kept.`);
    const all = [...new Set(own.flatMap((channel) => [...channel]))].sort((a, b) => a - b);
    if (all.length === 0)
      throw new InputError(`The series at ${records[i].place} is empty. Remove the line.`);
    for (const time of all) times.push(time);
    return channels.map((channel, c) => {
      const byTime = new Map(Array.from(channel, (value, t) => [own[c][t], value]));
      return Float64Array.from(all, (time) => byTime.get(time) ?? NaN);
    });
  });
  return collectionOf(series, { times: { ...read, name: "time", values: Float64Array.from(times) } });
}
