import { FolderOpen, LayoutGrid, Link } from "lucide-react";
import { lazy, type ReactNode, Suspense } from "react";
import { type SampleName, SAMPLES } from "../../../data/samples.ts";
import type { DataResult } from "../../../notebook/kinds/data.ts";
import { counted } from "../../../work/words.ts";
import { Dialog } from "../../parts/Dialog.tsx";
import { chooseFiles } from "../../shell/FileIntake.tsx";
import { useAttention } from "../../store/attention.ts";
import { showDialog } from "../../store/display.ts";
import type { ViewProps } from "../views.ts";
import { AddressForm } from "./AddressForm.tsx";

const Gallery = lazy(() => import("./Gallery.tsx"));

type SourceProps = Omit<ViewProps<DataResult>, "result"> & { result?: DataResult };

/** Where the data came from, and the ways to get other data. */
export function Source({ cell, result, set }: SourceProps): ReactNode {
  const [samplesDialog, addressDialog] = [`samples ${cell.id}`, `address ${cell.id}`];
  const close = (): void => showDialog(undefined);
  const sample = cell.files?.length ? undefined : (cell.parameters.sample as SampleName);
  const openOwn = (): void => {
    // Safari gives a clicked button no focus, which is how the shell knows the cell.
    useAttention.setState({ active: cell.id });
    chooseFiles();
  };
  return (
    <div className="row data-source">
      <button className="button" onClick={openOwn}>
        <FolderOpen />
        Choose files
      </button>
      <button className="button" onClick={() => showDialog(samplesDialog)}>
        <LayoutGrid />
        Samples
      </button>
      <button className="button" onClick={() => showDialog(addressDialog)}>
        <Link />
        URL
      </button>
      <p className="aside">{sample ? SAMPLES[sample].teaches : originOf(result)}</p>
      <Dialog name={samplesDialog} title="Samples" wide>
        <Suspense>
          <Gallery
            current={sample}
            onChoose={(name) => {
              set({ sample: name });
              close();
            }}
          />
        </Suspense>
      </Dialog>
      <Dialog name={addressDialog} title="Open a URL">
        <AddressForm cellId={cell.id} onOpened={close} />
      </Dialog>
    </div>
  );
}

function originOf(result?: DataResult): string {
  if (!result?.reading) return "";
  const { files, reading } = result;
  return `${files.length > 2 ? `${files[0]} and ${counted(files.length - 1, "more file")}` : files.join(" and ")} · ${reading.format}`;
}
