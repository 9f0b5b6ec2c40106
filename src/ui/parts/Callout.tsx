import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const ICONS = { plain: Info, warning: TriangleAlert, fault: CircleAlert };

interface CalloutProps {
  tone?: keyof typeof ICONS;
  children: ReactNode;
  /** Buttons. */
  actions?: ReactNode;
}

export function Callout({ tone = "plain", children, actions }: CalloutProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`callout ${tone}`} role={tone === "fault" ? "alert" : undefined}>
      <Icon />
      <p>{children}</p>
      {actions}
    </div>
  );
}
