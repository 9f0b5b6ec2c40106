import "@fontsource-variable/inter/wght.css";
import { lazy, StrictMode, Suspense } from "react";
import { createRoot } from "react-dom/client";
import { ErrorBoundary } from "react-error-boundary";
import { Broken, Loading } from "./shell/Loading.tsx";
import { startEngine } from "./store/engine.ts";
import { followTheme } from "./store/display.ts";
import "./styles/tokens.css";
import "./styles/base.css";
import "./shell/shell.css";

// The cell definitions bring the engine with them, so the frame paints first and the workers start meanwhile.
const loading = import("./shell/Workspace.tsx");
const Workspace = lazy(() => loading);
startEngine();
followTheme();

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <ErrorBoundary FallbackComponent={Broken}>
      <Suspense fallback={<Loading />}>
        <Workspace />
      </Suspense>
    </ErrorBoundary>
  </StrictMode>,
);
