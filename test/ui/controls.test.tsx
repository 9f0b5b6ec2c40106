// @vitest-environment jsdom
import { cleanup, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { useState } from "react";
import { afterEach, expect, test } from "vitest";
import { KINDS } from "../../src/notebook/kinds.ts";
import { accepts, autoNumber, list, number, text } from "../../src/notebook/parameters.ts";
import { Control } from "../../src/ui/controls/Control.tsx";
import { sliderFor } from "../../src/ui/controls/slider.ts";

afterEach(cleanup);

const described = { label: "Leak", help: "How fast it forgets." };
const leak = number({ ...described, default: 0.5, min: 0.01, max: 1 });

/** Renders a control that keeps its value, and returns the values it is given. */
function renderControl(parameter, hint?) {
  const changes = [];
  function Kept() {
    const [value, setValue] = useState(parameter.default);
    const change = (next) => {
      changes.push(next);
      setValue(next);
    };
    return <Control parameter={parameter} value={value} hint={hint} onChange={change} />;
  }
  render(<Kept />);
  return changes;
}

async function type(typed) {
  await userEvent.clear(screen.getByRole("textbox", { name: "Leak", description: described.help }));
  await userEvent.keyboard(`${typed}{Enter}`);
}

test("a typed value counts once it is entered, with a decimal point or a comma", async () => {
  const changes = renderControl(leak);
  await type("0.25");
  await type("0,75");
  expect(changes).toEqual([0.25, 0.75]);
});

test("a value out of range is refused with the range, and Escape puts the old one back", async () => {
  const changes = renderControl(leak);
  await type("7");
  expect(screen.getByRole("alert").textContent).toBe("Enter a number from 0.01 to 1.");
  await userEvent.keyboard("{Escape}");
  expect(screen.queryByRole("alert")).toBeNull();
  expect(screen.getByRole("textbox").value).toBe("0.5");
  expect(changes).toEqual([]);
});

test("reset appears once the value has changed, and brings back the default", async () => {
  const changes = renderControl(leak);
  expect(screen.queryByRole("button")).toBeNull();
  await type("0.2");
  await userEvent.click(screen.getByRole("button", { name: "Reset Leak to 0.5" }));
  expect(changes).toEqual([0.2, 0.5]);
});

test("an automatic number shows what it came to, and is automatic again when emptied", async () => {
  const changes = renderControl(autoNumber({ ...described, min: 1, max: 5000, integer: true }), { auto: 96 });
  expect(screen.getByRole("textbox").placeholder).toBe("auto 96");
  await type("1,200");
  await type("");
  expect(changes).toEqual([1200, null]);
});

test("arrow keys always move a logarithmic slider of whole numbers", async () => {
  const changes = renderControl(
    number({ ...described, default: 2, min: 2, max: 2000, integer: true, log: true }),
  );
  screen.getByRole("slider").focus();
  await userEvent.keyboard("{ArrowRight}{ArrowRight}{ArrowLeft}");
  expect(changes).toEqual([3, 4, 3]);
});

test("options from the data stay text", async () => {
  const options = ["<b>load</b>", "heat"].map((value) => ({ value, label: value }));
  const picked = renderControl(text(described), { options, auto: "heat" });
  await userEvent.selectOptions(
    screen.getByRole("combobox"),
    screen.getByRole("option", { name: "<b>load</b>" }),
  );
  const ticked = renderControl(list(described), { options });
  for (const box of screen.getAllByRole("checkbox")) await userEvent.click(box);
  expect([picked, ticked.at(-1)]).toEqual([["<b>load</b>"], ["<b>load</b>", "heat"]]);
});

test("every notch of every cell's sliders is an allowed value, and they rise from end to end", () => {
  const numbers = KINDS.flatMap((kind) => Object.values(kind.parameters)).filter(
    ({ type }) => type === "number",
  );
  for (const parameter of numbers) {
    const slider = sliderFor(parameter);
    const values = Array.from({ length: slider.notches + 1 }, (_, notch) => slider.valueAt(notch));
    expect(
      values.filter((value) => !accepts(parameter, value)),
      parameter.label,
    ).toEqual([]);
    expect(values, parameter.label).toEqual(values.toSorted((a, b) => a - b));
    expect([values[0], values.at(-1)]).toEqual([parameter.min, parameter.max]);
  }
});
