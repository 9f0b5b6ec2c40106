import { ChevronDown, ChevronRight, Ellipsis } from "lucide-react";
import { memo, type ReactNode, useEffect, useRef } from "react";
import type { Cell } from "../../notebook/document.ts";
import { kindNamed } from "../../notebook/kinds.ts";
import { Controls } from "../controls/Controls.tsx";
import { IconButton } from "../parts/IconButton.tsx";
import { Menu } from "../parts/Menu.tsx";
import { TextField } from "../parts/TextField.tsx";
import { useLasting } from "../parts/useLasting.ts";
import { useAttention } from "../store/attention.ts";
import { changeCell } from "../store/cells.ts";
import { prefersStillness } from "../store/display.ts";
import { useNotebook } from "../store/notebook.ts";
import { useResults } from "../store/results.ts";
import { CellId } from "../store/selection.ts";
import { useStanding } from "../store/standing.ts";
import { cellActions } from "./cellActions.ts";
import { Progress, StandingNotice, Warnings } from "./CellNotices.tsx";
import { CellView } from "./CellView.tsx";

/** A cell on the page: its title, its result in a sentence, its plots and its controls. */
export const CellFrame = memo(function CellFrame({ saved }: { saved: Cell }): ReactNode {
  const { id, kind, title, collapsed } = saved;
  const cell = useNotebook(({ draft }) => (draft?.id === id ? draft : saved));
  const standing = useStanding(id);
  const summary = useResults((results) => results[id]?.summary);
  const resultKey = useResults((results) => results[id]?.resultKey);
  const isNote = kind === "note";
  const isOutdated = !isNote && resultKey !== standing.key;
  const isDimmed = useLasting(isOutdated && resultKey !== undefined, resultKey);
  const isBusy = useLasting(standing.status === "running");
  const isPointedAt = useAttention(({ pointer }) => (pointer?.cell === id ? pointer : undefined));
  const section = useRef<HTMLElement>(null);
  const activate = (): void => useAttention.setState({ active: id });

  useEffect(() => {
    if (!isPointedAt) return;
    section.current!.focus({ preventScroll: true });
    section.current!.scrollIntoView({ behavior: prefersStillness() ? "auto" : "smooth", block: "start" });
  }, [isPointedAt]);

  return (
    <section
      ref={section}
      id={`cell-${id}`}
      className="cell"
      data-cell={kind}
      data-status={standing.status}
      data-outdated={isOutdated || undefined}
      data-dimmed={isDimmed || undefined}
      aria-label={title}
      tabIndex={-1}
      onFocus={activate}
    >
      <header className="cell-head">
        <IconButton
          icon={collapsed ? ChevronRight : ChevronDown}
          className="editing"
          label={`${collapsed ? "Expand" : "Collapse"} ${title}`}
          aria-expanded={!collapsed}
          onClick={() => changeCell(id, { collapsed: !collapsed })}
        />
        <h2>
          <TextField
            className="title"
            aria-label="Cell title"
            value={title}
            maxLength={120}
            onCommit={(typed) => changeCell(id, { title: typed.trim() || kindNamed(kind).title })}
          />
        </h2>
        {isBusy && <Progress id={id} standing={standing} />}
        <Menu groups={() => cellActions(saved)}>
          <IconButton icon={Ellipsis} className="editing" label={`Actions for ${title}`} />
        </Menu>
      </header>
      {!isNote && <p className="cell-summary">{summary ?? kindNamed(kind).description}</p>}
      <div className="cell-notices">
        <StandingNotice id={id} standing={standing} />
      </div>
      {!collapsed && (
        <CellId value={id}>
          <div className="cell-body">
            <div className="stack">
              <CellView cell={cell} />
              <Warnings id={id} />
            </div>
            {!isNote && <Controls cell={cell} />}
          </div>
        </CellId>
      )}
    </section>
  );
});
