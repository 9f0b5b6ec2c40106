import { Plus } from "lucide-react";
import { Fragment, lazy, memo, type ReactNode, Suspense, use, useEffect } from "react";
import "../charts/charts.css";
import "../controls/controls.css";
import "../keeping/keeping.css";
import { KeepingNotices } from "../keeping/KeepingNotices.tsx";
import { NotebookList } from "../keeping/NotebookList.tsx";
import { Share } from "../keeping/Share.tsx";
import { startKeeping } from "../keeping/start.ts";
import { Dialog } from "../parts/Dialog.tsx";
import { Menu } from "../parts/Menu.tsx";
import "../parts/parts.css";
import { connectStores } from "../store/connect.ts";
import { useDisplay } from "../store/display.ts";
import { useCells, useNotebook } from "../store/notebook.ts";
import { addActions } from "./actions.ts";
import "./cell.css";
import { CellFrame } from "./CellFrame.tsx";
import { Header } from "./Header.tsx";
import { followKeyboard } from "./keyboard.ts";
import { NoticeBar } from "./NoticeBar.tsx";
import { Outline } from "./Outline.tsx";

const Lessons = lazy(() => import("./Lessons.tsx"));
const Palette = lazy(() => import("./Palette.tsx"));

connectStores();
const starting = startKeeping();

export default function Workspace(): ReactNode {
  use(starting);
  const presenting = useDisplay((display) => display.presenting);
  const opening = useNotebook((state) => state.opening);
  useEffect(followKeyboard, []);
  useEffect(() => void scrollTo(0, 0), [opening]);
  return (
    <div className={presenting ? "presenting" : undefined}>
      <Header />
      <div className="workspace">
        <Outline />
        <Cells key={opening} />
      </div>
      <NoticeBar />
      <Dialog name="share" title="Share">
        <Share />
      </Dialog>
      <Dialog name="notebooks" title="Your notebooks">
        <NotebookList />
      </Dialog>
      <Dialog name="lessons" title="Lessons" wide>
        <Suspense>
          <Lessons />
        </Suspense>
      </Dialog>
      <Dialog name="palette" title="Commands">
        <Suspense>
          <Palette />
        </Suspense>
      </Dialog>
    </div>
  );
}

function Cells(): ReactNode {
  const cells = useCells();
  return (
    <main className="cells">
      <KeepingNotices />
      {cells.map((cell, position) => (
        <Fragment key={cell.id}>
          <AddHere position={position} />
          <CellFrame saved={cell} />
        </Fragment>
      ))}
      <AddHere position={cells.length} last />
    </main>
  );
}

const AddHere = memo(function AddHere({ position, last }: { position: number; last?: boolean }): ReactNode {
  return (
    <div className={last ? "add-here last editing" : "add-here editing"}>
      <Menu groups={() => [addActions(position)]}>
        <button className={last ? "button" : "button quiet"}>
          <Plus /> {last ? "Add a cell at the end" : "Insert a cell"}
        </button>
      </Menu>
    </div>
  );
});
