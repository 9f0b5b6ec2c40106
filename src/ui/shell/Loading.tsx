import type { ReactNode } from "react";
import type { FallbackProps } from "react-error-boundary";
import { messageOf } from "../../work/errors.ts";

// The frame that shows before the notebook's own script has arrived, or if it never does.

export function Brand(): ReactNode {
  return (
    <div className="brand">
      <img src="./icon.svg" width={26} height={26} alt="" />
      <span>Echoscope</span>
    </div>
  );
}

export function Loading({ children }: { children?: ReactNode }): ReactNode {
  return (
    <>
      <header className="top">
        <Brand />
      </header>
      <div className="workspace">
        <div className="outline" />
        <main className="cells" aria-busy={!children}>
          {children ?? [0, 1].map((index) => <div key={index} className="cell skeleton" />)}
        </main>
      </div>
    </>
  );
}

export function Broken({ error }: FallbackProps): ReactNode {
  return (
    <Loading>
      <div className="cell stack" role="alert">
        <p>Echoscope could not go on: {messageOf(error)}</p>
        <div>
          <button className="button primary" onClick={() => location.reload()}>
            Retry
          </button>
        </div>
      </div>
    </Loading>
  );
}
