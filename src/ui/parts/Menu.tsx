import * as Radix from "@radix-ui/react-dropdown-menu";
import type { LucideIcon } from "lucide-react";
import { Fragment, type ReactNode, useEffect, useRef, useState } from "react";
import { attempt } from "../store/notices.ts";

/** Something the user can do, from a menu, the palette or the keyboard. */
export interface Action {
  label: string;
  run(): unknown;
  icon?: LucideIcon;
  detail?: string;
  /** As in "Mod+Shift+Z". Mod is Ctrl, or ⌘ on a Mac. */
  shortcut?: string;
  disabled?: boolean;
}

interface MenuProps {
  /** The button that opens it. */
  children: ReactNode;
  /** Called as it opens. A line parts the groups. */
  groups(): Action[][];
}

export function Menu({ children, groups }: MenuProps): ReactNode {
  // The action runs once the menu has handed back the focus, so that it may move the focus on.
  const chosen = useRef<Action>(undefined);
  const runChosen = (): void => {
    const action = chosen.current;
    chosen.current = undefined;
    if (action) queueMicrotask(() => void attempt(action.run));
  };
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  useEffect(() => (open ? keepInSight(button.current!) : undefined), [open]);
  return (
    <Radix.Root modal={false} open={open} onOpenChange={setOpen}>
      <Radix.Trigger ref={button} asChild>
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="menu"
          align="end"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={runChosen}
        >
          <Items groups={groups} onChoose={(action) => (chosen.current = action)} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** Cells grow as their results arrive, which would carry a button, and its open menu, off the screen. */
function keepInSight(button: HTMLElement): () => void {
  const observer = new ResizeObserver(() => {
    const { top, bottom } = button.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight) button.scrollIntoView({ block: "nearest" });
  });
  observer.observe(document.body);
  return () => observer.disconnect();
}

function Items({
  groups,
  onChoose,
}: Pick<MenuProps, "groups"> & { onChoose(action: Action): void }): ReactNode {
  return groups()
    .filter((group) => group.length > 0)
    .map((group, index) => (
      <Fragment key={index}>
        {index > 0 && <Radix.Separator />}
        {group.map((action) => (
          <Radix.Item
            key={action.label}
            className="menu-item"
            disabled={action.disabled}
            onSelect={() => onChoose(action)}
          >
            <ActionLabel action={action} />
          </Radix.Item>
        ))}
      </Fragment>
    ));
}

export function ActionLabel({
  action: { icon: Icon, label, detail, shortcut },
}: {
  action: Action;
}): ReactNode {
  return (
    <>
      {Icon && <Icon />}
      <span>
        {label}
        {detail && <small>{detail}</small>}
      </span>
      {shortcut && (
        <kbd aria-hidden>{shortcut.replace("Mod", /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl")}</kbd>
      )}
    </>
  );
}
