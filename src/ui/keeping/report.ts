import type { Cell } from "../../notebook/document.ts";
import { kindNamed } from "../../notebook/kinds.ts";
import { applies, type Parameter, type Value, valueInWords } from "../../notebook/parameters.ts";
import { snapshot } from "../charts/snapshot.ts";
import { useDisplay } from "../store/display.ts";
import { currentNotebook } from "../store/notebook.ts";
import { useResults } from "../store/results.ts";
import reportStyle from "./report.css?inline";

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
/** What means nothing on a still page. KaTeX's own layout goes too: its MathML needs no fonts. */
const LEFT_OUT =
  "button:not(.card, .predict *, td *), input, select, textarea, label, [role=tablist], [hidden], [data-no-export], .control, .katex-html";
const DRAWING_MS = 20_000;

/** The notebook as it stands on the page, as one HTML file that runs nothing and loads nothing. */
export async function reportFile(): Promise<Blob> {
  useDisplay.setState({ drawAll: true });
  try {
    await allDrawn();
    return new Blob(["<!doctype html>\n", reportPage().outerHTML], { type: "text/html" });
  } finally {
    useDisplay.setState({ drawAll: false });
  }
}

async function allDrawn(): Promise<void> {
  const deadline = performance.now() + DRAWING_MS;
  do {
    if (performance.now() > deadline) throw new Error("The plots could not be drawn in time. Try again.");
    await new Promise((resolve) => setTimeout(resolve, 200));
  } while ([...document.querySelectorAll("[data-drawn=false]")].some((chart) => chart.clientWidth > 0));
}

function reportPage(): HTMLElement {
  const { title, cells } = currentNotebook();
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const head = make("head", {}, [
    make("meta", { charset: "utf-8" }),
    make("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    make("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    make("title", {}, [title]),
    make("style", {}, [pageStyle(), reportStyle]),
  ]);
  const heading = make("header", {}, [
    make("h1", {}, [title]),
    make("p", { class: "aside" }, [`Made with Echoscope on ${day}.`]),
  ]);
  const body = make("body", {}, [make("main", { class: "report" }, [heading, ...cells.map(section)])]);
  return make("html", { lang: "en", "data-theme": useDisplay.getState().theme }, [head, body]);
}

function pageStyle(): string {
  const rules = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText));
  return rules.filter((rule) => !/url\(|\.katex|plotly/.test(rule)).join("\n");
}

function section(cell: Cell): HTMLElement {
  const { summary, warnings = [], standing } = useResults.getState()[cell.id] ?? {};
  const onPage = document.getElementById(`cell-${cell.id}`)!;
  const view = onPage.querySelector<HTMLElement>(".cell-view");
  const parts = [make("h2", {}, [cell.title])];
  const remark = (text: string): HTMLElement => make("p", { class: "callout warning" }, [text]);
  if (cell.kind === "note")
    parts.push(view ? stillCopy(view) : make("p", { class: "aside" }, ["This note is collapsed."]));
  // A result from earlier settings must not stand above the present ones.
  else if (onPage.hasAttribute("data-outdated"))
    parts.push(remark(`No result. ${standing?.message ?? "It was still being computed."}`), settings(cell));
  else {
    parts.push(make("p", { class: "cell-summary" }, [summary ?? ""]));
    if (onPage.dataset.status !== "done")
      parts.push(remark("This is an early result: the cell had not finished."));
    if (standing?.stoppedEarly) parts.push(remark("Training was stopped early."));
    parts.push(
      ...(view ? [stillCopy(view)] : []),
      ...warnings.map(({ message }) => remark(message)),
      settings(cell),
    );
  }
  return make("section", { class: "cell stack" }, parts);
}

function stillCopy(view: HTMLElement): HTMLElement {
  const copy = view.cloneNode(true) as HTMLElement;
  const pictures = (root: Element): HTMLElement[] => [
    ...root.querySelectorAll<HTMLElement>("figure:has(.plot), canvas:not(.plot canvas)"),
  ];
  const originals = pictures(view);
  pictures(copy).forEach((picture, index) => picture.replaceWith(image(originals[index])));
  for (const part of copy.querySelectorAll(LEFT_OUT)) part.remove();
  for (const part of copy.querySelectorAll('button, a[href^="#"]'))
    part.replaceWith(make("span", { class: part.className }, [...part.childNodes]));
  return copy;
}

function image(picture: HTMLElement): HTMLElement {
  if (picture instanceof HTMLCanvasElement)
    return make("img", { src: picture.toDataURL(), alt: "", width: String(picture.clientWidth) });
  const svg = encodeURIComponent(new XMLSerializer().serializeToString(snapshot(picture)));
  return make("img", {
    src: `data:image/svg+xml;charset=utf-8,${svg}`,
    alt: picture.querySelector("figcaption")?.textContent ?? "",
  });
}

function settings({ kind, parameters: values, files = [] }: Cell): HTMLElement {
  const inForce = Object.entries(kindNamed(kind).parameters).filter(([name, parameter]) => {
    const isAutomatic = String(values[name] ?? "") === "";
    return applies(parameter, values) && !isAutomatic && !(name === "sample" && files.length > 0);
  });
  const words = [
    ...files.map((file) => `${file.test ? "Test file" : "File"}: ${file.name}`),
    ...inForce.map(([name, parameter]) => `${parameter.label}: ${settingInWords(parameter, values[name])}`),
  ];
  return make("details", { class: "aside" }, [
    make("summary", {}, ["Settings"]),
    `${words.join(" · ")}. Any other is automatic.`,
  ]);
}

function settingInWords(parameter: Parameter, value: Value): string {
  if (parameter.type === "toggle") return value ? "on" : "off";
  return Array.isArray(value) ? value.join(", ") : valueInWords(parameter, value);
}

/** Strings go in as text, never as markup. */
function make(
  tag: string,
  attributes: Record<string, string>,
  children: (Node | string)[] = [],
): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}
