import "katex/dist/katex.min.css";
import { Check, PenLine, X } from "lucide-react";
import { memo, type MouseEvent, type ReactNode, useState } from "react";
import { parseStep, STEP_PREFIX } from "../../../notebook/steps.ts";
import { pointAt } from "../../store/attention.ts";
import { changeCell, setManyParameters } from "../../store/cells.ts";
import { currentNotebook } from "../../store/notebook.ts";
import { attempt, type NoticeAction, tell } from "../../store/notices.ts";
import type { ViewProps } from "../views.ts";
import { blocksOf, type Question } from "./blocks.ts";
import { markdownToHtml } from "./markdown.ts";
import "./note.css";

export default function NoteView({ cell, set }: Omit<ViewProps<null>, "result">): ReactNode {
  const text = String(cell.parameters.text);
  const [editing, setEditing] = useState(!text);
  return (
    <div className="note" data-editing={editing || undefined}>
      {editing && (
        <textarea
          className="editing"
          aria-label="Text of the note"
          placeholder="Markdown, with $maths$"
          value={text}
          onChange={(event) => set({ text: event.target.value })}
          onKeyDown={({ key }) => key === "Escape" && setEditing(false)}
        />
      )}
      <div className="prose" onClick={followStep}>
        {blocksOf(text).map((block, index) =>
          typeof block === "string" ? (
            <Markdown key={index} source={block} />
          ) : (
            <Predict key={index} {...block} />
          ),
        )}
      </div>
      <button className="button quiet editing" onClick={() => setEditing(!editing)}>
        {editing ? <Check /> : <PenLine />}
        {editing ? "Done" : "Edit"}
      </button>
    </div>
  );
}

const Markdown = memo(function Markdown({ source, inline }: { source: string; inline?: boolean }): ReactNode {
  const Tag = inline ? "span" : "div";
  return <Tag dangerouslySetInnerHTML={{ __html: markdownToHtml(source, inline) }} />;
});

function Predict({ prompt, answers, explanation }: Question): ReactNode {
  const [chosen, setChosen] = useState<number>();
  const answered = chosen !== undefined;
  return (
    <div className="predict" role="group" aria-label="Predict, then try">
      <h3>Predict, then try</h3>
      <Markdown source={prompt} />
      <div className="row">
        {answers.map(({ text, right }, index) => (
          <button
            key={index}
            className="button"
            aria-pressed={index === chosen}
            onClick={() => setChosen(index)}
          >
            {answered && (right ? <Check /> : index === chosen && <X />)}
            <Markdown source={text} inline />
          </button>
        ))}
      </div>
      <div aria-live="polite">
        {answered && (
          <Markdown source={`**${answers[chosen]?.right ? "Yes." : "Not quite."}** ${explanation.trim()}`} />
        )}
      </div>
    </div>
  );
}

/** The page moves to the cell to watch, so the step's words come along in the notice bar. */
function followStep(event: MouseEvent): void {
  const link = (event.target as Element).closest("a");
  const href = link?.getAttribute("href");
  if (!link || !href?.startsWith("#")) return;
  event.preventDefault();
  if (!href.startsWith(STEP_PREFIX)) return;
  void attempt(() => {
    const { cells } = currentNotebook();
    const { changes, watch } = parseStep(href, cells);
    setManyParameters(changes);
    const watched = cells.find(({ id }) => id === watch)!;
    if (watched.collapsed) changeCell(watch, { collapsed: false });
    const moved = Object.entries(changes[watch] ?? {}).filter(
      ([name, value]) => String(value) !== String(watched.parameters[name]),
    );
    pointAt(
      watch,
      moved.map(([name]) => name),
    );
    link.dataset.taken = "";
    const words = link.closest("li, p")?.cloneNode(true) as Element | undefined;
    for (const twin of words?.querySelectorAll(".katex-mathml") ?? []) twin.remove();
    const back = (): void => {
      link.scrollIntoView({ block: "center" });
      link.focus();
    };
    tell((words ?? link).textContent, {
      stays: true,
      action: { label: "Back to the note", run: back },
      next: wayOn(link),
    });
  });
}

/** To the next step of a numbered list, or else to whatever there is to read next: a question is never skipped. */
function wayOn(link: Element): NoticeAction | undefined {
  const stops = [...document.querySelectorAll<HTMLElement>(`.prose a[href^="${STEP_PREFIX}"], .predict`)];
  const next: HTMLElement | undefined = stops[stops.findIndex((stop) => stop === link) + 1];
  if (!next) return undefined;
  if (link.closest("ol")?.contains(next)) return { label: "Next step", run: () => next.click() };
  const readOn = (): void => {
    next.scrollIntoView({ block: "center" });
    (next.querySelector("button") ?? next).focus({ preventScroll: true });
  };
  return { label: "Read on", run: readOn };
}
