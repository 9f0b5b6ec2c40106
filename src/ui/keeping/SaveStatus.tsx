import { Check, Ellipsis, TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useKeeping } from "./current.ts";

const LOOKS = {
  saving: { icon: Ellipsis, label: "Saving", help: "Saving in this browser" },
  saved: { icon: Check, label: "Saved", help: "Saved in this browser, with its data" },
  failed: { icon: TriangleAlert, label: "Not saved", help: "The latest changes are not saved" },
};
/** Most saves take milliseconds, and showing those would make the bar flicker during a drag. */
const QUICK_MS = 300;

export function SaveStatus(): ReactNode {
  const status = useKeeping(({ state }) => state?.status);
  const [shown, setShown] = useState(status);
  useEffect(() => {
    const timer = setTimeout(setShown, status === "saving" ? QUICK_MS : 0, status);
    return () => clearTimeout(timer);
  }, [status]);
  if (!shown) return null;
  const { icon: Icon, label, help } = LOOKS[shown];
  return (
    <div className="save-status" data-save={status} title={help}>
      <Icon />
      <span>{label}</span>
    </div>
  );
}
