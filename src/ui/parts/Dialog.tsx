import * as Radix from "@radix-ui/react-dialog";
import { X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { showDialog, useDisplay } from "../store/display.ts";
import { IconButton } from "./IconButton.tsx";

interface DialogProps {
  /** `showDialog(name)` opens it. Its children are mounted only then. */
  name: string;
  title: string;
  wide?: boolean;
  children: ReactNode;
}

export function Dialog({ name, title, wide, children }: DialogProps): ReactNode {
  const open = useDisplay(({ dialog }) => dialog === name);
  const opener = useRef<Element>(null);
  const giveFocusBack = (): void => {
    if (document.activeElement === document.body)
      (opener.current as HTMLElement)?.focus({ preventScroll: true });
  };
  return (
    <Radix.Root open={open} onOpenChange={() => showDialog(undefined)}>
      <Radix.Portal>
        <Radix.Overlay className="backdrop">
          <Radix.Content
            className={`dialog stack ${wide ? "wide" : ""}`}
            aria-describedby={undefined}
            onOpenAutoFocus={(event) => {
              opener.current = document.activeElement;
              const field = (event.target as HTMLElement).querySelector<HTMLElement>("[data-first]");
              if (field) event.preventDefault();
              field?.focus();
            }}
            onCloseAutoFocus={giveFocusBack}
          >
            <header>
              <Radix.Title>{title}</Radix.Title>
              <Radix.Close asChild>
                <IconButton icon={X} label="Close" />
              </Radix.Close>
            </header>
            {children}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
