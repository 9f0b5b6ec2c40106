import { Menu as MenuIcon, X } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { SaveStatus } from "../keeping/SaveStatus.tsx";
import { IconButton } from "../parts/IconButton.tsx";
import { type Action, Menu } from "../parts/Menu.tsx";
import { TextField } from "../parts/TextField.tsx";
import { useDisplay } from "../store/display.ts";
import { edit, useNotebook } from "../store/notebook.ts";
import { attempt } from "../store/notices.ts";
import { ACTIONS } from "./actions.ts";
import { FileIntake } from "./FileIntake.tsx";
import { Brand } from "./Loading.tsx";

export function Header(): ReactNode {
  const title = useNotebook(({ history }) => history.present.title);
  const canUndo = useNotebook(({ history, draft }) => history.past.length > 0 || !!draft);
  const canRedo = useNotebook(({ history }) => history.future.length > 0);
  const presenting = useDisplay((display) => display.presenting);
  useEffect(() => void (document.title = title ? `${title} · Echoscope` : "Echoscope"), [title]);

  const { open, create, notebooks, share, download, report, lessons, palette, present, theme } = ACTIONS;
  const undo = { ...ACTIONS.undo, disabled: !canUndo };
  const redo = { ...ACTIONS.redo, disabled: !canRedo };
  return (
    <header className="top">
      <Brand />
      <h1>
        <TextField
          className="title"
          aria-label="Notebook title"
          value={title}
          maxLength={120}
          onCommit={(typed) => edit((notebook) => ({ ...notebook, title: typed.trim() || "Untitled" }))}
        />
      </h1>
      <SaveStatus />
      <FileIntake />
      {presenting ? (
        <button className="button" onClick={present.run}>
          <X /> Stop presenting
        </button>
      ) : (
        <>
          <div className="top-extras">
            {[undo, redo, palette, present, theme].map(({ label, icon, run, disabled }: Action) => (
              <IconButton key={label} icon={icon!} label={label} disabled={disabled} onClick={run} />
            ))}
          </div>
          <HeaderButton action={lessons} />
          <HeaderButton action={share} />
          <HeaderButton action={open} primary />
          <Menu
            groups={() => [
              [create, open, notebooks, lessons],
              [share, download, report],
              [undo, redo],
              [palette, present, theme],
            ]}
          >
            <IconButton icon={MenuIcon} label="Notebook menu" />
          </Menu>
        </>
      )}
    </header>
  );
}

function HeaderButton({
  action: { label, icon: Icon, run },
  primary,
}: {
  action: Action;
  primary?: boolean;
}): ReactNode {
  return (
    <button
      className={primary ? "button primary" : "button spare"}
      aria-label={label}
      onClick={() => void attempt(run)}
    >
      {Icon && <Icon />}
      <span>{label}</span>
    </button>
  );
}
