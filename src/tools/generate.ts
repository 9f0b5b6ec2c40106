import { writeFileSync } from "node:fs";
import { GENERATED, generated } from "./generated.ts";

for (const path of Object.keys(GENERATED) as (keyof typeof GENERATED)[])
  writeFileSync(path, await generated(path));
