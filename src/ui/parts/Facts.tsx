import type { ReactNode } from "react";

export type Fact = [label: string, value: string, remark?: string];

/** A row of headline figures. A falsy entry is left out. */
export function Facts({ facts }: { facts: (Fact | false | undefined)[] }): ReactNode {
  return (
    <dl className="facts">
      {facts
        .filter((fact) => !!fact)
        .map(([label, value, remark]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              {value}
              {remark && <small>{remark}</small>}
            </dd>
          </div>
        ))}
    </dl>
  );
}
