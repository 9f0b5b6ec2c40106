import { type ReactNode, type SubmitEvent, useEffect, useRef, useState } from "react";
import { download } from "../../../data/download.ts";
import { messageOf } from "../../../work/errors.ts";
import { Callout } from "../../parts/Callout.tsx";
import { openFiles } from "../../store/opening.ts";

/** Fetches only on a click, and hands the file over as if it had been dropped. Closing stops the download. */
export function AddressForm({ cellId, onOpened }: { cellId: string; onOpened(): void }): ReactNode {
  const [address, setAddress] = useState("");
  const [state, setState] = useState<{ busy?: boolean; fault?: string }>({});
  const fetching = useRef<AbortController>(undefined);
  useEffect(() => () => fetching.current?.abort(), []);

  const submit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    setState({ busy: true });
    fetching.current = new AbortController();
    try {
      await openFiles([await download(address.trim(), fetching.current.signal)], cellId);
      onOpened();
    } catch (error) {
      setState({ fault: messageOf(error) });
    }
  };
  return (
    <form className="stack" onSubmit={submit}>
      <div className="row data-address">
        <input
          type="url"
          aria-label="Address of a data file"
          placeholder="https://…/data.csv"
          required
          data-first
          value={address}
          onChange={({ target }) => setAddress(target.value)}
        />
        <button className="button primary" disabled={state.busy}>
          {state.busy ? "Fetching…" : "Open"}
        </button>
      </div>
      <p className="aside">Your browser fetches the file, and sends nothing of yours.</p>
      {state.fault && <Callout tone="fault">{state.fault}</Callout>}
    </form>
  );
}
