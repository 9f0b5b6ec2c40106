import { X } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { IconButton } from "../parts/IconButton.tsx";
import { attempt, dismissNotice, useNotice } from "../store/notices.ts";

const SHOWN_MS = 7000;

export function NoticeBar(): ReactNode {
  const notice = useNotice((state) => state.notice);
  useEffect(() => {
    if (!notice || notice.fault || notice.stays) return;
    const timer = setTimeout(dismissNotice, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  const act = (): void => {
    dismissNotice();
    void attempt(notice!.action!.run);
  };
  return (
    <div className="notice-bar" role="status">
      {notice && (
        <div className={notice.fault ? "callout fault" : "callout"}>
          <p>{notice.message}</p>
          {notice.action && (
            <button className="button" onClick={act}>
              {notice.action.label}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={dismissNotice} />
        </div>
      )}
    </div>
  );
}
