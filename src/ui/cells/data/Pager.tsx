import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatCount } from "../../../work/words.ts";
import { IconButton } from "../../parts/IconButton.tsx";

interface PagerProps {
  /** "channels" */
  what: string;
  first: number;
  size: number;
  count: number;
  onChange(first: number): void;
}

/** The indices on the open page, and the buttons that turn it. */
export function usePages(what: string, count: number, size: number): [shown: number[], pager: ReactNode] {
  const [wanted, setFirst] = useState(0);
  const first = wanted < count ? wanted : 0;
  const shown = Array.from({ length: Math.min(size, count - first) }, (_, i) => first + i);
  return [
    shown,
    count > size && <Pager what={what} first={first} size={size} count={count} onChange={setFirst} />,
  ];
}

export function Pager({ what, first, size, count, onChange }: PagerProps): ReactNode {
  const last = Math.min(count, first + size);
  return (
    <span className="data-pager aside">
      <IconButton
        icon={ChevronLeft}
        label={`Earlier ${what}`}
        disabled={first === 0}
        onClick={() => onChange(Math.max(0, first - size))}
      />
      {`${size > 1 ? `${formatCount(first + 1)}–${formatCount(last)} of ` : ""}${formatCount(count)} ${what}`}
      <IconButton
        icon={ChevronRight}
        label={`Later ${what}`}
        disabled={last === count}
        onClick={() => onChange(last)}
      />
    </span>
  );
}
