import * as Radix from "@radix-ui/react-tabs";
import { type ReactNode, useState } from "react";

export interface Tab {
  id: string;
  label: string;
  /** Mounted only while the tab is open. */
  content: ReactNode;
}

interface TabsProps {
  label: string;
  /** A falsy entry is left out. */
  tabs: (Tab | false | undefined)[];
  /** Give both to keep the open tab in a parameter. */
  value?: string;
  onChange?(id: string): void;
}

export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  const [own, setOwn] = useState<string>();
  const present = tabs.filter((tab) => !!tab);
  const open = present.find((tab) => tab.id === (value ?? own)) ?? present[0];
  if (!open) return null;
  return (
    <Radix.Root value={open.id} onValueChange={onChange ?? setOwn}>
      <Radix.List className="tab-list" aria-label={label}>
        {present.map((tab) => (
          <Radix.Trigger key={tab.id} value={tab.id}>
            {tab.label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      <Radix.Content key={open.id} value={open.id} className="stack">
        {open.content}
      </Radix.Content>
    </Radix.Root>
  );
}
