import type { ReactNode } from "react";

interface FindingProps {
  title: string;
  /** The time or row that it is about. */
  place: string;
  children: ReactNode;
}

/** The answer to "why here?". It is read out when it changes. */
export function Finding({ title, place, children }: FindingProps): ReactNode {
  return (
    <div className="finding" aria-live="polite" aria-atomic>
      <p>
        <strong>{title}</strong> <span className="aside">{place}</span>
      </p>
      <p>{children}</p>
    </div>
  );
}
