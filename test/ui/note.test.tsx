// @vitest-environment jsdom
import { cleanup, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { afterEach, expect, test } from "vitest";
import { insertCell, makeCell } from "../../src/notebook/graph.ts";
import NoteView from "../../src/ui/cells/note/View.tsx";
import { forPlotly } from "../../src/ui/charts/plotlyInput.ts";
import { useAttention } from "../../src/ui/store/attention.ts";
import { currentNotebook, openNotebook, undo } from "../../src/ui/store/notebook.ts";
import { useNotice } from "../../src/ui/store/notices.ts";

afterEach(cleanup);

function renderNote(text) {
  const note = makeCell("note", "note", { parameters: { text } });
  openNotebook({ title: "", cells: [note, ...insertCell([], "map").cells] });
  return render(<NoteView cell={note} set={() => {}} />).container;
}

const valueOf = (id, name) => currentNotebook().cells.find((cell) => cell.id === id).parameters[name];

test("maths is typeset, and prices are left alone", () => {
  const note = renderNote("A leak $a_1$ costs $5 or $6.\n\n$$x^2$$");
  expect(note.querySelectorAll(".katex")).toHaveLength(2);
  expect(note.querySelectorAll(".katex-display")).toHaveLength(1);
  expect(note.textContent).toContain("costs $5 or $6.");
});

test("HTML stays text, pictures are not fetched, and links cannot run code", () => {
  const note = renderNote(
    "<script>a()</script>\n\n<img src=x onerror=a()> ![plot](https://example.org/a.png) [go](javascript:a()) $\\href{javascript:a()}{b}$",
  );
  expect(note.querySelector("script, img, [onerror], [href^=javascript]")).toBeNull();
  expect(note.textContent).toContain("<script>a()</script>");
  expect(screen.getByRole("link", { name: "plot" }).rel).toBe("noopener noreferrer");
});

test("a step sets several cells' controls, points at one, and is one step to undo", async () => {
  renderNote("[Try](#step:reservoir.units=40&data.noise=0.2&map) and watch.");
  const units = valueOf("reservoir", "units");
  await userEvent.click(screen.getByRole("link"));
  expect([valueOf("reservoir", "units"), valueOf("data", "noise")]).toEqual([40, 0.2]);
  expect(useAttention.getState().pointer.cell).toBe("map");
  undo();
  expect([valueOf("reservoir", "units"), valueOf("data", "noise")]).toEqual([units, 0]);
});

test("a step with a value out of range changes nothing, and says why", async () => {
  renderNote("[Try](#step:data.noise=0.2&reservoir.units=-4)");
  await userEvent.click(screen.getByRole("link"));
  expect(valueOf("data", "noise")).toBe(0);
  expect(useNotice.getState().notice.message).toMatch(/reservoir\.units must be a whole number/);
});

test("a question keeps its explanation until it is answered", async () => {
  const note = renderNote("```predict\nWill it fade?\n- No\n+ It will\n---\nEchoes shrink.\n```\nAfter.");
  expect(note.textContent).not.toContain("Echoes shrink.");
  await userEvent.click(screen.getByRole("button", { name: "No" }));
  expect(note.textContent).toContain("Not quite. Echoes shrink.");
  await userEvent.click(screen.getByRole("button", { name: "It will" }));
  expect(note.textContent).toContain("Yes. Echoes shrink.");
});

test("names reach plotly as text, and only templates as markup", () => {
  const trace = { name: "<a href='x'>a</a>", x: ["R&D"], hovertemplate: "%{x}<extra></extra>" };
  expect(forPlotly([trace])).toEqual([{ ...trace, name: "&lt;a href='x'&gt;a&lt;/a&gt;", x: ["R&amp;D"] }]);
});
