import type { ReactNode } from "react";
import type { Focus } from "../../notebook/kinds/focus.ts";

/** For a plot's tools, where the data has several channels. */
export function ChannelPicker({ focus, onPick }: { focus: Focus; onPick(channel: string): void }): ReactNode {
  if (focus.channels.length < 2) return null;
  return (
    <select
      className="picker"
      aria-label="Channel shown"
      value={focus.channelName}
      onChange={(event) => onPick(event.target.value)}
    >
      {focus.channels.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}
