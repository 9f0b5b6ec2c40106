import { X } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { IconButton } from "../parts/IconButton.tsx";
import { attempt, dismissNotice, type NoticeAction, useNotice } from "../store/notices.ts";

const SHOWN_MS = 7000;

export function NoticeBar(): ReactNode {
  const notice = useNotice((state) => state.notice);
  useEffect(() => {
    if (!notice || notice.fault || notice.stays) return;
    const timer = setTimeout(dismissNotice, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  const buttonFor = (action: NoticeAction | undefined, className: string): ReactNode => {
    const act = (): void => {
      dismissNotice();
      void attempt(action!.run);
    };
    return (
      action && (
        <button className={className} onClick={act}>
          {action.label}
        </button>
      )
    );
  };
  return (
    <div className="notice-bar" role="status">
      {notice && (
        <div className={notice.fault ? "callout fault" : "callout"}>
          <p>{notice.message}</p>
          {buttonFor(notice.action, "button")}
          {buttonFor(notice.next, "button primary")}
          <IconButton icon={X} label="Dismiss" onClick={dismissNotice} />
        </div>
      )}
    </div>
  );
}
